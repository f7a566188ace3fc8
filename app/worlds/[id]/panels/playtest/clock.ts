import { TICKS_PER_SECOND } from '@/engine/game/protocol'

/** Such as 1:05.3, where the last digit is the tick. */
export function clockOf(tick: number): string {
  const seconds = (tick / TICKS_PER_SECOND) % 60
  return `${Math.floor(tick / TICKS_PER_SECOND / 60)}:${seconds.toFixed(1).padStart(4, '0')}`
}
