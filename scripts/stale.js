import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { dirname, join, relative } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { ROOT } from './run.js'

const NOT_SOURCE = /\.test\.ts$|[\\/](generated|testing)$/

function* filesUnder(path) {
  if (NOT_SOURCE.test(path) || !existsSync(path)) return
  if (!statSync(path).isDirectory()) yield path
  else for (const name of readdirSync(path).sort()) yield* filesUnder(join(path, name))
}

function fingerprint(inputs) {
  const hash = createHash('sha256')
  for (const input of inputs)
    for (const file of filesUnder(join(ROOT, input))) hash.update(relative(ROOT, file)).update(readFileSync(file))
  return hash.digest('hex')
}

/** A port is the one lock that every system frees when its holder is killed. It is held only while something is made. */
async function lockCheckout() {
  const port = 20_000 + (createHash('sha256').update(ROOT).digest().readUInt16BE() % 10_000)
  for (let tries = 0; tries < 1200; tries++) {
    const server = createServer((socket) => socket.destroy())
    const error = await new Promise((resolve) => server.once('error', resolve).listen(port, '127.0.0.1', resolve))
    if (!error) return () => new Promise((resolve) => server.close(resolve))
    if (error.code !== 'EADDRINUSE') break
    if (tries === 0) console.error('Waiting for another build of this folder…')
    await sleep(250)
  }
  return async () => {}
}

/** Runs `make`, with the inputs' fingerprint, unless they are what they were when it last succeeded. Two starts at once make it once. */
export async function makeIfStale({ stamp, inputs, message }, make) {
  const file = join(ROOT, stamp)
  const wanted = fingerprint(inputs)
  const fresh = () => existsSync(file) && readFileSync(file, 'utf8') === wanted
  if (fresh()) return
  const unlock = await lockCheckout()
  try {
    if (fresh()) return
    console.error(`${message}…`)
    rmSync(file, { force: true })
    await make(wanted)
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, wanted)
  } finally {
    await unlock()
  }
}
