import { once } from 'node:events'
import { expect, onTestFinished, test } from 'vitest'
import { GameSession } from '../../engine/client/game-session'
import { Studio } from '../../engine/client/studio'
import { encodeClientMessage, GAME_PROTOCOL_VERSION } from '../../engine/game/protocol'
import { eventually } from '../testing/eventually'
import { addMember } from '../testing/people'
import type { Credentials } from '../testing/studio'
import { studioForThisFile } from '../testing/suite-studio'
import { socketSignedWith, TestWorld } from '../testing/test-world'

const studio = await studioForThisFile()

/** One row, with the player start at x = 4 and an area at x = 6 that gives a sword, a flag and experience, once. */
async function armoury(): Promise<TestWorld> {
  const world = await TestWorld.create(studio, { width: 9, height: 1 })
  const draft = await world.openDraft()
  await draft.areas.place({
    name: 'Rack',
    points: [{ x: 6, y: 0 }, { x: 7, y: 0 }, { x: 7, y: 1 }, { x: 6, y: 1 }], // prettier-ignore
    when: [{ type: 'noFlag', flag: 'armed' }],
    effects: [
      { type: 'setFlag', flag: 'armed' },
      { type: 'give', item: 'sword', count: 2 },
      { type: 'experience', skill: 'speech', amount: 150 },
    ],
  })
  await draft.saved()
  await world.publish('live')
  return world
}

async function play(world: TestWorld, credentials: Credentials, channel = 'live'): Promise<GameSession> {
  const access = { studio: new Studio(studio.url, studio.token), world: world.id, channel }
  const session = await GameSession.join({ ...access, WebSocket: socketSignedWith(credentials) })
  onTestFinished(() => session.close())
  return session
}

const stateOf = ({ client: { self, character } }: GameSession) => ({
  x: self!.x,
  worn: self!.equipment,
  bag: character.inventory,
  speech: character.skills.find(({ skill }) => skill === 'speech')!.experience,
})
const ARMED = { x: 8, worn: ['sword'], bag: [{ item: 'sword', count: 1 }], speech: 150 }
const FRESH = { x: 4, worn: [], bag: [], speech: 0 }

async function arm(session: GameSession): Promise<GameSession> {
  await session.client.walkTo(8, 0)
  session.client.wear('sword')
  await eventually(() => stateOf(session)).toEqual(ARMED)
  return session
}

test('a player is as she was after the studio restarts under her, with her flags too', async () => {
  const world = await armoury()
  const ada = await arm(await play(world, (await addMember(world, 'reviewer')).cookie))
  await studio.restart('SIGTERM', () => eventually(() => ada.connected).toBe(false))
  await eventually(() => ada.connected).toBe(true)
  expect(stateOf(ada)).toEqual(ARMED)
  await ada.client.walkTo(5, 0)
  expect(stateOf(ada)).toEqual({ ...ARMED, x: 5 })
})

test('each channel, and each person, has a player of their own', async () => {
  const world = await armoury()
  await world.api('PUT', '/channels/staging', { version: 1 })
  const [ada, ben] = [await addMember(world, 'reviewer'), await addMember(world, 'reviewer')]
  await (await arm(await play(world, ada.cookie))).close()
  const again = [await play(world, ada.cookie), await play(world, ada.cookie, 'staging'), await play(world, ben.cookie)]
  expect(again.map(stateOf)).toEqual([ARMED, FRESH, FRESH])
})

test('a second tab takes the player over from the first, so nothing is doubled', async () => {
  const world = await armoury()
  const { cookie } = await addMember(world, 'reviewer')
  const first = await arm(await play(world, cookie))
  const second = await play(world, cookie)
  await eventually(() => first.denial).toMatch('another tab')
  expect([stateOf(second), second.client.entities.size]).toEqual([ARMED, 1])
})

test('a token can be several players at once, and each is saved', async () => {
  const world = await armoury()
  const token = await world.token('reviewer')
  const first = await arm(await play(world, token))
  const others = await Promise.all([play(world, token), play(world, token)])
  await eventually(() => first.client.entities.size).toBe(3)
  await first.close()
  expect([...others, await play(world, token)].map(stateOf)).toEqual([FRESH, FRESH, ARMED])
})

test('a flood of requests closes that socket, and nobody else’s', async () => {
  const world = await armoury()
  const ada = await play(world, await world.token('reviewer'))
  const Socket = socketSignedWith(await world.token('reviewer'))
  const flooder = new Socket(
    `${studio.url.replace('http', 'ws')}/game/${world.id}/live?protocol=${GAME_PROTOCOL_VERSION}`,
  )
  await once(flooder, 'message')
  for (let count = 0; count < 2000; count++) flooder.send(encodeClientMessage({ type: 'stop' }))
  expect([(await once(flooder, 'close'))[0], await ada.client.walkTo(2, 0)]).toEqual([1008, true])
})
