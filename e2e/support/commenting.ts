import { expect, type Locator } from '@playwright/test'
import type { EditorPage, Spot } from './editor-page'

/** Pins a thread to a place in the view, be it the editor's or the game's. One from a game takes the recording. */
export async function comment(editor: EditorPage, spot: Spot, text: string): Promise<void> {
  const { page } = editor
  const card = page.getByRole('region', { name: 'New thread' })
  await page.getByRole('button', { name: 'Add a comment' }).click()
  await editor.click(spot)
  await card.getByRole('textbox').fill(text)
  await card.getByRole('button', { name: 'Send the comment' }).click()
  await expect(card).toBeHidden()
}

/** The card of the thread that is open. */
export const openCard = ({ page }: EditorPage): Locator => page.getByRole('region', { name: 'Thread', exact: true })

export const pinsOf = ({ page }: EditorPage): Locator => page.getByRole('group', { name: 'Pins' }).getByRole('button')

/** Opens the panel, and in it the thread that begins with that text. Returns its card. */
export async function openThread(editor: EditorPage, text: string): Promise<Locator> {
  const { page } = editor
  const list = page.getByRole('region', { name: 'Comments' })
  if (!(await list.isVisible())) await page.getByRole('button', { name: /^Comments, / }).click()
  await list.getByRole('button', { name: text }).click()
  await expect(openCard(editor)).toContainText(text)
  return openCard(editor)
}
