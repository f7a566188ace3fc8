import type pg from 'pg'

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP']

/** Rejects on a signal or a lost connection, so that the caller clears up and a COPY is not waited on for ever. */
export function untilInterrupted<T>(client: pg.Client, work: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    for (const signal of SIGNALS) process.on(signal, () => reject(new Error('it was interrupted')))
    client.once('error', reject)
    work.then(resolve, reject)
  })
}
