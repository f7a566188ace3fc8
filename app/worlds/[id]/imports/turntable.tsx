import { useCallback, useState, type ReactNode } from 'react'
import type { RenderJob } from '@/engine/render/job'
import { clamp } from '@/engine/world/coordinates'
import type { Editor } from '../editor/editor'
import { JobPicture } from './job-picture'

export interface Pose {
  width: number
  height: number
  yaw: number
  pitch: number
}

interface TurntableProps {
  editor: Editor
  label: string
  width: number
  height: number
  job(pose: Pose): RenderJob
}

const ARROWS: Record<string, [right: number, down: number]> = {
  ArrowLeft: [-30, 0],
  ArrowRight: [30, 0],
  ArrowUp: [0, -20],
  ArrowDown: [0, 20],
}

/** A picture that is turned by dragging, or with the arrow keys. */
export function Turntable({ editor, label, width, height, job }: TurntableProps): ReactNode {
  const [angles, setAngles] = useState({ yaw: 32, pitch: 26 })
  const turn = (right: number, down: number): void =>
    setAngles(({ yaw, pitch }) => ({ yaw: yaw - right * 0.5, pitch: clamp(pitch + down * 0.4, 2, 89) }))
  return (
    <JobPicture
      {...{ editor, width, height }}
      job={useCallback(() => job({ width, height, ...angles }), [job, width, height, angles])}
      role="img"
      aria-label={label}
      tabIndex={0}
      className="w-full shrink-0 cursor-grab touch-none rounded-lg bg-linear-to-b from-[#2d3440] to-[#1d2129]"
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={({ buttons, movementX, movementY }) => buttons && turn(movementX, movementY)}
      onKeyDown={(event) => {
        if (!ARROWS[event.key]) return
        event.preventDefault()
        turn(...ARROWS[event.key])
      }}
    />
  )
}
