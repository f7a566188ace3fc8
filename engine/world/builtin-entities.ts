import type { EntityKind } from './catalog'

const WALKER = { width: 1, height: 1, movement: 'walk', behaviour: 'wander', sight: 8 } as const
const MONSTER = { ...WALKER, behaviour: 'chase', side: 'hostile', leash: 18 } as const
const DEFENDER = { ...WALKER, behaviour: 'guard', side: 'friendly', range: 0 } as const

/** Each is drawn by the renderable with the same id. */
export const BUILTIN_ENTITIES = {
  player: { ...WALKER, name: 'Player', speed: 5, behaviour: 'idle', range: 0, player: true, hitPoints: 30, damage: 3 },
  villager: { ...WALKER, name: 'Villager', speed: 1.4, range: 6, dialogue: 'apples' },
  farmer: { ...WALKER, name: 'Farmer', speed: 1.3, range: 6, dialogue: 'wolves' },
  sailor: { ...WALKER, name: 'Sailor', speed: 1.4, range: 4 },
  scholar: { ...WALKER, name: 'Scholar', speed: 1.3, range: 3 },
  guard: { ...DEFENDER, name: 'Guard', speed: 3, behaviour: 'chase', leash: 12, hitPoints: 45, damage: 6, armour: 2 },
  archer: { ...DEFENDER, name: 'Archer', speed: 2.6, sight: 12, hitPoints: 22, damage: 2, equipment: ['bow'] },
  watchtower: {
    ...DEFENDER,
    name: 'Watchtower',
    speed: 0.1,
    sight: 14,
    width: 2,
    height: 2,
    damage: 6,
    reach: 12,
    attackSeconds: 1,
  },
  goblin: {
    ...MONSTER,
    name: 'Goblin',
    speed: 2.6,
    range: 8,
    hitPoints: 14,
    damage: 3,
    loot: [
      { item: 'coins', chance: 1, least: 2, most: 8 },
      { item: 'club', chance: 0.25, least: 1, most: 1 },
    ],
  },
  troll: {
    ...MONSTER,
    name: 'Troll',
    speed: 1.6,
    range: 8,
    width: 3,
    height: 3,
    hitPoints: 90,
    damage: 11,
    armour: 1,
    attackSeconds: 2.4,
    loot: [
      { item: 'coins', chance: 1, least: 20, most: 60 },
      { item: 'helmet', chance: 0.5, least: 1, most: 1 },
    ],
  },
  wolf: {
    ...MONSTER,
    name: 'Wolf',
    speed: 3,
    range: 10,
    sight: 9,
    hitPoints: 10,
    damage: 2,
    loot: [{ item: 'pelt', chance: 1, least: 1, most: 1 }],
  },
  sheep: { ...WALKER, name: 'Sheep', speed: 1, range: 5, hitPoints: 6 },
  deer: { ...WALKER, name: 'Deer', speed: 2.6, range: 12, behaviour: 'flee', sight: 7, hitPoints: 8 },
  bird: { ...WALKER, name: 'Bird', speed: 4, range: 16, movement: 'fly' },
  gull: { ...WALKER, name: 'Gull', speed: 5, range: 20, movement: 'fly' },
} satisfies Record<string, Omit<EntityKind, 'renderable'>>
