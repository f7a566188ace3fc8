// Shorthand that the places share. Each function is one or two calls of the draft's API.

/** '4,5 6,7' is two points, as in SVG. x runs east and y north. */
export function points(text) {
  return text.split(' ').map((pair) => {
    const [x, y] = pair.split(',').map(Number)
    return { x, y }
  })
}

/** Rotations. Every model faces south until it is turned. */
export const [EAST, NORTH, WEST] = [90, 180, 270]

/** Adds a layer, and gives ways to fill it. */
export async function newLayer({ layers, scenery, spawns, tools }, name) {
  const layer = await layers.add({ name })
  const use = (tool, where, options) => tools.use(tool, points(where), { ...options, layer })

  return {
    layer,
    use,
    paint: (ground, where, radius) => use('paint', where, { ground, radius }),
    pave: (ground, corners) => use('paint', corners, { ground, paintMode: 'rectangle' }),
    clear: (where, radius) => use('erase', where, { radius }),
    fence: (fenceKind, where) => use('fence', where, { fenceKind }),

    /** One at each point. */
    async put(kind, where, fields) {
      for (const point of points(where)) await scenery.place({ kind, ...point, layer, ...fields })
    },

    /** The scenery tool levels the ground under a house, which `scenery.place` does not. */
    async house(sceneryKind, where, name, rotation = 0) {
      const [id] = (await use('scenery', where, { sceneryKind, rotation })).added
      await scenery.update(id, { name })
      return id
    },

    /** Fills the rectangle between two corners, with a piece every so many tiles. */
    async rows(kind, corners, across = 1, up = 1) {
      const [from, to] = points(corners)
      for (let y = from.y; y <= to.y; y += up)
        for (let x = from.x; x <= to.x; x += across) await scenery.place({ kind, x, y, layer })
    },

    /** `mix` gives each kind's weight, such as `{ oak: 3, birch: 1 }`. */
    scatter(mix, where, radius, scatterSpacing, options) {
      const scatterKinds = Object.entries(mix).map(([kind, weight]) => ({ kind, weight }))
      return use('scatter', where, { scatterKinds, radius, scatterSpacing, ...options })
    },

    /** A game takes spawns in order of id, so with fixed ids every copy of the island plays alike. */
    async spawn(kind, where, fields) {
      for (const { x, y } of points(where))
        await spawns.place({ id: `${kind}-${x}-${y}`, kind, x, y, layer, ...fields })
    },
  }
}

/** Adds a dialogue whose lines are given by id. A talk starts with the first line that opens and whose conditions hold. */
export async function addDialogue({ catalog }, dialogue, name, lines) {
  await catalog.dialogues.add({ id: dialogue, name })
  const idOf = (line) => `${dialogue}.${line}`
  for (const [id, line] of Object.entries(lines)) {
    const choices = line.choices?.map((choice) => (choice.next ? { ...choice, next: idOf(choice.next) } : choice))
    await catalog.lines.add({ ...line, id: idOf(id), dialogue, ...(choices && { choices }) })
  }
  return dialogue
}

export const flag = (flag) => ({ type: 'flag', flag })
export const setFlag = (flag) => ({ type: 'setFlag', flag })
export const give = (item, count = 1) => ({ type: 'give', item, count })
export const take = (item, count = 1) => ({ type: 'take', item, count })
