import type { EntityKind } from './catalog'

const WALKER = { width: 1, height: 1, movement: 'walk', behaviour: 'wander', sight: 8 } as const

/** Each is drawn by the renderable with the same id. */
export const BUILTIN_ENTITIES = {
  player: { ...WALKER, name: 'Player', speed: 5, behaviour: 'idle', range: 0, player: true },
  villager: { ...WALKER, name: 'Villager', speed: 1.4, range: 6 },
  farmer: { ...WALKER, name: 'Farmer', speed: 1.3, range: 6 },
  guard: { ...WALKER, name: 'Guard', speed: 1.8, behaviour: 'idle', range: 4 },
  goblin: { ...WALKER, name: 'Goblin', speed: 2.6, range: 8 },
  troll: { ...WALKER, name: 'Troll', speed: 1.6, range: 8, width: 3, height: 3 },
  wolf: { ...WALKER, name: 'Wolf', speed: 3, range: 10, sight: 14 },
  sheep: { ...WALKER, name: 'Sheep', speed: 1, range: 5 },
  deer: { ...WALKER, name: 'Deer', speed: 2.6, range: 12, behaviour: 'flee', sight: 7 },
  bird: { ...WALKER, name: 'Bird', speed: 4, range: 16, movement: 'fly' },
} satisfies Record<string, Omit<EntityKind, 'renderable'>>
