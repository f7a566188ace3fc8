/** Times are in milliseconds. */
export interface Run {
  wall: number
  cpu: number
  lengths: (number | null)[]
}

/** CPU time is the whole process's, so it counts the collector's and the compiler's threads. */
export function timed<T>(act: () => T) {
  const before = process.cpuUsage()
  const began = performance.now()
  const result = act()
  const wall = performance.now() - began
  const { user, system } = process.cpuUsage(before)
  return { result, wall, cpu: (user + system) / 1000 }
}
