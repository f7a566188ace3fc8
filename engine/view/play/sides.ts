import type { SeenEntity } from '../../game/protocol'

const COLOURS = { hostile: '#ff7d6e', friendly: '#86e8a8', neutral: '#ffe08a', player: '#8fd0ff', item: '#fff6d8' }

export const WALK_COLOUR = COLOURS.item

/** Of its name, its bar and the ring under it. */
export const colourOf = ({ sort, side }: SeenEntity): string => COLOURS[sort === 'creature' ? side : sort]
