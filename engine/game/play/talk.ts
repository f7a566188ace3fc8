import type { BuiltLine } from '../../build/gameplay'
import { gapBetween } from '../../nav/goal'
import type { SeenDialogue } from '../protocol'
import type { Rules } from '../rules'
import type { Entity, Talk } from '../state'
import { ticksIn, type World } from '../world'
import { describeNeed, runScript, unmet } from './effects'
import { endOrder } from './travel'

const EARSHOT = 5

const lineOf = ({ dialogues }: Rules, dialogue: string, id: string | undefined): BuiltLine | undefined =>
  dialogues.get(dialogue)?.find((line) => line.id === id)

export const hasDialogue = ({ dialogues }: Rules, { being, dead, player }: Entity): boolean =>
  !dead && !player && dialogues.has(being?.traits.dialogue ?? '')

function say(
  world: World,
  entity: Entity,
  talk: Pick<Talk, 'speaker' | 'dialogue'>,
  line: BuiltLine | undefined,
): void {
  entity.player!.talk = line && {
    speaker: talk.speaker,
    dialogue: talk.dialogue,
    line: line.id,
    serial: ++world.state.lastSerial,
  }
  if (line) runScript(world, entity, { effects: line.effects })
}

/** Returns whether the speaker had anything to say. */
export function startTalk(world: World, entity: Entity, speaker: Entity): boolean {
  const dialogue = speaker.being!.traits.dialogue!
  const line = world.rules.dialogues
    .get(dialogue)
    ?.find((each) => each.opens && unmet(entity.player!, each).length === 0)
  say(world, entity, { speaker: speaker.id, dialogue }, line)
  if (!line) world.tell(entity, `${speaker.being!.traits.name} has nothing to say.`)
  else world.show(speaker, { type: 'faced', id: speaker.id, target: entity.id })
  return line !== undefined
}

/** A choice is judged again as it is made, since the player may have dropped something since it was offered. */
export function choose(world: World, entity: Entity, serial: number, index: number): void {
  const { talk } = entity.player!
  const choice = talk?.serial === serial ? lineOf(world.rules, talk.dialogue, talk.line)?.choices?.[index] : undefined
  if (choice && runScript(world, entity, choice))
    say(world, entity, talk!, lineOf(world.rules, talk!.dialogue, choice.next))
}

/** Ends a talk that can no longer go on, and otherwise keeps the speaker from strolling off. */
export function keepTalking(world: World, entity: Entity): void {
  const talk = entity.player!.talk!
  const speaker = world.state.entities.get(talk.speaker)
  if (
    !speaker ||
    speaker.dead ||
    gapBetween(entity, speaker) > EARSHOT ||
    !lineOf(world.rules, talk.dialogue, talk.line)
  ) {
    entity.player!.talk = undefined
    return
  }
  if (!speaker.mind || speaker.mind.mood) return
  endOrder(world, speaker, false)
  speaker.mind.restsUntil = Math.max(speaker.mind.restsUntil, world.state.tick + ticksIn(2))
}

/** The line as the player may know it: nothing of effects, flags, or choices that a flag rules out. */
export function describeTalk({ rules, state }: World, { player }: Entity): SeenDialogue | undefined {
  const { talk } = player!
  const line = talk && lineOf(rules, talk.dialogue, talk.line)
  if (!talk || !line) return undefined
  const choices = (line.choices ?? []).flatMap((choice, index) => {
    const needs = unmet(player!, choice).map((condition) => describeNeed(rules, condition))
    return needs.includes(undefined) ? [] : { index, text: choice.text, needs: [...new Set(needs)].join(', ') }
  })
  const name = state.entities.get(talk.speaker)?.being?.traits.name ?? ''
  return { serial: talk.serial, speaker: talk.speaker, name, text: line.text, choices }
}
