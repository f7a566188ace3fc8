import { pino } from 'pino'
import { redactor } from './redact'

const redact = redactor(process.env)

/** JSON lines, on standard error. Secrets are taken out of the finished line, since an error can quote anything. */
export const log = pino(
  { base: { pid: process.pid }, hooks: { streamWrite: (line) => `${JSON.stringify(redact(JSON.parse(line)))}\n` } },
  pino.destination({ dest: 2, sync: true }),
)
