import { expect, test } from 'vitest'
import { shortcutOf } from './action'

test.each([
  ['a letter', 'w', 'KeyW', {}, 'W'],
  ['a letter with Caps Lock on', 'Z', 'KeyZ', { ctrl: true }, 'Ctrl+Z'],
  ['a letter with Shift', 'Z', 'KeyZ', { ctrl: true, shift: true }, 'Ctrl+Shift+Z'],
  ['a named key with Shift', 'Tab', 'Tab', { shift: true }, 'Shift+Tab'],
  ['a symbol that takes Shift to type', '?', 'Slash', { shift: true }, '?'],
  ['a German Z, which is where Y would be,', 'z', 'KeyY', { ctrl: true }, 'Ctrl+Z'],
  ['a German bracket, typed with AltGr,', '[', 'Digit8', { ctrl: true, alt: true }, '['],
  ['a French digit, typed with Shift,', '1', 'Digit1', { shift: true }, '1'],
  ['a French comma, which is where M would be,', ',', 'KeyM', {}, ','],
  ['a Russian letter', 'я', 'KeyZ', { ctrl: true }, 'Ctrl+Z'],
  ['a Russian letter where a bracket would be', 'х', 'BracketLeft', {}, '['],
  ['a Polish letter, typed with AltGr,', 'ż', 'KeyZ', { ctrl: true, alt: true }, 'Ctrl+Alt+Z'],
])('%s has the shortcut that a person would expect', (_, key, code, held, shortcut) => {
  expect(shortcutOf({ key, code, ctrl: false, shift: false, alt: false, ...held })).toBe(shortcut)
})
