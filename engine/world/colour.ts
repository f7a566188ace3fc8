export type Rgb = readonly [number, number, number]

/** From `#rrggbb`. */
export function colourBytes(hex: string): Rgb {
  const value = parseInt(hex.slice(1), 16)
  return [value >> 16, (value >> 8) & 255, value & 255]
}

export function byteToLinear(byte: number): number {
  const value = byte / 255
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4
}

export function linearColour(hex: string): Rgb {
  const [red, green, blue] = colourBytes(hex)
  return [byteToLinear(red), byteToLinear(green), byteToLinear(blue)]
}
