import { poseOf } from '../../draft/objects'
import type { Author } from '../../draft/testing/author'
import { Team } from '../../draft/testing/team'
import { draw } from '../../nav/testing/grid'
import type { ObjectRef } from '../../world/content'
import type { Box, Point } from '../../world/coordinates'
import type { Landscape } from '../../world/landscape/landscape'
import type { Action } from '../action'
import { EDIT_ACTIONS } from '../edit-actions'
import type { ToolOptions } from '../options'
import type { ToolPointer } from '../tool'
import type { ToolName } from '../tools'
import { Workbench } from '../workbench'

type Keys = Pick<ToolPointer, 'shift' | 'ctrl' | 'pressure' | 'handle' | 'object'>
type ActionName = keyof typeof EDIT_ACTIONS

/** From straight above, at 20 pixels to a metre. */
const project = ({ x, y }: Point): Point => ({ x: x * 20, y: y * -20 })
const pointerAt = (x: number, y: number, keys: Keys): ToolPointer => ({
  ground: { x, y },
  pane: { ...project({ x, y }), project },
  ...keys,
})

/** Drives a real workbench as a person would. `other` is a second author, whose edits travel on `sync`. */
export class TestEditor {
  readonly workbench: Workbench
  readonly notices: string[] = []

  private constructor(
    private readonly team: Team,
    readonly me: Author,
    readonly other: Author,
  ) {
    this.workbench = new Workbench(me.draft, me.history)
    this.workbench.notices.listen((notice) => this.notices.push(notice))
  }

  static async open(landscape?: Landscape): Promise<TestEditor> {
    const team = await Team.of(2, landscape)
    return new TestEditor(team, team.authors[0], team.authors[1])
  }

  use(tool: ToolName, options: Partial<ToolOptions> = {}): this {
    this.workbench.chooseTool(tool)
    this.workbench.setOptions(options)
    return this
  }

  press(x: number, y: number, keys: Keys = {}): this {
    this.workbench.press(pointerAt(x, y, keys))
    return this
  }

  hover(x: number, y: number, keys: Keys = {}): this {
    return this.dragTo(x, y, keys)
  }

  click(x: number, y: number, keys: Keys = {}): this {
    return this.press(x, y, keys).release()
  }

  /** Lays a sketch's points, and leaves it unfinished. */
  clickAlong(...points: [x: number, y: number][]): this {
    for (const [x, y] of points) this.click(x, y)
    return this
  }

  /** Presses on an object, with the middle of its tile behind it. */
  grab(object: ObjectRef, keys: Keys = {}): this {
    const { x, y } = poseOf(this.me.draft, object)!
    this.workbench.press(pointerAt(x + 0.5, y + 0.5, { object, ...keys }))
    return this
  }

  dragTo(x: number, y: number, keys: Keys = {}): this {
    this.workbench.move(pointerAt(x, y, keys))
    return this
  }

  dragOffTheWorld(): this {
    this.workbench.move({})
    return this
  }

  hold(seconds: number, framesPerSecond = 60): this {
    for (let frame = 0; frame < seconds * framesPerSecond; frame++) this.workbench.tick(1 / framesPerSecond)
    return this
  }

  release(): this {
    this.workbench.release()
    return this
  }

  cancel(): this {
    this.workbench.cancel()
    return this
  }

  select(...objects: ObjectRef[]): this {
    this.workbench.selection.set(objects)
    return this
  }

  can(name: ActionName): boolean {
    const action: Action<TestEditor> = EDIT_ACTIONS[name]
    return action.available?.(this) ?? true
  }

  run(name: ActionName): this {
    if (!this.can(name)) throw new Error(`“${name}” is not available.`)
    EDIT_ACTIONS[name].run(this)
    return this
  }

  undo(): this {
    return this.run('undo')
  }

  sync(): this {
    this.team.deliver()
    return this
  }

  /** Placed by the other author, so that it is in none of my undo steps. */
  scenery(x: number, y: number, more: Parameters<Author['place']>[0] = {}): ObjectRef {
    const id = this.other.place({ x, y, ...more })
    this.sync()
    return { collection: 'scenery', id }
  }

  spawn(kind: string, x: number, y: number): ObjectRef {
    const ref = { collection: 'spawns', id: `${kind}-${x}-${y}` } as const
    this.other.change([{ op: 'put', ...ref, value: { kind, x, y, rotation: 0 } }])
    this.sync()
    return ref
  }

  poseOf(object: ObjectRef): [x: number, y: number, rotation: number] | undefined {
    const pose = poseOf(this.me.draft, object)
    return pose && [pose.x, pose.y, pose.rotation]
  }

  heightAt(x: number, y: number): number {
    return this.me.heightAt({ x, y })!
  }

  /** `#` where scenery stands. */
  drawScenery(box: Box): string {
    const all = [...this.me.draft.content.scenery.values()]
    return draw(box, (x, y) => (all.some((each) => each.x === x && each.y === y) ? '#' : '.'))
  }

  /** `#` where the ground is not grass. */
  drawPaint(box: Box): string {
    return draw(box, (x, y) => (this.me.groundAt({ x, y }) === 'grass' ? '.' : '#'))
  }
}
