import { acceptCompletion, autocompletion, type CompletionSource } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { yaml } from '@codemirror/lang-yaml'
import { setDiagnostics } from '@codemirror/lint'
import { Compartment, EditorState, StateEffect, StateField, Transaction } from '@codemirror/state'
import { Decoration, EditorView, keymap, lineNumbers, tooltips, WidgetType, type DecorationSet } from '@codemirror/view'
import type { Fault, Reading } from '@/engine/formats/descriptor'
import { completeDescriptor } from '@/engine/formats/descriptor-completion'
import { codeTheme } from './code-theme'
import type { SpawnText } from './spawn-text'

/** The name behind an id, beside it and no part of the text. */
class NameWidget extends WidgetType {
  constructor(readonly name: string) {
    super()
  }

  override eq(other: NameWidget): boolean {
    return other.name === this.name
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement('span'), { className: 'cm-name', textContent: this.name })
  }
}

const setMarks = StateEffect.define<DecorationSet>()
const marks = StateField.define({
  create: () => Decoration.none,
  update: (before, { effects, changes }) => effects.find((effect) => effect.is(setMarks))?.value ?? before.map(changes),
  provide: (field) => EditorView.decorations.from(field),
})

const completionOf =
  (spawn: SpawnText): CompletionSource =>
  ({ state, pos, explicit }) => {
    const found = completeDescriptor(state.doc.toString(), pos, spawn.world)
    // On an empty line nothing is offered unasked, so that Enter and Tab keep their meaning.
    if (!found || (!explicit && state.doc.lineAt(pos).text.trim() === '')) return null
    const options = found.options.map(({ label, insert, detail, description, leadsOn }) => ({
      label,
      detail,
      info: description,
      apply: insert,
      type: leadsOn ? 'leads-on' : undefined,
    }))
    return { from: found.from, to: found.to, options, filter: false }
  }

/** CodeMirror, showing one spawn's text. */
export class CodeView {
  private readonly view: EditorView
  private readonly access = new Compartment()
  private readonly stopFollowing: () => void

  constructor(parent: HTMLElement, spawn: SpawnText) {
    this.view = new EditorView({
      parent,
      doc: spawn.text.kept.text,
      extensions: [
        yaml(),
        codeTheme,
        marks,
        history(),
        lineNumbers(),
        tooltips({ parent: document.body }),
        EditorView.lineWrapping,
        this.access.of([]),
        EditorView.contentAttributes.of({ 'aria-label': 'Descriptor as YAML', tabindex: '0' }),
        autocompletion({
          override: [completionOf(spawn)],
          icons: false,
          activateOnCompletion: ({ type }) => type === 'leads-on',
        }),
        // Tab is taken only while a suggestion is showing. Otherwise it moves the focus on.
        keymap.of([{ key: 'Tab', run: acceptCompletion }, ...defaultKeymap, ...historyKeymap]),
        EditorView.domEventHandlers({ blur: () => spawn.finish() }),
        EditorView.updateListener.of(({ transactions, state }) => {
          if (transactions.some((each) => each.docChanged && !each.annotation(Transaction.remote)))
            spawn.type(state.doc.toString())
        }),
      ],
    })
    this.stopFollowing = spawn.text.edited.listen((changes) =>
      this.view.dispatch({ changes, annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)] }),
    )
  }

  setReadOnly(readOnly: boolean): void {
    this.view.dispatch({ effects: this.access.reconfigure(EditorState.readOnly.of(readOnly)) })
  }

  show({ faults, names }: Reading): void {
    const { state } = this.view
    const diagnostics = faults.map(({ from, to, message, tolerated }) => ({
      from,
      to,
      message,
      severity: tolerated ? ('warning' as const) : ('error' as const),
    }))
    const decorations = [
      ...names.map(({ at, name }) => Decoration.widget({ widget: new NameWidget(name), side: 1 }).range(at)),
      ...faults
        .filter(({ tolerated }) => !tolerated)
        .map(({ from }) => Decoration.line({ class: 'cm-faulty' }).range(state.doc.lineAt(from).from)),
    ]
    this.view.dispatch(setDiagnostics(state, diagnostics), { effects: setMarks.of(Decoration.set(decorations, true)) })
  }

  goTo({ from, to }: Fault): void {
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true })
    this.view.focus()
  }

  mend({ from, to, fix = '' }: Fault): void {
    this.view.dispatch({ changes: { from, to, insert: fix }, selection: { anchor: from + fix.length } })
    this.view.focus()
  }

  close(): void {
    this.stopFollowing()
    this.view.destroy()
  }
}
