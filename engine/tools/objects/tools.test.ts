import { describeGesture } from '../testing/gesture-rules'

for (const tool of ['scenery', 'spawns'] as const)
  describeGesture(`the ${tool} tool`, {
    begin: (editor) =>
      editor
        .use(tool, { sceneryKind: 'wall' })
        .press(60, 60)
        .hold(0.1)
        .dragTo(66, 66)
        .hold(0.1)
        .dragTo(71.9, 60)
        .hold(0.1),
  })
