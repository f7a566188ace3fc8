'use client'

import dynamic from 'next/dynamic'
import { Loading } from '@/app/ui/full-page'

// Never on the server, where it would load a second copy of Yjs beside the studio's own.
export default dynamic(() => import('./editor-screen'), { ssr: false, loading: () => <Loading /> })
