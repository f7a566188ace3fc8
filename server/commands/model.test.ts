import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { TinyGltf } from '../../engine/formats/gltf/testing/tiny-gltf'
import type { UploadedFile } from '../../engine/formats/gltf/upload'
import { OperatorError } from '../operator-error'
import { model, readModelFiles } from './model'

const triangle = new TinyGltf().draw({}, { scale: [0.1, 2, 1] })
let folder: string

beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), 'worldloom-model-'))
})
afterEach(async () => {
  vi.restoreAllMocks()
  await rm(folder, { recursive: true })
})

/** Gives the path of the first. */
async function saved(files: UploadedFile[]): Promise<string> {
  for (const { name, bytes } of files) {
    await mkdir(dirname(join(folder, name)), { recursive: true })
    await writeFile(join(folder, name), bytes)
  }
  return join(folder, files[0].name)
}

async function printed(path: string, json: boolean): Promise<string> {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  await model(path, { json })
  return log.mock.calls.join('\n')
}

test('--json prints the triangles, size, animations and warnings', async () => {
  const output = await printed(await saved(triangle.files()), true)
  expect(output).toBe('{"triangles":1,"size":[0.1,2,0],"animations":[],"warnings":[]}')
})

test('without --json it prints a summary', async () => {
  expect(await printed(await saved(triangle.files('sail.gltf')), false)).toMatch(/^sail\nTriangles: 1\n.*0.1 × 2 × 0/s)
})

test('only the companions that the file names are read, however they are spelled', async () => {
  const other = { name: 'other.glb', bytes: triangle.glb() }
  const path = await saved([...triangle.files('model.gltf', 'DATA\\caf%C3%A9.bin', 'data/cafe\u0301.bin'), other])
  expect((await readModelFiles(path)).map(({ name }) => name.normalize())).toEqual(['model.gltf', 'data/café.bin'])
})

test('a companion outside the model’s folder is not read', async () => {
  for (const uri of ['../model.bin', join(folder, 'model.bin')]) {
    const path = await saved(triangle.files('inner/model.gltf', uri, 'model.bin'))
    await expect(model(path, {})).rejects.toThrow(/model.bin", which is missing. Nothing outside/)
  }
})

test('a missing file or a folder is an error of one line', async () => {
  const absent = join(folder, 'absent.glb')
  await expect(model(absent, {})).rejects.toEqual(new OperatorError(`Cannot read ${absent}: there is no such file.`))
  await expect(model(folder, {})).rejects.toThrow(/is not a file/)
})
