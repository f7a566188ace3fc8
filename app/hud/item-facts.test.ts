import { expect, test } from 'vitest'
import { BUILTIN_ITEMS } from '@/engine/world/builtin-items'
import { itemFacts } from './item-facts'

const factsOf = (item: object) => Object.fromEntries(itemFacts({ name: 'Thing', renderable: 'thing', ...item }))

test('a bow says where it is worn, its damage, its range and its pace', () => {
  expect(factsOf(BUILTIN_ITEMS.bow)).toEqual({
    'Worn on': 'Weapon hand',
    Damage: '+3',
    Reach: '2 to 8 m',
    'Attacks every': '1.4 s',
  })
})

test('a reach on a helmet is left out, since only a weapon’s counts', () => {
  expect(factsOf({ slot: 'head', armour: 1, damage: 0, reach: 5 })).toEqual({ 'Worn on': 'Head', Armour: '+1' })
})

test('armour on what cannot be worn is left out', () => {
  expect(factsOf({ armour: 3, heals: 4 })).toEqual({ Heals: '4 hp' })
})
