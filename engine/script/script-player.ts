import type { LogEntry } from '../game/client'
import { MAX_CHAT_LENGTH, type SeenEntity } from '../game/protocol'
import { MAX_STACK } from '../world/play/effects'
import { SLOTS, type Slot } from '../world/play/item'
import { levelOf } from '../world/play/skill'
import type { GameSession } from '../client/game-session'

export type ScriptEntity = Omit<SeenEntity, 'renderable' | 'rotation' | 'speed'> & {
  player: boolean
  /** Whether it is this player. */
  self: boolean
}

export interface ScriptDialogue {
  /** The speaker's. */
  name: string
  text: string
  /** One with `needs`, such as “Speech 2”, cannot be chosen yet. */
  choices: { text: string; needs?: string }[]
}

/** One of `entities()`, or its id. */
type Target = number | { id: number }

/** Whatever returns a promise rejects if the connection is lost. */
export interface ScriptPlayer {
  readonly position: { x: number; y: number }
  /** The release that the server is running. */
  readonly version: number
  readonly connected: boolean
  readonly hitPoints: number
  readonly maxHitPoints: number
  /** Counts, by the item's id. */
  readonly inventory: Record<string, number>
  readonly equipment: Partial<Record<Slot, string>>
  readonly skills: Record<string, { level: number; experience: number }>
  readonly dialogue: ScriptDialogue | undefined
  /** The last hundred lines of chat, notices and messages, oldest first. */
  readonly log: Omit<LogEntry, 'key'>[]
  /** Resolves when the player stops: with true on that tile, or with false as near as the player could get. */
  walkTo(x: number, y: number): Promise<boolean>
  /** Each of these goes up to its target first, and resolves with whether it is dead, talking or picked up. */
  attack(target: Target): Promise<boolean>
  talkTo(target: Target): Promise<boolean>
  pickUp(target: Target): Promise<boolean>
  /** By its text, or its place in `dialogue.choices`. This and those below resolve once the outcome can be read. */
  choose(choice: string | number): Promise<void>
  /** Stands still, and ends any talk. */
  stop(): Promise<void>
  wear(item: string): Promise<void>
  takeOff(slot: Slot): Promise<void>
  use(item: string): Promise<void>
  /** All of it, unless a count is given. */
  drop(item: string, count?: number): Promise<void>
  say(text: string): Promise<void>
  /** What this player sees. */
  entities(): ScriptEntity[]
  close(): Promise<void>
}

/** An act and its receipt are two requests, and the server ignores more than fifteen a second. */
const ACT_EVERY_MS = 150
/** No order has this number, and no entity. */
const NONE = 0

export function scriptPlayer(session: GameSession): ScriptPlayer {
  const { client } = session
  let lastSeen = client.self!
  client.changed.listen(() => (lastSeen = client.self ?? lastSeen))
  let turn: Promise<unknown> = Promise.resolve()

  function ifConnected<Outcome>(outcome: Outcome): Outcome {
    if (!session.connected) throw new Error(session.denial ?? 'The connection to the game server is closed.')
    return outcome
  }

  /** The server answers only orders, in turn, and refuses one for nobody without disturbing what the player is doing. */
  const receipt = (): Promise<void> =>
    new Promise((resolve) => {
      const finish = (): void => (stops.forEach((stop) => stop()), resolve())
      const stops = [
        client.happened.listen((event) => event.type === 'answered' && event.request === NONE && finish()),
        client.changed.listen(() => session.connected || finish()),
      ]
      client.send({ type: 'pickUp', request: NONE, target: NONE })
    })

  function act(send: () => void): Promise<void> {
    const done = turn.then(async () => {
      ifConnected(send)()
      await Promise.all([receipt(), new Promise((resolve) => setTimeout(resolve, ACT_EVERY_MS))])
      ifConnected(undefined)
    })
    turn = done.catch(() => undefined)
    return done
  }

  function carried(item: string): string {
    if (client.character.inventory.some((held) => held.item === item)) return item
    throw new Error(`The player is not carrying “${item}”.`)
  }

  function indexOf(wanted: string | number): number {
    if (!client.dialogue) throw new Error('The player is not talking to anyone.')
    const { choices } = client.dialogue
    const choice = choices.find(({ text }, place) => wanted === text || wanted === place)
    const offered = choices.map(({ text }) => `“${text}”`).join(', ') || 'none'
    if (!choice) throw new Error(`“${wanted}” is not a choice. The choices are: ${offered}.`)
    if (choice.needs) throw new Error(`“${choice.text}” needs ${choice.needs}.`)
    return choice.index
  }

  return {
    get position() {
      return { x: lastSeen.x, y: lastSeen.y }
    },
    get version() {
      return client.release!.version
    },
    get connected() {
      return session.connected
    },
    get hitPoints() {
      return lastSeen.hitPoints
    },
    get maxHitPoints() {
      return lastSeen.maxHitPoints
    },
    get inventory() {
      return Object.fromEntries(client.character.inventory.map(({ item, count }) => [item, count]))
    },
    get equipment() {
      return Object.fromEntries(client.character.equipment.map(({ slot, item }) => [slot, item]))
    },
    get skills() {
      return Object.fromEntries(
        client.character.skills.map(({ skill, experience }) => [skill, { level: levelOf(experience), experience }]),
      )
    },
    get dialogue() {
      if (!client.dialogue) return undefined
      const { name, text, choices } = client.dialogue
      return { name, text, choices: choices.map(({ text, needs }) => (needs ? { text, needs } : { text })) }
    },
    get log() {
      return client.log.map(({ key, ...entry }) => entry)
    },
    async walkTo(x, y) {
      if (!(Math.abs(x) < 2 ** 31 && Math.abs(y) < 2 ** 31)) throw new RangeError(`(${x}, ${y}) is not a tile.`)
      return ifConnected(await client.walkTo(x, y))
    },
    attack: async (target) => ifConnected(await client.attack(idOf(target))),
    talkTo: async (target) => ifConnected(await client.talkTo(idOf(target))),
    pickUp: async (target) => ifConnected(await client.pickUp(idOf(target))),
    choose: (choice) => act(() => client.choose(indexOf(choice))),
    stop: () => act(() => client.stop()),
    wear: (item) => act(() => client.wear(carried(item))),
    use: (item) => act(() => client.use(carried(item))),
    async takeOff(slot) {
      if (!SLOTS.includes(slot)) throw new RangeError(`“${slot}” is not a slot. The slots are ${SLOTS.join(', ')}.`)
      return act(() => client.takeOff(slot))
    },
    async drop(item, count = MAX_STACK) {
      if (!Number.isInteger(count) || count < 1) throw new RangeError(`${count} is not a count.`)
      return act(() => client.drop(carried(item), Math.min(count, MAX_STACK)))
    },
    async say(text) {
      if (typeof text !== 'string' || text.length > MAX_CHAT_LENGTH)
        throw new RangeError(`What is said must be text of up to ${MAX_CHAT_LENGTH} characters.`)
      return act(() => client.say(text))
    },
    entities: () =>
      [...client.entities.values()].map(({ renderable, rotation, speed, ...entity }) => ({
        ...entity,
        player: entity.sort === 'player',
        self: entity.id === client.self?.id,
      })),
    close: () => session.close(),
  }
}

function idOf(target: Target): number {
  const id = typeof target === 'number' ? target : target?.id
  if (!Number.isInteger(id) || id < 0 || id >= 2 ** 31) throw new TypeError('A target is one of entities(), or its id.')
  return id
}
