import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import './globals.css'
import { Toasts } from './ui/toasts'
import { UpdateNotice } from './ui/update-notice'

export const metadata: Metadata = { title: 'Worldloom', description: 'Build game worlds together.' }

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        {children}
        <Toasts />
        <UpdateNotice />
      </body>
    </html>
  )
}
