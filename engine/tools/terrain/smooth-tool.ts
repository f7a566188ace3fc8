import { sculptingTool, smoothing } from './sculpt'

export const smoothTool = sculptingTool({
  label: 'Smooth',
  keys: ['S'],
  hint: 'Drag to soften bumps and steep edges.',
  brush: smoothing,
})
