import { HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { tags } from '@lezer/highlight'

const MONOSPACE = 'ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace'
const colour = (name: string): string => `var(--color-${name})`

export const codeTheme: Extension = [
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: '#8fc7ff' },
      { tag: tags.string, color: colour('good') },
      { tag: tags.comment, color: colour('muted'), fontStyle: 'italic' },
      { tag: tags.punctuation, color: colour('muted') },
    ]),
  ),
  EditorView.theme(
    {
      '&': { maxHeight: 'min(22rem, 45dvh)', fontSize: '12px' },
      '&.cm-focused': { outline: 'none' },
      '.cm-scroller': { fontFamily: MONOSPACE, lineHeight: '19px' },
      '.cm-content': { padding: '6px 0', caretColor: colour('accent') },
      '.cm-content ::selection': { background: '#f5bb5c48' },
      '.cm-gutters': { background: 'none', border: 'none', color: colour('muted') },
      '.cm-lineNumbers .cm-gutterElement': { minWidth: '24px', padding: '0 2px 0 4px', fontSize: '11px' },
      '.cm-name': { marginLeft: '1ch', fontFamily: 'var(--font-sans)', fontSize: '11px', color: colour('muted') },
      '.cm-faulty': { background: '#ff8a801f' },
      '.cm-tooltip': {
        zIndex: '50',
        maxWidth: '270px',
        border: `1px solid ${colour('edge')}`,
        borderRadius: '6px',
        background: colour('raised'),
        boxShadow: '0 8px 20px #0006',
        fontSize: '12px',
      },
      '.cm-tooltip.cm-tooltip-autocomplete > ul': {
        minWidth: '190px',
        maxWidth: '260px',
        maxHeight: '190px',
        padding: '3px',
        fontFamily: 'var(--font-sans)',
      },
      '.cm-tooltip.cm-tooltip-autocomplete > ul > li': {
        display: 'flex',
        gap: '16px',
        justifyContent: 'space-between',
        padding: '5px 7px',
        borderRadius: '4px',
      },
      '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': { background: colour('edge') },
      '.cm-completionDetail': { fontStyle: 'normal', color: '#c3c9d3' },
      '.cm-tooltip.cm-completionInfo': { width: '220px', padding: '6px 9px', margin: '0 4px' },
      '.cm-diagnostic': { padding: '6px 9px' },
    },
    { dark: true },
  ),
]
