/** For a caption or a notice, with no more decimals than it needs. */
export const inMetres = (metres: number, decimals = 2): string =>
  `${(Number(metres.toFixed(decimals)) + 0).toLocaleString('en-GB')} m`
