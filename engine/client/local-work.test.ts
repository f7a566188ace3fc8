import { expect, test } from 'vitest'
import * as Y from 'yjs'
import { bake } from '../draft/bake'
import { bringIn, planWork } from '../draft/bring-in'
import { encodeDocument, loadDocument } from '../draft/document'
import { Draft } from '../draft/draft'
import { repack, unbrokenEpochs } from '../draft/repack'
import { Author } from '../draft/testing/author'
import { Team } from '../draft/testing/team'
import { chunksOfEveryLevel } from '../world/testing/snapshots'
import { LocalWork } from './local-work'
import { SharedStore } from './testing/shared-store'

const SPOT = { x: 64, y: 64, radius: 8 }

interface Tab {
  work: LocalWork
  author: Author
  /** `whileFetching` runs after the server has answered and before the answer arrives. */
  reload(whileFetching?: () => unknown): Promise<unknown>
  save(count?: number): void
}

/** One browser, and a server whose draft can be put back to its first state. */
class Browser {
  readonly store = new SharedStore()
  server: Y.Doc
  private epoch = 'first'

  constructor(private readonly team: Team) {
    this.server = loadDocument([encodeDocument(team.server)])
  }

  restoreBackup(): void {
    this.server = loadDocument([encodeDocument(this.team.server)])
    this.epoch = 'second'
  }

  async repack(): Promise<void> {
    await bake(this.server, this.team.blobs.read, this.team.blobs.write)
    const carriesOn = unbrokenEpochs(this.server, this.epoch)
    this.epoch += ', repacked'
    this.server = loadDocument([encodeDocument(repack(this.server, this.epoch, carriesOn))])
  }

  async openTab(): Promise<Tab> {
    const work = new LocalWork(this.store, this.team.worldBlobs)
    const author = await this.authorOn((await work.restore(this.epoch)) ?? (await work.restart(() => this.fetch())))
    author.draft.edited.listen(({ edit, update }) => work.record(edit, update))
    return {
      work,
      author,
      reload: (whileFetching) =>
        work.restart(
          () => this.fetch(whileFetching),
          (doc) => author.draft.replace(doc),
        ),
      save: (count) => {
        const entries = work.unsaved.slice(0, count)
        for (const { update } of entries) Y.applyUpdate(this.server, update)
        work.forget(entries)
      },
    }
  }

  async savedHeight(): Promise<number | undefined> {
    return (await this.authorOn(loadDocument([encodeDocument(this.server)]))).heightAt(SPOT)
  }

  private async fetch(whileFetching?: () => unknown): Promise<[string, Uint8Array]> {
    const state = encodeDocument(this.server)
    await whileFetching?.()
    return [this.epoch, state]
  }

  private async authorOn(doc: Y.Doc): Promise<Author> {
    const draft = await Draft.open(doc, this.team.blobs.read)
    await draft.terrain.load(chunksOfEveryLevel(draft.terrain.bounds))
    return new Author(draft)
  }
}

const openBrowser = async (): Promise<Browser> => new Browser(await Team.of(0))

/** A tab with an unsaved raise of 3 m, which builds on a saved one that a restored backup lacks. */
async function tabAfterRestore(browser: Browser): Promise<Tab> {
  const tab = await browser.openTab()
  tab.author.raise(SPOT, 10)
  tab.save()
  tab.author.raise(SPOT, 3)
  browser.restoreBackup()
  return tab
}

test('unsaved edits outlive their tab', async () => {
  const browser = await openBrowser()
  ;(await browser.openTab()).author.raise(SPOT, 3)
  const next = await browser.openTab()
  expect(next.author.heightAt(SPOT)).toBe(3)
  next.save()
  expect(await browser.savedHeight()).toBe(3)
})

test('a copy from an earlier epoch is dropped, and its journal replayed', async () => {
  const browser = await openBrowser()
  await tabAfterRestore(browser)
  ;(await browser.openTab()).save()
  expect(await browser.savedHeight()).toBe(3)
})

