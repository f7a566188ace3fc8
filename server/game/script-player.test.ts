import { expect, test } from 'vitest'
import { sharedStudio } from '../testing/suite-studio'
import { TestWorld } from '../testing/test-world'

const studio = sharedStudio()

test('a script plays a quest from the asking to the reward', async () => {
  const world = await TestWorld.create(studio, { width: 16, height: 16 })
  const draft = await world.openDraft()
  await draft.spawns.place({ kind: 'farmer', x: 8, y: 10, behaviour: 'idle' })
  for (const x of [7, 9])
    await draft.spawns.place({ kind: 'wolf', x, y: 7, behaviour: 'idle', hitPoints: 1, damage: 0 })
  await draft.saved()
  await world.publish('live')
  const ada = await world.join('Ada')
  const find = (kind: string) => ada.entities().find((entity) => entity.kind === kind && !entity.dead)!
  expect([ada.hitPoints, ada.maxHitPoints]).toEqual([30, 30])

  expect(await ada.talkTo(find('farmer'))).toBe(true)
  await expect(ada.choose('Never.')).rejects.toThrow('The choices are: “I’ll see to it.”, “Not today.”')
  await ada.choose('I’ll see to it.')
  expect(ada.inventory).toEqual({ apple: 3 })
  await ada.talkTo(find('farmer'))
  await expect(ada.choose(0)).rejects.toThrow('needs Wolf pelt × 2')

  for (let wolves = 0; wolves < 2; wolves++) {
    expect(await ada.attack(find('wolf'))).toBe(true)
    expect(await ada.pickUp(find('pelt'))).toBe(true)
  }
  await ada.talkTo(find('farmer'))
  await ada.choose('Here are two pelts.')
  expect(ada.dialogue).toMatchObject({ name: 'Farmer', text: 'That’s them, all right. The sword is yours.' })
  expect(ada.skills.speech).toEqual({ level: 2, experience: 100 })
  await ada.stop()
  expect(ada.dialogue).toBeUndefined()

  await ada.wear('sword')
  await ada.drop('apple', 1)
  expect([ada.equipment, ada.inventory, find('apple').count]).toEqual([{ weapon: 'sword' }, { apple: 2 }, 1])
  await expect(ada.wear('sword')).rejects.toThrow('not carrying “sword”')
  await ada.takeOff('weapon')
  expect(ada.inventory).toEqual({ apple: 2, sword: 1 })
  await ada.use('apple')
  await ada.say('Done!')
  expect(ada.log.slice(-2)).toEqual([
    { type: 'notice', text: 'You are not hurt.' },
    { type: 'said', name: 'Ada', text: 'Done!' },
  ])
})
