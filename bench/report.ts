import { cpus, totalmem } from 'node:os'

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))]
}
export const median = (values: number[]) => percentile(values, 0.5)

export const describeMachine = () =>
  `${cpus().length} × ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.versions.node}`

export function verdict(goal: string, measured: string, met: boolean): void {
  console.log(`${met ? 'met   ' : 'MISSED'}  ${goal}: ${measured}`)
}
