import { useState, type ReactNode } from 'react'
import { messageOf } from '@/app/data/studio'
import { FileField } from '@/app/ui/file-field'
import { readPngHeightmap } from '@/engine/formats/png-heightmap'
import { stampFromSamples, type StampImage as Stamp } from '@/engine/tools/terrain/stamp-image'
import type { Workbench } from '@/engine/tools/workbench'

const MAX_MEGABYTES = 64
const DECODED_SIDE = 512

/** A PNG is read by us, since a canvas would keep only 8 of its 16 bits. */
async function readStamp(file: File): Promise<Stamp> {
  if (file.size > MAX_MEGABYTES * 2 ** 20) throw new Error(`A stamp’s image may be ${MAX_MEGABYTES} MB at most.`)
  const bytes = new Uint8Array(await file.arrayBuffer())
  if (bytes[1] === 0x50 && bytes[2] === 0x4e) {
    const { columns, rows, samples } = readPngHeightmap(bytes)
    return stampFromSamples(file.name, columns, rows, samples)
  }
  const image = await createImageBitmap(file).catch(() =>
    Promise.reject(new Error(`“${file.name}” is not a PNG, JPEG or WebP image.`)),
  )
  const scale = Math.min(1, DECODED_SIDE / Math.max(image.width, image.height))
  const [width, height] = [image.width, image.height].map((side) => Math.ceil(side * scale))
  const context = new OffscreenCanvas(width, height).getContext('2d')!
  context.drawImage(image, 0, 0, width, height)
  const { data } = context.getImageData(0, 0, width, height)
  const greys = Array.from(
    { length: width * height },
    (_, at) => (data[at * 4] + data[at * 4 + 1] + data[at * 4 + 2]) * data[at * 4 + 3],
  )
  return stampFromSamples(file.name, width, height, greys)
}

export function StampImage({ workbench }: { workbench: Workbench }): ReactNode {
  const [error, setError] = useState<string>()
  function read(file: File | undefined): void {
    setError(undefined)
    if (file)
      readStamp(file).then(
        (stampImage) => workbench.setOptions({ stampImage }),
        (cause: unknown) => setError(messageOf(cause)),
      )
  }
  return (
    <>
      <FileField
        label="Stamp image"
        hint={workbench.options.stampImage?.name ?? 'Greyscale: white is high'}
        accept="image/png,image/jpeg,image/webp"
        file={undefined}
        onChange={read}
      />
      {error && (
        <p role="alert" className="text-xs wrap-anywhere text-bad">
          {error}
        </p>
      )}
    </>
  )
}
