import { z } from 'zod'
import { regionField } from '../region'
import type { WorldFormat } from '../world-format'

const glbOptions = z.object({
  region: regionField,
  groundStep: z.int().min(1).max(256).optional().meta({
    title: 'Ground step',
    unit: 'm',
    unset: '1, or more for over a million tiles',
    description: 'Metres from one vertex of the ground to the next in a .glb.',
  }),
})
export type GlbOptions = z.infer<typeof glbOptions>

export const glbScene: WorldFormat<object, GlbOptions> = {
  description: 'a glTF scene',
  extensions: ['.glb'],
  exportOptions: glbOptions,
  async *write(world, read, job) {
    // Its library takes longer to load than most other formats take to run.
    const { writeGlb } = await import('./write-glb')
    yield { path: job.name, bytes: await writeGlb(world, read, job) }
  },
}
