import { pino } from 'pino'

/** JSON lines, on standard error. */
export const log = pino({ base: { pid: process.pid } }, pino.destination({ dest: 2, sync: true }))
