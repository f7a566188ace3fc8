import { readFileSync } from 'node:fs'
import { childrenOf } from '../../server/testing/studio-process'

/** Linux counts a process's time in hundredths of a second. */
const TICKS_A_SECOND = 100

function cpuSeconds(pid: number): number {
  try {
    const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ')
    // Its own, and that of the children that have ended.
    return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0) / TICKS_A_SECOND
  } catch {
    return 0
  }
}

const familySeconds = async (pid: number) =>
  [pid, ...(await childrenOf(pid))].reduce((sum, member) => sum + cpuSeconds(member), 0)

/** The function that it returns gives the share of a core that a process and its children have used since. */
export async function watchCpu(pid: number): Promise<() => Promise<number>> {
  const [since, before] = [performance.now(), await familySeconds(pid)]
  return async () => ((await familySeconds(pid)) - before) / ((performance.now() - since) / 1000)
}

export const peakMegabytes = (pid: number) =>
  Number(/VmHWM:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1024
