import type { Item } from './play/item'
import type { Skill } from './play/skill'

/** Each is drawn by the renderable with the same id. */
export const BUILTIN_ITEMS = {
  stick: { name: 'Stick', description: 'Better than bare hands.', slot: 'weapon', damage: 1 },
  club: { name: 'Club', description: 'Slow, and hard to argue with.', slot: 'weapon', damage: 3, attackSeconds: 1.6 },
  sword: { name: 'Sword', description: 'Plain steel, well kept.', slot: 'weapon', damage: 5 },
  bow: {
    name: 'Bow',
    description: 'Needs a little room.',
    slot: 'weapon',
    damage: 3,
    minReach: 2,
    reach: 8,
    attackSeconds: 1.4,
  },
  shield: { name: 'Shield', description: 'Limewood, with an iron boss.', slot: 'shield', armour: 2 },
  helmet: { name: 'Helmet', description: 'One dent so far.', slot: 'head', armour: 1 },
  breastplate: { name: 'Breastplate', description: 'Heavy, and worth it.', slot: 'body', armour: 3 },
  apple: { name: 'Apple', description: 'Crisp and sour.', heals: 4 },
  potion: { name: 'Healing potion', description: 'Tastes of nettles.', heals: 20 },
  coins: { name: 'Coins', description: 'Good anywhere.' },
  pelt: { name: 'Wolf pelt', description: 'Proof of one wolf fewer.' },
  key: { name: 'Iron key', description: 'It must open something.' },
} satisfies Record<string, Omit<Item, 'renderable'>>

export const BUILTIN_SKILLS = {
  melee: { name: 'Melee', description: 'Fighting at arm’s length.', trainedBy: 'melee', bonus: 8 },
  archery: { name: 'Archery', description: 'Fighting from afar.', trainedBy: 'ranged', bonus: 8 },
  defence: { name: 'Defence', description: 'Taking a blow.', trainedBy: 'defence', bonus: 4 },
  speech: { name: 'Speech', description: 'Talking people round.' },
} satisfies Record<string, Skill>
