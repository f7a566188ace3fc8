import type { ReactNode } from 'react'
import { useSignals } from '@/app/data/use-signals'
import { centreOf } from '@/engine/world/polygon'
import type { Comparison } from './comparison'

/** For the minimap, whose units are metres. */
export function PlaceDots({ comparison, radius }: { comparison: Comparison; radius: number }): ReactNode {
  useSignals(comparison.changed)
  return comparison.changes.places.map((place, index) => (
    <circle
      key={index}
      cx={centreOf(place).x}
      cy={centreOf(place).y}
      r={radius}
      vectorEffect="non-scaling-stroke"
      className={`stroke-base stroke-[1.5] ${place === comparison.selected ? 'fill-accent' : 'fill-ink'}`}
    />
  ))
}
