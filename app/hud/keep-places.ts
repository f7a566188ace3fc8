/** Each item stays where it was, or a quick second click would land on another. New ones fill the gaps. */
export function keepPlaces(before: (string | undefined)[], carried: string[]): (string | undefined)[] {
  const arrivals = carried.filter((item) => !before.includes(item))
  const kept = before.map((item) => (item !== undefined && carried.includes(item) ? item : arrivals.shift()))
  return [...kept, ...arrivals]
}