test('two tabs that reload at once replay their journal once between them', async () => {
  const browser = await openBrowser()
  const first = await tabAfterRestore(browser)
  const [second] = await Promise.all([browser.openTab(), first.reload()])
  expect(second.work.unsaved).toEqual(first.work.unsaved)
  expect(first.work.unsaved).toMatchObject([{ replays: 1 }])
})

test('a tab does not replay an edit that another has replayed and saved', async () => {
  const browser = await openBrowser()
  const first = await tabAfterRestore(browser)
  ;(await browser.openTab()).save()
  await first.reload()
  expect(first.work.unsaved).toEqual([])
  expect(first.author.heightAt(SPOT)).toBe(3)
})

test('a tab that reloads while another is saving makes none of its edits again', async () => {
  const browser = await openBrowser()
  const [saving, reloading] = [await browser.openTab(), await browser.openTab()]
  saving.author.raise(SPOT, 1)
  saving.author.raise(SPOT, 2)
  await reloading.reload(() => saving.save(1))
  expect(reloading.work.unsaved.filter(({ replays }) => replays > 0)).toEqual([])
  expect(reloading.author.heightAt(SPOT)).toBe(3)
})

test('an edit made during a reload is kept', async () => {
  const browser = await openBrowser()
  const tab = await tabAfterRestore(browser)
  await tab.reload(() => tab.author.raise(SPOT, 1))
  expect(tab.author.heightAt(SPOT)).toBe(4)
  tab.save()
  expect(await browser.savedHeight()).toBe(4)
})

test('a reload keeps unsaved edits when the browser has cleared its storage', async () => {
  const browser = await openBrowser()
  const tab = await tabAfterRestore(browser)
  await expect.poll(() => browser.store.entries.size).toBe(1)
  browser.store.clear()
  await tab.reload()
  tab.save()
  expect(await browser.savedHeight()).toBe(3)
})

test('with a full disk, edits are kept in memory through a reload, and the author is told', async () => {
  const browser = await openBrowser()
  browser.store.full = true
  const tab = await tabAfterRestore(browser)
  await tab.reload()
  expect(tab.work.storageError).toBe('The disk is full.')
  tab.save()
  expect([await browser.savedHeight(), tab.work.storageError]).toEqual([3, undefined])
})

test('a refused edit is no part of the draft in the next tab, but is still kept', async () => {
  const browser = await openBrowser()
  const { author, work } = await browser.openTab()
  author.raise(SPOT, 10)
  author.raise(SPOT, 3)
  work.refuse([work.unsaved[0]], 'No.')
  const next = await browser.openTab()
  expect(next.author.heightAt(SPOT)).toBe(3)
  expect(next.work.refused).toMatchObject([{ refusal: 'No.' }])
})

test('an edit that was saved though its receipt was lost is not offered for a second try', async () => {
  const browser = await openBrowser()
  const tab = await browser.openTab()
  tab.author.raise(SPOT, 3)
  Y.applyUpdate(browser.server, tab.work.unsaved[0].update)
  tab.work.refuse(tab.work.unsaved, 'Reviewers cannot edit the draft.')
  await tab.reload()
  expect(tab.work.refused).toEqual([])
})

test('a copy with a gap in it is not used', async () => {
  const browser = await openBrowser()
  const tab = await browser.openTab()
  tab.author.raise(SPOT, 1)
  tab.author.raise(SPOT, 2)
  tab.save()
  browser.store.copy!.updates.splice(1, 1)
  expect((await browser.openTab()).author.heightAt(SPOT)).toBe(3)
})

test('edits that a full disk turned down are stored with the next, once there is room', async () => {
  const browser = await openBrowser()
  const { author, work } = await browser.openTab()
  browser.store.full = true
  author.raise(SPOT, 1)
  await expect.poll(() => work.storageError).toBeDefined()
  browser.store.full = false
  author.raise(SPOT, 2)
  await expect.poll(() => work.storageError).toBeUndefined()
  expect((await browser.openTab()).author.heightAt(SPOT)).toBe(3)
})

