import { expect, type Locator, type Page } from '@playwright/test'
import sharp from 'sharp'

/** A place in the view, as shares of its width and height from the top-left. */
export type Spot = readonly [x: number, y: number]

/** The editor or the game, driven with real pointer and key input. */
export class EditorPage {
  readonly canvas: Locator
  readonly status: Locator
  readonly playerPosition: Locator

  constructor(readonly page: Page) {
    this.canvas = page.getByRole('application')
    this.status = page.getByRole('status', { name: 'Save status' })
    this.playerPosition = page.getByRole('note', { name: 'Player position' })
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

  async hover([x, y]: Spot, steps = 1): Promise<void> {
    const box = (await this.canvas.boundingBox())!
    await this.page.mouse.move(Math.round(box.x + box.width * x), Math.round(box.y + box.height * y), { steps })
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
    await this.page.getByRole('group', { name: 'Tools' }).getByRole('button', { name: tool }).click()
    if (fromShelf) await this.page.getByRole('tabpanel').getByRole('button', { name: fromShelf, exact: true }).click()
  }

  async menu(name: string, item: string): Promise<void> {
    await this.page.getByRole('navigation').getByRole('button', { name }).click()
    await this.page.getByRole('menu').getByText(item, { exact: true }).click()
    await expect(this.page.getByRole('menu')).toBeHidden()
  }

  /** What the status bar says of the ground there. */
  async groundAt(spot: Spot): Promise<{ x: number; y: number; metres: number }> {
    await this.hover([spot[0] + 0.002, spot[1]])
    await this.hover(spot)
    const readout = this.page.getByRole('note', { name: 'Under the pointer' })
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
