import { parse, resolve } from 'node:path'
import { checkSnapshot } from '../../engine/build/checks/checker'
import { summariseProblems } from '../../engine/build/checks/problem'
import { compile } from '../../engine/build/compile'
import type { ChannelInfo } from '../api/types'
import { OperatorError } from '../operator-error'
import { BUILD_EXTENSION, readBuildFile, writeBuildFile } from '../standalone/build-file'
import { lineOf } from './check'
import { optionsOf, warnOfUnused, type Flags } from './format-flags'
import { openWorld } from './open-world'
import { replaceFile } from './replace-files'
import { showResult } from './show-progress'
import { studioCommand, type StudioFlags } from './studio-command'

export async function build(input: string, output: string, flags: Flags & StudioFlags): Promise<void> {
  if (resolve(input) === resolve(output))
    throw new OperatorError(`The build would overwrite ${input}. Name another file.`)
  const [, sort, which] = /^(release|channel):(.+)$/.exec(input) ?? []
  if (sort) return download(sort, which, output, flags)
  await replaceFile(output, await buildHere(input, flags))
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

function download(sort: string, which: string, output: string, flags: StudioFlags): Promise<void> {
  return studioCommand(flags, async ({ studio, world, call }) => {
    const name = encodeURIComponent(which)
    const version = sort === 'release' ? name : (await call<ChannelInfo>('GET', `/channels/${name}`)).version
    const path = `/worlds/${encodeURIComponent(world)}/releases/${version}/build${BUILD_EXTENSION}`
    const bytes = Buffer.from(await (await studio.request('GET', path)).arrayBuffer())
    const head = await readBuildFile(bytes)
    await replaceFile(output, bytes)
    return [head, output]
  })
}
