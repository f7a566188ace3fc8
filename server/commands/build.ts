import { parse, resolve } from 'node:path'
import { checkSnapshot } from '../../engine/build/checks/checker'
import { summariseProblems } from '../../engine/build/checks/problem'
import { compile } from '../../engine/build/compile'
import { ApiError, Studio } from '../../engine/client/studio'
import { messageOf, OperatorError } from '../operator-error'
import { BUILD_EXTENSION, readBuildFile, writeBuildFile } from '../standalone/build-file'
import { lineOf } from './check'
import { optionsOf, warnOfUnused, type Flags } from './format-flags'
import { openWorld } from './open-world'
import { replaceFile } from './replace-files'
import { showResult } from './show-progress'

type StudioFlags = { url?: string; token?: string; world?: string }

export async function build(
  input: string,
  output: string,
  { url, token, world, ...flags }: Flags & StudioFlags,
): Promise<void> {
  if (resolve(input) === resolve(output))
    throw new OperatorError(`The build would overwrite ${input}. Name another file.`)
  const [, sort, which] = /^(release|channel):(.+)$/.exec(input) ?? []
  await replaceFile(output, await (sort ? download(sort, which, { url, token, world }) : buildHere(input, flags)))
  showResult(output)
}

async function buildHere(input: string, flags: Flags): Promise<Uint8Array> {
  const options = optionsOf(flags)
  const { name = parse(input).name, format, snapshot, read, write } = await openWorld(input, options)
  warnOfUnused(options, format)
  const find = (hash: string): Promise<Uint8Array | undefined> => read(hash).catch(() => undefined)
  const problems = await checkSnapshot(snapshot, find)
  const errors = problems.filter(({ severity }) => severity === 'error')
  for (const error of errors) console.error(lineOf(error))
  const summary = `${summariseProblems(problems)} in ${input}`
  if (errors.length > 0) throw new OperatorError(`${summary}. A world with errors cannot be built.`)
  if (problems.length > 0) console.error(`${summary}. \`worldloom check\` lists them.`)
  return writeBuildFile({ name, build: await compile(snapshot, read, write) }, find)
}

async function download(sort: string, which: string, { url, token, world }: StudioFlags): Promise<Uint8Array> {
  if (!url || !token || !world)
    throw new OperatorError(`A studio’s ${sort} needs --world, --url or WORLDLOOM_URL, and --token or WORLDLOOM_TOKEN.`)
  const [studio, path, name] = [
    new Studio(url, token),
    `/worlds/${encodeURIComponent(world)}`,
    encodeURIComponent(which),
  ]
  try {
    const version =
      sort === 'release' ? name : (await studio.json<{ version: number }>('GET', `${path}/channels/${name}`)).version
    const response = await studio.request('GET', `${path}/releases/${version}/build${BUILD_EXTENSION}`)
    const bytes = Buffer.from(await response.arrayBuffer())
    await readBuildFile(bytes)
    return bytes
  } catch (error) {
    throw new OperatorError(error instanceof ApiError ? `The studio says: ${error.message}` : messageOf(error))
  }
}
