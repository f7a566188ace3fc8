import { compileGameplay } from '@/engine/build/compile-gameplay'
import type { Gameplay } from '@/engine/build/gameplay'
import { runScript } from '@/engine/game/play/effects'
import type { SavedPlayer } from '@/engine/game/play/players'
import { choose, describeTalk, startTalk } from '@/engine/game/play/talk'
import type { SeenDialogue } from '@/engine/game/protocol'
import { rulesOf } from '@/engine/game/rules'
import { Simulation } from '@/engine/game/simulation'
import { addEntity, type Character, type Entity } from '@/engine/game/state'
import type { Content } from '@/engine/world/content'
import type { Box } from '@/engine/world/coordinates'

export interface Utterance {
  by: 'speaker' | 'player' | 'game'
  text: string
  line?: string
}

const NOBODY: SavedPlayer = { version: 1, inventory: [], equipment: {}, skills: [], flags: [] }

/** One dialogue, walked by the game's own rules, in a world that holds only a speaker and a scratch character. */
export class Rehearsal {
  transcript: Utterance[] = []
  private readonly simulation: Simulation
  private readonly player: Entity
  private readonly speaker: Entity

  /** The content may change in place. */
  constructor(
    private readonly content: Content,
    private readonly bounds: Box,
    private readonly dialogue: string,
  ) {
    const simulation = (this.simulation = Simulation.start({ bounds, tiles: [], gameplay: this.compile() }, 1))
    this.player = simulation.apply({ type: 'join', name: 'You', saved: NOBODY })!
    const { kind, traits } = this.player.being!
    const being = { kind, traits: { ...traits, name: 'The speaker', dialogue } }
    this.speaker = addEntity(simulation, this.player, { being })
  }

  get character(): Character {
    return this.player.player!
  }

  /** The line that is being said, as a player would see it. */
  get talk(): (SeenDialogue & { line: string }) | undefined {
    const seen = describeTalk(this.simulation, this.player)
    return seen && { ...seen, line: this.player.player!.talk!.line }
  }

  /** Takes in edits, and goes on where it was. */
  refresh(): void {
    this.simulation.rules = rulesOf(this.compile())
  }

  /** With the line that the game would open with, unless one is given. The character keeps what it has. */
  start(line?: string): void {
    const { simulation, player, speaker, dialogue } = this
    this.transcript = []
    this.record(() => {
      if (line === undefined) return startTalk(simulation, player, speaker)
      player.player!.talk = { speaker: speaker.id, dialogue, line, serial: ++simulation.state.lastSerial }
      runScript(simulation, player, { effects: this.content.lines.get(line)?.effects })
    })
  }

  choose(index: number): void {
    const { talk } = this
    const choice = talk?.choices.find((each) => each.index === index)
    if (!talk || !choice || choice.needs) return
    this.transcript.push({ by: 'player', text: choice.text })
    this.record(() => choose(this.simulation, this.player, talk.serial, index))
  }

  private compile(): Gameplay {
    const lines = new Map([...this.content.lines].filter(([, { dialogue }]) => dialogue === this.dialogue))
    return compileGameplay({ ...this.content, lines, spawns: new Map(), areas: new Map() }, this.bounds)
  }

  /** Notes what a player would be told, and also what the game keeps to itself. */
  private record(act: () => void): void {
    const { character, player, simulation } = this
    const before = { flags: new Set(character.flags), skills: new Map(character.skills), x: player.x, y: player.y }
    act()
    const { talk } = this
    if (talk) this.transcript.push({ by: 'speaker', text: talk.text, line: talk.line })
    const notes = [
      ...simulation
        .takeHappenings()
        .flatMap(({ event }) => (event.type === 'notice' || event.type === 'message' ? event.text : [])),
      ...[...character.flags].flatMap((flag) => (before.flags.has(flag) ? [] : `The flag ${flag} is set.`)),
      ...[...before.flags].flatMap((flag) => (character.flags.has(flag) ? [] : `The flag ${flag} is cleared.`)),
      ...[...character.skills].flatMap(([id, experience]) => {
        const gain = experience - (before.skills.get(id) ?? 0)
        return gain > 0 ? `${gain} experience in ${simulation.rules.skills.get(id)!.name}.` : []
      }),
      ...(player.x === before.x && player.y === before.y ? [] : [`You are taken to ${player.x}, ${player.y}.`]),
    ]
    this.transcript.push(...notes.map((text): Utterance => ({ by: 'game', text })))
  }
}
