import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { ensureChromium } from './chromium.js'
import { ROOT, run } from './run.js'
import { buildAll, SERVER_BUNDLE } from './steps.js'

const entryOf = (name) => join(ROOT, 'bench', name, 'main.ts')
const known = readdirSync(join(ROOT, 'bench')).filter((name) => existsSync(entryOf(name)))
const [name, ...rest] = process.argv.slice(2)
if (!known.includes(name)) {
  console.error(`Name a benchmark: ${known.map((each) => `npm run bench -- ${each}`).join(', or ')}.`)
  process.exit(1)
}

await buildAll()
const outdir = join(ROOT, 'bench', 'results', 'code')
await (await import('esbuild')).build({ ...SERVER_BUNDLE, entryPoints: { [name]: entryOf(name) }, outdir })
run(process.execPath, [join(outdir, `${name}.js`), ...rest], { env: { CHROMIUM_PATH: await ensureChromium() } })
