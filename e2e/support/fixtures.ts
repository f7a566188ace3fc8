import { test as base, expect, type BrowserContext, type BrowserContextOptions, type Page } from '@playwright/test'
import type { Role } from '../../engine/world/roles'
import { openDraft, type ScriptDraft } from '../../server/script-client'
import { invitationPath, newAccount } from '../../server/testing/people'
import { startStudio, type TestStudio } from '../../server/testing/studio'
import { EditorPage } from './editor-page'

/** Chromium's own words, about software WebGL and about requests that fail while a test has cut the network. */
const NOT_OURS = /GL Driver Message|net::ERR_|WebSocket connection to .* failed/

class Visitors {
  readonly complaints: string[] = []
  /** What a test expects the console to say, such as the status of a request that it means to fail. */
  expected?: RegExp
  private readonly contexts: BrowserContext[] = []

  constructor(private readonly newContext: (options?: BrowserContextOptions) => Promise<BrowserContext>) {}

  /** In a browser context of its own, with its own cookies and storage. */
  async arrive(options?: BrowserContextOptions): Promise<Page> {
    const context = await this.newContext(options)
    this.contexts.push(context)
    // The first-run guide starts hidden, unless a test has stored something else.
    await context.addInitScript(() => {
      if (location.protocol === 'http:') localStorage['worldloom guide'] ??= '{"version":1,"hidden":true,"done":[]}'
    })
    context.on('weberror', (error) => this.complaints.push(String(error.error().stack)))
    // The console says nothing of a script that catches its own violation, and no test may expect one.
    await context.exposeFunction('reportViolation', (what: string) => this.complaints.push(what))
    await context.addInitScript(
      `addEventListener('securitypolicyviolation', (event) =>
        reportViolation(\`The policy’s \${event.effectiveDirective} blocked \${event.blockedURI} in \${event.sourceFile}\`))`,
    )
    context.on('console', (message) => {
      const complaint = ['error', 'warning'].includes(message.type()) && !NOT_OURS.test(message.text())
      if (complaint && !this.expected?.test(message.text())) this.complaints.push(message.text())
    })
    return context.newPage()
  }

  async leave(): Promise<void> {
    await Promise.all(this.contexts.map((context) => context.close()))
  }
}

export interface World {
  id: string
  /** A script that edits the draft as the administrator. */
  script: ScriptDraft
  /** A new member, signed in on a blank page. */
  enrol(name: string, role: Role): Promise<Page>
  /** A new member, with the editor open. */
  join(name: string, role: Role): Promise<EditorPage>
}

export const test = base.extend<{ visitors: Visitors; world: World }, { studio: TestStudio }>({
  studio: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const studio = await startStudio()
      await use(studio)
      await studio.stop()
    },
    { scope: 'worker', timeout: 120_000 },
  ],

  async visitors({ browser }, use) {
    const visitors = new Visitors((options) => browser.newContext(options))
    await use(visitors)
    await visitors.leave()
    expect(visitors.complaints, 'errors and warnings in the console').toEqual([])
  },

  /** Flat, 48 × 48, with the player start on (24, 24). */
  async world({ studio, visitors }, use) {
    const { id } = (await studio.api('POST', '/worlds', { name: 'Meadow', width: 48, height: 48, template: 'flat' }))
      .body
    const script = await openDraft({ url: studio.url, token: studio.token, world: id })
    async function enrol(name: string, role: Role) {
      const page = await visitors.arrive()
      const link = (await studio.api('POST', `/worlds/${id}/invitations`, { role })).body.url
      await page.request.post(`${studio.url}/api/v1${invitationPath(link)}/accept`, {
        data: { account: newAccount(name) },
      })
      return page
    }
    async function join(name: string, role: Role) {
      const page = await enrol(name, role)
      await page.goto(`${studio.url}/worlds/${id}`)
      return new EditorPage(page).ready()
    }
    await use({ id, script, enrol, join })
    await script.close()
  },
})

export { expect }
