import type { Colour } from './shape/shape'

function srgb(hex: string): Colour {
  const channel = (offset: number): number => {
    const value = parseInt(hex.slice(offset, offset + 2), 16) / 255
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4
  }
  return [channel(1), channel(3), channel(5)]
}

/** Shadows lean cool and highlights lean yellow. Foliage is darker or yellower than the grass, to stand out from it. */
export const PALETTE = {
  leafDark: srgb('#2f6b3f'),
  leaf: srgb('#54953f'),
  leafLight: srgb('#8dbb45'),
  lime: srgb('#c6d45a'),
  pineDark: srgb('#24544a'),
  pine: srgb('#4c8c55'),
  rust: srgb('#b04a2c'),
  amber: srgb('#f0a83c'),
  rose: srgb('#d97892'),
  blossom: srgb('#fbd0d2'),

  bark: srgb('#755036'),
  timber: srgb('#62422e'),
  wood: srgb('#a87444'),
  woodLight: srgb('#cfa066'),
  driftwood: srgb('#8f7d6b'),
  strawDark: srgb('#b3843c'),
  straw: srgb('#e6c168'),

  stoneDark: srgb('#77736f'),
  stone: srgb('#a39c91'),
  stoneLight: srgb('#c9c0af'),
  moss: srgb('#7c9a4a'),
  plaster: srgb('#f6e7c8'),
  ochre: srgb('#efcd94'),
  terracotta: srgb('#cb6240'),
  slate: srgb('#56748f'),
  iron: srgb('#45464f'),
  steel: srgb('#bcc5cd'),
  water: srgb('#58a9c4'),
  glow: srgb('#ffdf85'),

  white: srgb('#faf5e8'),
  snow: srgb('#f0f6ff'),
  ink: srgb('#2b2428'),
  red: srgb('#c9463a'),
  orange: srgb('#ec8433'),
  gold: srgb('#f2c23e'),
  teal: srgb('#38898a'),
  blue: srgb('#3f72bd'),
  violet: srgb('#9272c9'),
  magenta: srgb('#ff1fd2'),

  skin: srgb('#f2bf96'),
  skinBrown: srgb('#c48a5f'),
  leather: srgb('#8c5733'),
  fawn: srgb('#c2844a'),
  furDark: srgb('#565866'),
  fur: srgb('#8b8d98'),
  goblin: srgb('#a9bf3f'),
  troll: srgb('#728f96'),
  trollLight: srgb('#a9bab0'),
} satisfies Record<string, Colour>
