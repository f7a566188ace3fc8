import { expect, onTestFinished, test } from 'vitest'
import { BuildWatch } from '../../engine/client/build-watch'
import { DraftSession } from '../../engine/client/draft-session'
import { Studio } from '../../engine/client/studio'
import { SharedStore } from '../../engine/client/testing/shared-store'
import { PROTOCOL } from '../../engine/client/version'
import { bringIn, planWork } from '../../engine/draft/bring-in'
import { scriptDraft } from '../../engine/script/script-draft'
import { eventually } from '../testing/eventually'
import { knock } from '../testing/raw-socket'
import { restoreFirstState } from '../testing/sql'
import { sharedStudio } from '../testing/suite-studio'
import { socketSignedWith, TestWorld } from '../testing/test-world'

const studio = sharedStudio()
const SPOT = { x: 64, y: 64, radius: 8 }

test.each([
  ['0', 426],
  [String(PROTOCOL + 1), 426],
  ['one', 400],
])('protocol %s is refused with %i, by the API and before the upgrade', async (protocol, status) => {
  const { id } = await TestWorld.create(studio)
  const headers = { authorization: `Bearer ${studio.token}`, 'worldloom-protocol': protocol }
  expect(await studio.api('GET', `/drafts/${id}`, undefined, headers)).toMatchObject({ status })
  expect(await knock(studio, `/sync/${id}?protocol=${protocol}`, studio.token)).toMatchObject({ status })
})

async function openPage(world: TestWorld, store: SharedStore) {
  const page = { protocol: PROTOCOL, watch: new BuildWatch('a') }
  const api = new Studio(studio.url, studio.token, page)
  const options = {
    studio: api,
    draft: world.id,
    store,
    WebSocket: socketSignedWith(studio.token),
    person: 'admin-token',
  }
  const session = await DraftSession.open(options)
  onTestFinished(() => session.close())
  await session.synced()
  return { page, options, session, script: scriptDraft(session) }
}

test('a page that the studio has outgrown stops sending and keeps its journal, which the next page saves', async () => {
  const [world, store] = [await TestWorld.create(studio), new SharedStore()]
  const { page, session, script } = await openPage(world, store)
  page.protocol = 0
  session.reconnect()
  await eventually(() => session.status.state).toBe('outdated')
  await script.terrain.raise({ ...SPOT, metres: 3 })
  expect([session.status, await world.heightAt(SPOT)]).toEqual([{ state: 'outdated', unsaved: 1 }, 0])

  await (await openPage(world, store)).session.saved()
  expect(await world.heightAt(SPOT)).toBe(3)
})

test('one person’s edits are not sent once another has signed in', async () => {
  const world = await TestWorld.create(studio)
  const { options, session, script } = await openPage(world, new SharedStore())
  session.disconnect()
  await script.terrain.raise({ ...SPOT, metres: 3 })
  options.person = 'ada'
  session.reconnect()
  await expect(session.saved()).rejects.toThrow('Someone else has signed in on this browser.')
  expect(await world.heightAt(SPOT)).toBe(0)
})

test('an open tab does not send what another tab has exported and a colleague has brought in', async () => {
  const [world, store] = [await TestWorld.create(studio), new SharedStore()]
  const [ada, { session: ben }] = [await world.openTab(store), await world.openTab()]
  ada.disconnect()
  await ada.terrain.raise({ ...SPOT, metres: 3 })
  await store.noteExport()
  bringIn(ben.history, await planWork(ben.draft, ben.studio.worldBlobs(world.id), await store.readJournal()))
  await ben.saved()
  await ada.connect()
  await ada.saved()
  expect([await ada.terrain.heightAt(64, 64), await world.heightAt(SPOT)]).toEqual([3, 3])
})

test('after a backup, an edit with art that the studio lacks stays set aside, and one with art that it has is saved', async () => {
  const world = await TestWorld.create(studio)
  const { session } = await world.openTab()
  const stored = session.draft.doc.getMap('meta').get('terrain')
  session.disconnect()
  for (const [id, hash] of Object.entries({ lost: 'a'.repeat(64), stored }))
    session.draft.apply([
      { op: 'put', collection: 'models', id, value: { name: id, hash, scale: 1, up: 'y', centred: true } },
    ])
  await restoreFirstState(world)
  session.reconnect()
  await expect(session.saved()).rejects.toThrow('It uses art that the studio does not have.')
  await session.retryRefused()
  expect([session.rewound, session.unsavedEdits]).toMatchObject([{ replayed: 1, setAside: 1 }, [[{ id: 'lost' }]]])
  expect([...(await world.openTab()).session.draft.content.models.keys()]).toEqual(['stored'])
})
