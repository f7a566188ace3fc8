import type { LucideIcon } from 'lucide-react'
import { Tooltip } from 'radix-ui'
import { Fragment, type ReactNode } from 'react'
import type { Interaction } from '@/engine/view/game-view'
import type { Item } from '@/engine/world/play/item'
import { formatNumber } from '../data/format'
import { Thumbnail } from '../stage/thumbnail'
import { useHud } from './hud'
import { itemFacts } from './item-facts'
import { usePresses } from './use-presses'

export interface Holding {
  item: Item
  count: number
  /** A click does the first. */
  uses: Interaction[]
  drops: Interaction[]
}

interface ItemPlaceProps {
  holding?: Holding
  /** Of a slot, with the icon that it shows while it is empty. */
  name?: string
  icon?: LucideIcon
  /** Tab stops here even if it is empty. The arrows reach the other empty ones. */
  first?: boolean
}

const shortCount = new Intl.NumberFormat('en', { notation: 'compact', roundingMode: 'floor' })
const nameOf = ({ item, count }: Holding): string => (count > 1 ? `${item.name} × ${formatNumber(count)}` : item.name)

/** It is the same button whether full or empty, so that eating the last apple does not lose the focus. */
export function ItemPlace({ holding, name, icon: Icon, first }: ItemPlaceProps): ReactNode {
  const { stage, readOnly, openMenu } = useHud()
  const use = readOnly ? undefined : holding?.uses[0]
  function showMenu(place: HTMLElement): void {
    if (!holding) return
    const { left, top, width, height } = place.getBoundingClientRect()
    const interactions = readOnly ? [] : [...holding.uses, ...holding.drops]
    openMenu({
      x: left,
      y: top,
      width,
      height,
      label: holding.item.name,
      heading: <Description holding={holding} />,
      interactions,
    })
  }
  const presses = usePresses((place) => (use ? use.run() : showMenu(place)), showMenu)
  const content = holding ? nameOf(holding) : 'Empty'
  return (
    <Tooltip.Root>
      <Tooltip.Trigger
        {...presses}
        aria-label={name ? `${name}: ${content}` : content}
        aria-disabled={!holding}
        tabIndex={holding || first ? 0 : -1}
        className={`relative grid size-(--place) place-items-center rounded-lg border -outline-offset-2 [-webkit-touch-callout:none] ${holding ? 'border-white/12 bg-radial from-[#566072] to-hover hover:border-accent/70' : 'cursor-default! border-white/5 bg-white/4 text-muted/55'}`}
      >
        {holding ? (
          <>
            <Thumbnail key={holding.item.renderable} stage={stage} renderable={holding.item.renderable} />
            {/* A picture takes a frame to draw, and its model may have to be fetched. */}
            <span className="absolute inset-x-0.5 truncate text-[10px] [[data-drawn]+&]:hidden">
              {holding.item.name}
            </span>
          </>
        ) : (
          Icon && <Icon size={18} />
        )}
        {holding && holding.count > 1 && (
          <span className="absolute right-0 bottom-0 rounded-tl-md rounded-br-[7px] bg-base/85 px-1 text-[10px] leading-3.5 font-semibold tabular-nums">
            {shortCount.format(holding.count)}
          </span>
        )}
      </Tooltip.Trigger>
      {holding && (
        <Tooltip.Portal>
          <Tooltip.Content sideOffset={6} collisionPadding={8} className="pointer-events-none z-30 w-52 floating p-2.5">
            <Description holding={holding} />
            {use && <p className="mt-2 text-xs text-muted">Click: {use.verb.toLowerCase()} · Right click: more</p>}
          </Tooltip.Content>
        </Tooltip.Portal>
      )}
    </Tooltip.Root>
  )
}

function Description({ holding }: { holding: Holding }): ReactNode {
  const { item } = holding
  return (
    <>
      <p className="font-semibold wrap-anywhere text-accent">{nameOf(holding)}</p>
      {item.description && <p className="text-xs wrap-anywhere text-muted">{item.description}</p>}
      <div className="mt-1.5 grid grid-cols-[1fr_auto] gap-x-3 gap-y-0.5 text-xs empty:hidden">
        {itemFacts(item).map(([name, value]) => (
          <Fragment key={name}>
            <span className="text-muted">{name}</span>
            <span className="text-right tabular-nums">{value}</span>
          </Fragment>
        ))}
      </div>
    </>
  )
}
