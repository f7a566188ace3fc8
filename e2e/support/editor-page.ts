import { expect, type Locator, type Page } from '@playwright/test'
import sharp from 'sharp'

/** A place in the view, as shares of its width and height from the top-left. */
export type Spot = readonly [x: number, y: number]

type Place = readonly [x: number, y: number]

/** The height of a top-down view, over the camera's distance. */
const VIEW_HEIGHT = 2 * Math.tan((21 * Math.PI) / 180)

/** The editor or the game, driven with real pointer and key input. */
export class EditorPage {
  readonly canvas: Locator
  readonly status: Locator
  readonly playerPosition: Locator
  readonly inspector: Locator
  readonly shelf: Locator
  private above = { x: 0, y: 0, distance: 1 }

  constructor(readonly page: Page) {
    this.canvas = page.getByRole('application')
    this.status = page.getByRole('status', { name: 'Save status' })
    this.playerPosition = page.getByRole('note', { name: 'Player position' })
    this.inspector = page.getByRole('tabpanel', { name: 'Inspector' })
    this.shelf = page.getByRole('tabpanel', { name: 'Catalog' })
  }

  async ready(): Promise<this> {
    await expect(this.canvas).toHaveAttribute('aria-busy', 'false')
    return this
  }

  async nextFrame(): Promise<void> {
    await this.page.evaluate(
      () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))),
    )
  }

  async pixelOf([x, y]: Spot): Promise<{ x: number; y: number }> {
    const box = (await this.canvas.boundingBox())!
    return { x: Math.round(box.x + box.width * x), y: Math.round(box.y + box.height * y) }
  }

  /** Goes to a top-down view by its address. The methods below then take places in the world. */
  async lookDownOn(x: number, y: number, distance: number): Promise<this> {
    this.above = { x, y, distance }
    await this.page.evaluate((hash) => (location.hash = hash), `view=${x},${y},0,0,40,${distance}&top-down`)
    await expect(this.page.getByRole('button', { name: 'Top-down view' })).toHaveAttribute('aria-pressed', 'true')
    await this.nextFrame()
    return this.ready()
  }

  async metresIn(pixels: number): Promise<number> {
    return (pixels * this.above.distance * VIEW_HEIGHT) / (await this.canvas.boundingBox())!.height
  }

  async spotOver([x, y]: Place): Promise<Spot> {
    const { width, height } = (await this.canvas.boundingBox())!
    return [
      0.5 + (x - this.above.x) / (await this.metresIn(width)),
      0.5 - (y - this.above.y) / (await this.metresIn(height)),
    ]
  }

  async dragOver(from: Place, ...through: Place[]): Promise<void> {
    await this.drag(await this.spotOver(from), ...(await Promise.all(through.map((place) => this.spotOver(place)))))
  }

  async clickOver(...places: Place[]): Promise<void> {
    for (const place of places) await this.dragOver(place)
  }

  async hover(spot: Spot, steps = 1): Promise<void> {
    const { x, y } = await this.pixelOf(spot)
    await this.page.mouse.move(x, y, { steps })
    await this.nextFrame()
  }

  async click(spot: Spot): Promise<void> {
    await this.drag(spot)
  }

  async drag(from: Spot, ...through: Spot[]): Promise<void> {
    await this.hover(from)
    await this.page.mouse.down()
    for (const spot of through) await this.hover(spot, 3)
    await this.page.mouse.up()
  }

  /** With the pointer in the view. */
  async press(key: string): Promise<void> {
    await this.canvas.press(key)
  }

  async choose(tool: string, fromShelf?: string): Promise<void> {
    await this.command(tool)
    if (fromShelf) await this.shelf.getByRole('button', { name: fromShelf, exact: true }).click()
  }

  /** Through the palette. */
  command(name: string): Promise<void> {
    return this.pickFromList('Control+k', name)
  }

  /** Puts it in hand. */
  add(name: string): Promise<void> {
    return this.pickFromList('Shift+A', name)
  }

  /** The items after the first are in submenus. */
  async menu(name: string, ...items: string[]): Promise<void> {
    await this.page.getByRole('navigation').getByRole('button', { name }).click()
    for (const item of items) await this.page.getByRole('menu').last().getByText(item, { exact: true }).click()
    await expect(this.page.getByRole('menu')).toHaveCount(0)
  }

  /** Types into a field of the inspector. */
  async set(label: string, text: string): Promise<void> {
    await this.inspector.getByRole('textbox', { name: label, exact: true }).fill(text)
    await this.page.keyboard.press('Enter')
  }

  row(name: string): Locator {
    return this.page.getByRole('treeitem', { name, exact: true })
  }

  private async pickFromList(key: string, name: string): Promise<void> {
    await this.press(key)
    const dialog = this.page.getByRole('dialog')
    await dialog.getByRole('combobox').fill(name)
    await expect(dialog.getByRole('option', { selected: true })).toContainText(name)
    await this.page.keyboard.press('Enter')
    await expect(this.page.getByRole('listbox', { name: 'Suggestions' })).toBeHidden()
  }

  /** What the status bar says of the ground there. */
  async groundAt(spot: Spot): Promise<{ x: number; y: number; metres: number }> {
    await this.hover([spot[0] + 0.002, spot[1]])
    await this.hover(spot)
    const readout = this.page.getByRole('note', { name: 'Under the pointer', exact: true })
    await expect(readout).toContainText(' m')
    const [x, y, metres] = (await readout.textContent())!.match(/-?[\d.]+/g)!.map(Number)
    return { x, y, metres }
  }

  /** The world's own summary of what it holds. */
  async summary(): Promise<Locator> {
    await this.page.getByRole('tab', { name: 'World' }).click()
    return this.page.getByText(/tiles, with/)
  }

  /** What is on screen in the middle of the view, clear of the panels over it, as RGB pixels. */
  async picture([left, top]: Spot = [0.15, 0.15], [right, bottom]: Spot = [0.7, 0.8]): Promise<number[][]> {
    const { x, y, width, height } = (await this.canvas.boundingBox())!
    const clip = {
      x: x + width * left,
      y: y + height * top,
      width: width * (right - left),
      height: height * (bottom - top),
    }
    const bytes = await sharp(await this.page.screenshot({ clip }))
      .removeAlpha()
      .raw()
      .toBuffer()
    return Array.from({ length: bytes.length / 3 }, (_, index) => [...bytes.subarray(index * 3, index * 3 + 3)])
  }

  /** The share of the picture that passes a test of colour. */
  async share(matches: (rgb: number[]) => boolean, from?: Spot, to?: Spot): Promise<number> {
    const picture = await this.picture(from, to)
    return picture.filter(matches).length / picture.length
  }

  /** A blank or broken canvas has a handful of colours, and lit, shaded ground has scores. */
  async expectToShowTheWorld(): Promise<void> {
    await this.ready()
    const colours = async () => new Set((await this.picture()).map((rgb) => rgb.map((byte) => byte >> 3).join())).size
    await expect.poll(colours).toBeGreaterThan(60)
  }
}

export const isGrass = ([red, green, blue]: number[]) => green > red + 15 && green > blue + 40
export const isRed = ([red, green, blue]: number[]) => red > green + 70 && red > blue + 70
export const isBlue = ([red, green, blue]: number[]) => blue > red + 70 && blue > green + 70
