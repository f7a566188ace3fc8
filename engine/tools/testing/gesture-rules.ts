import { describe, expect, test } from 'vitest'
import type { Author } from '../../draft/testing/author'
import { canonicalJson } from '../../world/binary'
import { hashBlob } from '../../world/blobs'
import { chunkFormat } from '../../world/chunk'
import { chunksIn, cornersOf } from '../../world/coordinates'
import { boundsOf, landscapeOf } from '../../world/testing/snapshots'
import { TestEditor } from './test-editor'

/** Four chunks meet at (64, 64). */
const BUMPY = landscapeOf(boundsOf(72), (x, y) => ((x * 7 + y * 13) % 5) * 0.4)

/** All of the terrain and every object. */
export function fingerprint({ draft: { terrain, content } }: Author): string {
  const chunks = chunksIn(cornersOf(terrain.bounds)).map((key) => hashBlob(chunkFormat.encode(terrain.chunk(key)!)))
  const objects = Object.entries(content).map(([name, all]) => {
    const json = canonicalJson(Object.fromEntries(all))
    return `${name} ${json.length < 400 ? json : hashBlob(new TextEncoder().encode(json))}`
  })
  return [...chunks, ...objects].join('\n')
}

export interface GestureCase {
  /** Puts in the world what the gesture works on. It must leave no undo step of mine. */
  prepare?(editor: TestEditor): void
  /** Goes across (64, 64), and stops short of the release or of finishing the sketch. */
  begin(editor: TestEditor): void
}

const finish = (editor: TestEditor): TestEditor =>
  editor.release().workbench.sketch && editor.can('finishSketch') ? editor.run('finishSketch') : editor

/** What holds for every tool. */
export function describeGesture(name: string, { prepare, begin }: GestureCase): void {
  async function open(): Promise<[editor: TestEditor, before: string]> {
    const editor = await TestEditor.open(BUMPY)
    prepare?.(editor)
    return [editor.sync(), fingerprint(editor.me)]
  }

  describe(name, () => {
    test('is one undo step, for everyone', async () => {
      const [editor, before] = await open()
      begin(editor)
      const after = fingerprint(finish(editor).sync().other)
      expect(after).not.toBe(before)
      expect(fingerprint(editor.me)).toBe(after)

      expect(fingerprint(editor.undo().sync().other)).toBe(before)
      expect(editor.can('undo')).toBe(false)
      expect(fingerprint(editor.run('redo').me)).toBe(after)
    })

    test('leaves no trace and no undo step when it is cancelled', async () => {
      const [editor, before] = await open()
      begin(editor)
      expect(editor.sync().workbench.busy).toBe(true)
      finish(editor.cancel().cancel().hold(0.1)).sync()
      expect([fingerprint(editor.me), fingerprint(editor.other)]).toEqual([before, before])
      expect([editor.can('undo'), editor.can('redo')]).toEqual([false, false])
    })

    test('is undone without what a second author raised and placed there meanwhile', async () => {
      const interfere = (editor: TestEditor): TestEditor => {
        editor.other.raise({ x: 64, y: 64, radius: 6 }, 2)
        editor.other.change([
          { op: 'put', collection: 'spawns', id: 'theirs', value: { kind: 'wolf', x: 64, y: 64, rotation: 0 } },
        ])
        return editor.sync()
      }
      const [editor] = await open()
      const expected = fingerprint(interfere(editor).me)
      editor.other.history.undo()
      editor.other.history.undo()
      begin(editor.sync())
      finish(interfere(editor.sync())).sync().undo().sync()
      expect([fingerprint(editor.me), fingerprint(editor.other)]).toEqual([expected, expected])
    })

    test('writes nothing for a reviewer', async () => {
      const [editor] = await open()
      editor.workbench.setEditable(false)
      begin(editor)
      expect(finish(editor).me.outbox).toEqual([])
    })
  })
}
