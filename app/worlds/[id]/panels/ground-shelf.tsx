import { Pencil, Plus } from 'lucide-react'
import { useCallback, type ReactNode } from 'react'
import { Button } from '@/app/ui/button'
import { colourBytes } from '@/engine/world/colour'
import type { Ground } from '@/engine/world/catalog'
import type { Editor } from '../editor/editor'
import { Shelf } from './shelf'
import { LazyPicture } from './thumbnail'
import { useCollections } from './use-collections'

const SWATCH_PIXELS = 100

export function GroundShelf({ editor }: { editor: Editor }): ReactNode {
  const { workbench } = editor
  useCollections(workbench.draft, 'grounds')
  const { grounds } = workbench.draft.content
  const chosen = workbench.options.ground
  const items = [...grounds]
    .sort(([, a], [, b]) => a.name.localeCompare(b.name))
    .map(([id, ground]) => ({
      id,
      name: ground.name,
      category: 'Ground',
      picture: <Swatch editor={editor} ground={ground} />,
    }))
  return (
    <>
      <div className="grid grid-cols-2 gap-1.5">
        <Button icon={Plus} onClick={() => editor.openDialog({ name: 'ground' })}>
          Add ground
        </Button>
        <Button
          icon={Pencil}
          disabled={!grounds.has(chosen)}
          onClick={() => editor.openDialog({ name: 'ground', replacing: chosen })}
        >
          Edit ground
        </Button>
      </div>
      <Shelf items={items} chosen={chosen} onChoose={(ground) => workbench.setOptions({ ground })} />
    </>
  )
}

/** The texture, shifted to the ground's colour as the renderer shifts it. */
function Swatch({ editor, ground }: { editor: Editor; ground: Ground }): ReactNode {
  const draw = useCallback(() => {
    const textures = editor.view.textures.ground(ground, SWATCH_PIXELS / (ground.texture?.repeat ?? 1))
    if (!textures) return undefined
    const { levels } = textures.colour
    const { width, height, data } = levels.findLast((level) => level.width >= SWATCH_PIXELS) ?? levels[0]
    const shift = colourBytes(ground.colour).map((byte, channel) => byte - textures.mean[channel])
    return new ImageData(
      Uint8ClampedArray.from(data, (byte, at) => (at % 4 === 3 ? 255 : byte + shift[at % 4])),
      width,
      height,
    )
  }, [editor, ground])
  const style = {
    background: ground.colour,
    imageRendering: ground.texture?.crisp ? ('pixelated' as const) : undefined,
  }
  return <LazyPicture editor={editor} draw={draw} style={style} />
}
