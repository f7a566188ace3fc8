import { useRouter } from 'next/navigation'
import { useState, type ReactNode } from 'react'
import { MAX_WORLD_SIZE } from '@/engine/world/coordinates'
import { studio } from './data/studio'
import { Button } from './ui/button'
import { Dialog, DialogButtons } from './ui/dialog'
import { Checkbox, Choice, Field } from './ui/field'
import { FileField } from './ui/file-field'
import { Form } from './ui/form'

const STARTS = [['island', 'Island'], ['hills', 'Hills'], ['flat', 'Flat'], ['heightmap', 'Heightmap']] as const // prettier-ignore

export function NewWorldDialog({ onClose }: { onClose(): void }): ReactNode {
  const router = useRouter()
  const [start, setStart] = useState<(typeof STARTS)[number][0]>('island')
  const [file, setFile] = useState<File>()
  const [opening, setOpening] = useState(false)

  async function create({ name, width, height, seed, min, max, nature }: Record<string, string>): Promise<void> {
    const { id } = await (start === 'heightmap'
      ? studio.json<{ id: string }>(
          'POST',
          `/worlds/from-heightmap?${new URLSearchParams({ name, min, max, nature: String(!!nature) })}`,
          file,
        )
      : studio.json<{ id: string }>('POST', '/worlds', {
          name,
          width: Number(width),
          height: Number(height),
          template: start,
          nature: !!nature,
          seed: /^\d{1,15}$/.test(seed) ? Number(seed) : seed || undefined,
        }))
    setOpening(true)
    router.push(`/worlds/${id}`)
  }

  const side = { type: 'number', min: 1, max: MAX_WORLD_SIZE, defaultValue: 256, required: true }
  return (
    <Dialog
      title="New world"
      description="A tile is one metre a side. You can reshape all of it afterwards."
      onClose={onClose}
    >
      <Form onSubmit={create}>
        {({ busy, error }) => (
          <>
            <Field label="Name" name="name" maxLength={80} required autoFocus autoComplete="off" />
            <Choice label="Start from" value={start} options={STARTS} onChange={setStart} />
            {start === 'heightmap' ? (
              <div key="image" className="grid grid-cols-2 gap-4">
                <div className="col-span-2">
                  <FileField
                    label="Heightmap PNG"
                    hint="Choose or drop a greyscale image. One pixel is one tile corner."
                    accept=".png,image/png"
                    required
                    file={file}
                    onChange={setFile}
                  />
                </div>
                <Field label="Height of black (m)" name="min" type="number" step="any" defaultValue={0} required />
                <Field label="Height of white (m)" name="max" type="number" step="any" defaultValue={70} required />
              </div>
            ) : (
              <div key="size" className="grid auto-cols-fr grid-flow-col gap-4">
                <Field label="Width" name="width" {...side} />
                <Field label="Height" name="height" {...side} />
                {start !== 'flat' && (
                  <Field label="Seed" name="seed" placeholder="Random" maxLength={200} autoComplete="off" />
                )}
              </div>
            )}
            {start !== 'flat' && <Checkbox label="Plant trees, bushes and rocks" name="nature" defaultChecked />}
            {error}
            {busy && <p className="text-muted">Making the ground. The largest worlds take about a minute.</p>}
            <DialogButtons onCancel={onClose}>
              <Button type="submit" look="primary" busy={busy || opening}>
                Create world
              </Button>
            </DialogButtons>
          </>
        )}
      </Form>
    </Dialog>
  )
}
