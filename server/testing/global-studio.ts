import type { TestProject } from 'vitest/node'
import { startStudio } from './studio'

declare module 'vitest' {
  interface ProvidedContext {
    studio: { url: string; token: string; databaseUrl: string }
  }
}

/** Starting a studio costs more than most files' tests do, so those that can share this one. */
export default async function setup(project: TestProject): Promise<() => Promise<void>> {
  const studio = await startStudio()
  project.provide('studio', { url: studio.url, token: studio.token, databaseUrl: await studio.databaseUrl() })
  return studio.stop
}
