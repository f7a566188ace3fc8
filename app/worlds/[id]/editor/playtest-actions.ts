import { messageOf } from '@/app/data/studio'
import { toast } from '@/app/ui/toasts'
import { playerStartsOf } from '@/engine/build/compile-gameplay'
import { SPEEDS, type Control } from '@/engine/playtest/controls'
import type { Report } from '@/engine/playtest/news'
import type { EditorAction } from './actions'
import type { Editor } from './editor'
import { chooseRecordingFile, saveRecordingFile } from './playtest-files'
import type { Playtests } from './playtests'
import { toggle } from './view-actions'

const reportOf = ({ playtest }: Editor): Report => playtest?.controls.report ?? {}
const running = ({ playtest }: Editor): boolean => Boolean(playtest?.connected)
const replaying = ({ playtest }: Editor): boolean => playtest?.mode === 'replay'
const live = (editor: Editor): boolean => running(editor) && !replaying(editor)

const control = (label: string, key: string, make: (report: Report) => Control): EditorAction => ({
  label,
  keys: [key],
  forReviewers: true,
  available: running,
  run: (editor) => editor.playtests.send(make(reportOf(editor))),
})

function changeSpeed(label: string, key: string, by: number): EditorAction {
  const next = ({ pace }: Report): (typeof SPEEDS)[number] => SPEEDS[SPEEDS.indexOf(pace?.speed ?? 1) + by]
  return {
    ...control(label, key, (report) => ({ type: 'speed', speed: next(report) })),
    available: (editor) => running(editor) && next(reportOf(editor)) !== undefined,
  }
}

const pick = (label: string, key: string, what: Playtests['picking'], available: typeof live): EditorAction => ({
  label,
  keys: [key],
  forReviewers: true,
  available: (editor) => available(editor) && !editor.workbench.dragging,
  checked: ({ playtests }) => playtests.picking === what,
  run: ({ playtests }) => playtests.pick(playtests.picking === what ? undefined : what),
})

const withRecording = (
  label: string,
  take: (bytes: Uint8Array<ArrayBuffer>, editor: Editor) => unknown,
): EditorAction => ({
  label,
  forReviewers: true,
  available: live,
  run: (editor) =>
    void editor
      .playtest!.recording()
      .then((bytes) => take(bytes, editor))
      .catch((error: unknown) => toast(messageOf(error))),
})

export const PLAYTEST_ACTIONS = {
  walk: {
    label: 'Walk',
    keys: ['Q'],
    forReviewers: true,
    available: ({ shown }) => shown.playing,
    checked: ({ workbench }) => !workbench.tool,
    run: ({ workbench }) => workbench.chooseTool(undefined),
  },
  play: toggle('Play the draft', 'playing', 'Tab'),
  playFromHere: {
    label: 'Play from here',
    keys: ['Ctrl+Enter'],
    forReviewers: true,
    run({ playtests, menuAt, workbench, mainOrbit }) {
      const [x, y] = mainOrbit.target
      playtests.playFrom(menuAt?.ground ?? workbench.pointer.ground ?? { x, y })
    },
  },
  playFromStart: {
    label: 'Play from the player start',
    forReviewers: true,
    run({ playtests, workbench: { draft } }) {
      if (playtests.together) playtests.playFrom(playerStartsOf(draft.content, draft.terrain.bounds)[0])
      else playtests.playSolo()
    },
  },
  playTogether: {
    label: 'Play together',
    allowed: ({ frozen }) => !frozen,
    available: ({ playtests }) => !playtests.joining,
    checked: ({ playtests }) => playtests.together,
    run: ({ playtests }) => (playtests.together ? playtests.playSolo() : void playtests.playTogether()),
  },

  pause: {
    ...control('Pause', 'Shift+F', ({ pace }) => ({ type: 'pause', on: !pace?.paused })),
    checked: (editor) => Boolean(reportOf(editor).pace?.paused),
  },
  step: control('Step one tick', 'Shift+N', () => ({ type: 'step' })),
  slower: changeSpeed('Slower', '<', -1),
  faster: changeSpeed('Faster', '>', 1),
  restartPlaytest: { ...control('Reset the playtest', 'Shift+R', () => ({ type: 'reset' })), available: live },

  teleport: pick('Teleport', 'Shift+G', 'teleport', live),
  inspectCreature: pick('Inspect a creature', 'Shift+E', 'inspect', running),
  invulnerable: {
    ...control('Invulnerable', 'Shift+V', ({ self }) => ({ type: 'invulnerable', on: !self?.invulnerable })),
    available: live,
    checked: (editor) => Boolean(reportOf(editor).self?.invulnerable),
  },
  playAs: {
    label: 'Play as…',
    keys: ['Shift+Y'],
    forReviewers: true,
    available: live,
    run: (editor) => editor.openDialog({ name: 'playAs' }),
  },
  playtestPanel: {
    label: 'My flags, items and experience',
    forReviewers: true,
    available: running,
    run: (editor) => editor.show({ rightPanel: true, rightTab: 'playtest' }),
  },

  replayPlaytest: withRecording('Replay this playtest', (bytes, { playtests }) => playtests.openRecording(bytes)),
  saveRecording: withRecording('Save the recording', saveRecordingFile),
  openRecording: { label: 'Open a recording…', forReviewers: true, run: chooseRecordingFile },
  closeReplay: {
    label: 'Close the replay',
    forReviewers: true,
    available: replaying,
    run: ({ playtests }) => playtests.closeReplay(),
  },
} satisfies Record<string, EditorAction>