test.each(['open', 'closed'])('after a backup, a tab that was %s sets aside what does not fit', async (how) => {
  const browser = await openBrowser()
  let tab = await browser.openTab()
  const lost = tab.author.place()
  tab.author.raise(SPOT, 10)
  tab.save()
  tab.author.history.undo()
  tab.author.update(lost, { x: 11 })
  tab.author.update(tab.author.place({ parent: lost }), { x: 1 })
  const kept = tab.author.place({ x: 5 })
  tab.author.raise(SPOT, 3)
  browser.restoreBackup()
  if (how === 'open') await tab.reload()
  else tab = await browser.openTab()

  expect(tab.work.rewound).toEqual({ replayed: 2, setAside: 4 })
  expect([...tab.author.draft.content.scenery.keys()]).toEqual([kept])
  tab.save()
  expect(await browser.savedHeight()).toBe(3)
  const next = await browser.openTab()
  expect([next.work.rewound, (await next.work.export()).length]).toEqual([undefined, 4])
})

test('an edit from before a backup is not taken from another tab unchecked', async () => {
  const browser = await openBrowser()
  const [stale, fresh] = [await browser.openTab(), await browser.openTab()]
  browser.restoreBackup()
  await fresh.reload()
  stale.author.place()
  expect(await fresh.work.findStrays()).toEqual([])
})

test('work that someone has brought in from its export is not sent as well', async () => {
  const team = await Team.of(0)
  const [hers, his] = [new Browser(team), new Browser(team)]
  his.server = hers.server
  const [ada, ben] = [await hers.openTab(), await his.openTab()]
  ada.author.raise(SPOT, 3)
  bringIn(ben.author.history, await planWork(ben.author.draft, team.worldBlobs, await ada.work.export()))
  ben.save()
  ;(await hers.openTab()).save()
  expect([await hers.savedHeight(), hers.store.entries.size]).toEqual([3, 0])
})

test('an export is not brought in once its edits have been made again and saved', async () => {
  const team = await Team.of(0)
  const browser = new Browser(team)
  const tab = await tabAfterRestore(browser)
  const exported = await tab.work.export()
  await tab.reload()
  expect(await planWork(tab.author.draft, team.worldBlobs, exported)).toMatchObject({ fitting: [], present: 1 })
})

test.each(['open', 'closed'])('after two repacks, each edit of a tab that was %s counts once', async (how) => {
  const browser = await openBrowser()
  let tab = await browser.openTab()
  const [moved, felled, regrown] = [tab.author.place(), tab.author.place(), tab.author.place()]
  tab.author.raise(SPOT, 100)
  tab.save()
  tab.author.history.undo()
  tab.author.raise(SPOT, 1)
  tab.author.remove(regrown)
  // Their receipts are lost, and someone puts the tree back.
  for (const { update } of tab.work.unsaved) Y.applyUpdate(browser.server, update)
  browser.server.getMap('scenery').set(regrown, tab.author.scenery(moved))
  tab.author.raise(SPOT, 2)
  tab.author.update(moved, { x: 20 })
  tab.author.remove(felled)
  await browser.repack()
  await browser.repack()
  if (how === 'open') await tab.reload()
  else tab = await browser.openTab()

  expect([tab.work.rewound, tab.work.refused, tab.work.unsaved.length]).toEqual([undefined, [], 3])
  await tab.reload()
  tab.save()
  expect(await browser.savedHeight()).toBe(3)
  const { scenery } = (await browser.openTab()).author.draft.content
  expect([moved, felled, regrown].map((id) => scenery.get(id)?.x)).toEqual([20, undefined, 10])
})

test('the unsaved undo of a saved stroke lands after a repack', async () => {
  const browser = await openBrowser()
  const tab = await browser.openTab()
  tab.author.raise(SPOT, 5)
  tab.save()
  tab.author.history.undo()
  await browser.repack()
  await tab.reload()
  tab.save()
  expect(await browser.savedHeight()).toBe(0)
})

test('a repack does not hide a backup that was restored before it', async () => {
  const browser = await openBrowser()
  const tab = await browser.openTab()
  tab.author.raise(SPOT, 5)
  browser.restoreBackup()
  await browser.repack()
  await tab.reload()
  expect(tab.work.rewound).toEqual({ replayed: 1, setAside: 0 })
})
