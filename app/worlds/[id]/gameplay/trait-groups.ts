import { attackFields, entityTraitsSchema } from '@/engine/world/catalog'

const OTHER_GROUPS = {
  Fighting: ['side', 'hitPoints', ...Object.keys(attackFields)],
  Talk: ['dialogue'],
  Wears: ['equipment'],
  Loot: ['loot'],
}
const elsewhere = ['name', ...Object.values(OTHER_GROUPS).flat()]

/** The traits of a kind or a spawn, as forms group them. One that the schema gains later shows under Behaviour. */
export const TRAIT_GROUPS = {
  Behaviour: Object.keys(entityTraitsSchema.shape).filter((key) => !elsewhere.includes(key)),
  ...OTHER_GROUPS,
}
