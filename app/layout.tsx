import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import './globals.css'
import { Toasts } from './ui/toasts'

export const metadata: Metadata = { title: 'Worldloom', description: 'Build game worlds together.' }

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        {children}
        <Toasts />
      </body>
    </html>
  )
}
