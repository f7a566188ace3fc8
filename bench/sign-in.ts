import type { Browser, BrowserContextOptions } from '@playwright/test'
import type { TestStudio } from '../server/testing/studio'

export const READY = 'canvas[aria-busy=false]'

/** Options for a page of the studio's administrator. */
export async function signIn(browser: Browser, studio: TestStudio): Promise<BrowserContextOptions> {
  const context = await browser.newContext()
  const account = { name: 'Benchmark', email: 'benchmark@example.com', password: 'not a secret' }
  await context.request.post(`${studio.setupUrl.replace('/join/', '/api/v1/invitations/')}/accept`, {
    data: { account },
  })
  const storageState = await context.storageState()
  await context.close()
  return { storageState, baseURL: studio.url, viewport: { width: 1280, height: 720 } }
}
