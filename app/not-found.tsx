import type { ReactNode } from 'react'
import { Failure } from './ui/full-page'

export default function NotFound(): ReactNode {
  return <Failure title="There is no such page" detail="Check the address, or go back to your worlds." />
}
