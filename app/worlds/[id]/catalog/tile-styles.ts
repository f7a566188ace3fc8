import { PERMISSION_COLOURS } from '@/engine/view/permission-colours'
import type { Permission } from '@/engine/world/catalog'

/** A shared rule and not an element, since a footprint may have a thousand tiles. The dark edge shows it on any model. */
function marked(permission: Permission, path: string, alpha: string): string {
  const line = (colour: string, width: number): string =>
    `<path d="${path}" stroke="${colour}" stroke-width="${width}"/>`
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20" fill="none" stroke-linecap="round">${line('#0009', 4.4)}${line('#fff', 2.4)}</svg>`
  return `[data-permission=${permission}] { background: url("data:image/svg+xml,${encodeURIComponent(svg)}") center / min(85%, 22px) no-repeat ${PERMISSION_COLOURS[permission]}${alpha} }`
}

/** Each permission has a mark as well as a colour: a dot, a wave and a cross. */
export const TILE_STYLES = [
  marked('open', 'M10 9.4a.6 .6 0 1 0 .01 0', '26'),
  marked('fly-only', 'M3 11q3.5-7 7-1t7-1', '73'),
  marked('blocked', 'M5 5l10 10M15 5L5 15', '73'),
].join('\n')
