import type { Line } from './play/dialogue'

/** A whole fetch quest to play and to copy from, and some small talk. By dialogue, then by line. */
export const BUILTIN_DIALOGUES: Record<
  string,
  { name: string; lines: Record<string, Omit<Line, 'dialogue' | 'order'>> }
> = {
  wolves: {
    name: 'Wolves at the fold',
    lines: {
      'wolves-after': {
        opens: true,
        when: [{ type: 'flag', flag: 'wolves-done' }],
        text: 'The flock sleeps well, and so do I. Thank you again.',
      },
      'wolves-waiting': {
        opens: true,
        when: [{ type: 'flag', flag: 'wolves-asked' }],
        text: 'Any luck with those wolves?',
        choices: [
          { text: 'Here are two pelts.', effects: [{ type: 'take', item: 'pelt', count: 2 }], next: 'wolves-reward' },
          { text: 'Not yet.' },
        ],
      },
      'wolves-greeting': {
        opens: true,
        text: 'Wolves took two of my lambs last night. Bring me two pelts, and my father’s sword is yours.',
        choices: [
          { text: 'I’ll see to it.', effects: [{ type: 'setFlag', flag: 'wolves-asked' }], next: 'wolves-send-off' },
          { text: 'Not today.' },
        ],
      },
      'wolves-send-off': {
        text: 'Take these. Eat one if it goes badly.',
        effects: [{ type: 'give', item: 'apple', count: 3 }],
      },
      'wolves-reward': {
        text: 'That’s them, all right. The sword is yours.',
        effects: [
          { type: 'setFlag', flag: 'wolves-done' },
          { type: 'give', item: 'sword', count: 1 },
          { type: 'experience', skill: 'speech', amount: 100 },
        ],
        choices: [
          {
            text: 'A sword is little use without a shield.',
            when: [{ type: 'skill', skill: 'speech', level: 2 }],
            next: 'wolves-shield',
          },
          { text: 'Thank you.' },
        ],
      },
      'wolves-shield': {
        text: 'You drive a hard bargain. Go on, then.',
        effects: [{ type: 'give', item: 'shield', count: 1 }],
      },
    },
  },
  apples: {
    name: 'Apples for sale',
    lines: {
      'apples-greeting': {
        opens: true,
        text: 'Fine day for it. Apples, two coins each?',
        choices: [
          {
            text: 'I’ll take one.',
            effects: [
              { type: 'take', item: 'coins', count: 2 },
              { type: 'give', item: 'apple', count: 1 },
            ],
            next: 'apples-greeting',
          },
          { text: 'No, thank you.' },
        ],
      },
    },
  },
}
