import { FLOAT_SECONDS, type GameLook, type Label } from '@/engine/view/label'

/** What shows one label. Text only ever goes into `textContent`. */
export interface LabelElement {
  element: HTMLElement
  fill(label: Label): void
}

const PLACED = 'absolute top-0 left-0 text-xs font-semibold'
const TAG = `${PLACED} max-w-56 truncate rounded-full px-2 py-0.5 text-black/85 shadow`
const TEXT = `${PLACED} max-w-56 truncate rounded bg-black/45 px-1.5 py-px text-white`
const MOVING = `${PLACED} will-change-[translate]`
/** A dark rim, so that it reads on snow and sand with no box to hide the fight. */
const RIMMED = '[paint-order:stroke] [-webkit-text-stroke:3px_#14161b]'

function span(className: string, ...children: HTMLElement[]): HTMLElement {
  const element = Object.assign(document.createElement('span'), { className })
  element.append(...children)
  return element
}

function editorLabel({ colour }: Label): LabelElement {
  const element = span(colour ? TAG : TEXT)
  return {
    element,
    fill({ text, colour, beside }) {
      element.textContent = text
      element.style.background = colour ?? ''
      element.style.maxWidth = beside ? 'none' : ''
    },
  }
}

function plate(): LabelElement {
  const dots = [0, 1, 2].map(() => span('size-[3px] rounded-full bg-on-accent'))
  const mark = span(
    'mb-1 flex h-4 w-5 items-center justify-center gap-0.5 rounded-lg rounded-bl-xs bg-accent ring-1 ring-black/60',
    ...dots,
  )
  const name = span(`max-w-40 truncate px-0.5 ${RIMMED}`)
  const level = span('block h-full origin-left bg-current motion-safe:transition-[scale]')
  const bar = span('my-px h-1.5 w-11 overflow-hidden rounded-full bg-base ring-1 ring-base', level)
  const element = span(`${MOVING} flex flex-col items-center`, mark, name, bar)
  return {
    element,
    fill({ text, ink, health, talks }) {
      name.textContent = text
      element.style.color = ink ?? ''
      level.style.scale = `${health ?? 1} 1`
      mark.hidden = !talks
      bar.hidden = health === undefined
    },
  }
}

function speech(): LabelElement {
  const words = span(
    'line-clamp-8 rounded-xl bg-ink px-2.5 py-1 text-center font-medium wrap-anywhere text-[#14161b] shadow-md',
  )
  const tail = span('-mt-px mb-px h-2 w-3 bg-ink [clip-path:polygon(0_0,100%_0,50%_100%)]')
  const element = span(`${MOVING} flex w-max max-w-52 flex-col items-center *:max-w-full`, words, tail)
  return { element, fill: ({ text }) => void (words.textContent = text) }
}

/** Plain walking is named too, but quietly, since it is nearly always there. */
function action(): LabelElement {
  const element = span(`${MOVING} z-10 rounded px-1.5 py-0.5 whitespace-nowrap`)
  return {
    element,
    fill({ text, ink }) {
      element.textContent = text
      Object.assign(element.style, { color: ink ?? '#fff', background: ink ? '#14161b' : '#14161b99' })
    },
  }
}

function floatingNumber(className: string): LabelElement {
  const number = span(`block font-extrabold whitespace-nowrap ${className}`)
  const rise = matchMedia('(prefers-reduced-motion: reduce)').matches
    ? {}
    : { scale: [1.7, 1, 1, 1], translate: ['0 0', '0 -8px', '0 -20px', '0 -24px'] }
  number.animate(
    { ...rise, opacity: [1, 1, 1, 0], offset: [0, 0.14, 0.75, 1] },
    { duration: FLOAT_SECONDS * 1000, fill: 'forwards' },
  )
  return { element: span(MOVING, number), fill: ({ text }) => void (number.textContent = text) }
}

const GAME_LOOKS: Record<GameLook, () => LabelElement> = {
  plate,
  speech,
  action,
  harm: () => floatingNumber(`text-xl text-[#ff6b5c] ${RIMMED}`),
  heal: () => floatingNumber(`text-xl text-good ${RIMMED}`),
  // A nought on a shield.
  block: () => floatingNumber('rounded-t-xs rounded-b-full bg-[#2f62b0] px-1 pb-0.5 text-white ring-2 ring-[#dfeaff]'),
}

export const createLabelElement = (label: Label): LabelElement =>
  label.look ? GAME_LOOKS[label.look]() : editorLabel(label)
