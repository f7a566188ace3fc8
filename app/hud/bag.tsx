import { HardHat, Shield, Shirt, Sword, type LucideIcon } from 'lucide-react'
import { Tooltip } from 'radix-ui'
import { useState, type KeyboardEvent, type ReactNode } from 'react'
import type { GameClient } from '@/engine/game/client'
import type { Interaction } from '@/engine/view/game-view'
import { INVENTORY_SIZE, SLOTS, type Item, type Slot } from '@/engine/world/play/item'
import { sameItems } from '@/engine/world/same-items'
import { formatNumber } from '../data/format'
import { useWatched } from '../data/use-watched'
import { useHud } from './hud'
import { SLOT_NAMES } from './item-facts'
import { ItemPlace, type Holding } from './item-place'
import { keepPlaces } from './keep-places'
import { useCatalog } from './use-catalog'

const SLOT_ICONS: Record<Slot, LucideIcon> = { head: HardHat, body: Shirt, weapon: Sword, shield: Shield }

/** What is worn, and what is carried. */
export function Bag(): ReactNode {
  const { client } = useHud()
  const { items } = useCatalog()
  const { inventory, equipment } = useWatched(client.changed, () => client.character)
  const counts = new Map(inventory.flatMap(({ item, count }) => (items.has(item) ? [[item, count]] : [])))
  const [before, setBefore] = useState<(string | undefined)[]>([])
  const order = keepPlaces(before, [...counts.keys()])
  if (!sameItems(order, before)) setBefore(order)
  const carried = order.map((id) => (id ? carriedAs(client, id, items.get(id)!, counts.get(id)!) : undefined))
  function wornOn(slot: Slot): Holding | undefined {
    const item = items.get(equipment.find((worn) => worn.slot === slot)?.item ?? '')
    return item && { item, count: 1, uses: [{ verb: 'Take off', run: () => client.takeOff(slot) }], drops: [] }
  }
  const total = (field: 'damage' | 'armour'): string =>
    formatNumber(equipment.reduce((sum, { item }) => sum + (items.get(item)?.[field] ?? 0), 0))
  // A catalog change can leave a player with more than there are places for, and none of it may be out of reach.
  const places = Math.max(INVENTORY_SIZE, carried.length)
  const grid = 'grid grid-cols-[repeat(auto-fill,var(--place))] gap-(--gap)'
  return (
    <Tooltip.Provider delayDuration={250} disableHoverableContent>
      <div
        onKeyDown={moveFocus}
        className="w-[calc(var(--columns)*(var(--place)+var(--gap))-var(--gap))] max-w-full [--columns:6] [--gap:4px] short:[--columns:8] short:[--gap:3px]"
      >
        <div
          role="group"
          aria-label="Worn"
          className={`mb-2.5 border-b border-white/10 pb-2.5 short:mb-1.5 short:pb-1.5 ${grid}`}
        >
          {SLOTS.map((slot, index) => (
            <ItemPlace
              key={slot}
              name={SLOT_NAMES[slot]}
              icon={SLOT_ICONS[slot]}
              holding={wornOn(slot)}
              first={index === 0}
            />
          ))}
          <p className="col-[5/-1] grid content-center justify-items-end pr-0.5 text-xs leading-4 whitespace-nowrap text-muted tabular-nums">
            <span>
              Damage <b className="font-semibold text-ink">+{total('damage')}</b>
            </span>
            <span>
              Armour <b className="font-semibold text-ink">+{total('armour')}</b>
            </span>
          </p>
        </div>
        <div role="group" aria-label="Carried" className={grid}>
          {Array.from({ length: places }, (_, index) => (
            <ItemPlace key={index} holding={carried[index]} />
          ))}
        </div>
      </div>
    </Tooltip.Provider>
  )
}

function carriedAs(client: GameClient, id: string, item: Item, count: number): Holding {
  const uses: Interaction[] = []
  if (item.slot) uses.push({ verb: 'Wear', run: () => client.wear(id) })
  if (item.heals) uses.push({ verb: 'Eat or drink', run: () => client.use(id) })
  const drops = [{ verb: count > 1 ? 'Drop one' : 'Drop', run: () => client.drop(id, 1) }]
  if (count > 1) drops.push({ verb: 'Drop all', run: () => client.drop(id) })
  return { item, count, uses, drops }
}

const ARROWS: Record<string, [right: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}

/** By where the places are on the screen, since the number of columns depends on the room. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const arrow = ARROWS[event.key]
  if (!arrow) return
  event.preventDefault()
  const from = (event.target as HTMLElement).getBoundingClientRect()
  const ahead = [...event.currentTarget.querySelectorAll('button')].flatMap((place) => {
    const to = place.getBoundingClientRect()
    const [right, down] = [to.x - from.x, to.y - from.y]
    return right * arrow[0] + down * arrow[1] > 1 ? { place, distance: Math.hypot(right, down) } : []
  })
  ahead.sort((a, b) => a.distance - b.distance)[0]?.place.focus()
}
