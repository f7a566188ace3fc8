import { z } from 'zod'

export const SELECT_OPTIONS = {
  moveStep: z
    .enum(['1', '0.5', '0.25', 'free'])
    .default('1')
    .meta({ title: 'Snap', labels: { 1: '1 m', 0.5: '½', 0.25: '¼', free: 'Off' } }),
  turnStep: z
    .enum(['90', '45', '15', 'free'])
    .default('15')
    .meta({ title: 'Snap', labels: { 90: '90°', 45: '45°', 15: '15°', free: 'Off' } }),
  scaleStep: z
    .enum(['0.5', '0.25', '0.1', 'free'])
    .default('0.1')
    .meta({ title: 'Snap', labels: { 0.5: '½', 0.25: '¼', 0.1: '0.1', free: 'Off' } }),
  scaleGaps: z.boolean().default(true).meta({ title: 'Scale the gaps in a group too' }),
}
