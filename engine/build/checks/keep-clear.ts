import { boxAround, grownBy } from '../../world/coordinates'
import { routeOver, routesNear } from '../../world/route'
import { footprintReach, footprintTiles, MAX_SCENERY_REACH } from '../../world/scenery'
import { overChunks, type Check } from './check'
import { aboutScenery, compareText, removal } from './subjects'

/** As when placing, only what would obstruct is kept off a strip. */
export const keepClear: Check = {
  title: 'In a keep-clear strip',
  passes: [
    overChunks(['routes', 'sceneryKinds', 'prefabs'], function* (world, { box, pieces, index }) {
      const routes = routesNear(world.routes.values(), grownBy(box, MAX_SCENERY_REACH))
      routes.sort((a, b) => compareText(a.name, b.name))
      for (const piece of routes.length > 0 ? pieces : []) {
        const footprint = world.sceneryKinds.get(piece.kind)?.footprint
        if (!footprint || footprint.tiles === 'open') continue
        const near = routesNear(routes, boxAround(piece, footprintReach(piece, footprint)))
        if (near.length === 0) continue
        const obstructed = footprintTiles(piece, footprint).filter(({ permission }) => permission !== 'open')
        const route = routeOver(near, obstructed)
        if (!route) continue
        const { name, ...about } = aboutScenery(world, index.get(piece.id)!)
        const message = `${name} stands in the strip that ${route.name} keeps clear.`
        yield { severity: 'warning', message, ...about, fix: removal(about.object) }
      }
    }),
  ],
}
