// Sinks the world, then raises an island out of it: shallows, lowland, cliffs, hills and a river.
import { points } from './kit.js'

export async function shapeLand({ catalog, settings, terrain, tools }) {
  const use = (tool, where, options) => tools.use(tool, points(where), options)
  const level = async (metres, radius, where) => {
    for (const point of points(where)) await terrain.flatten({ ...point, radius, metres })
  }
  const roughen = (noiseSize, strength, where, radius = 48) => use('noise', where, { noiseSize, strength, radius })
  const everywhere = '40,45 220,45 220,95 40,95 40,145 220,145'

  await settings.update({ waterLevel: 0, timeOfDay: 10 })
  await catalog.grounds.update('rock', { colour: '#a89f90' })
  await level(-7, 250, '64,96 192,96')

  // A shelf under the coast makes turquoise shallows and gentle beaches.
  await level(-1.3, 50, '72,84 80,122 120,138 165,132 196,108 200,74 160,66 120,70')
  await level(-1.3, 22, '52,32 190,20')
  await level(1.6, 34, '76,92 84,122 110,112 122,140 140,106 160,134 176,112 196,106 176,84 198,74 104,80 138,76')
  await level(1.6, 18, '166,60 172,50 214,62 54,100 206,130')
  await level(1.4, 11, '190,20 195,22')
  await roughen(30, 0.5, everywhere)

  // A small, high brush leaves a cliff where it meets the sea, and a slope where it meets a hill.
  await level(5, 26, '72,116 84,136 104,148 140,152')
  await level(8, 13, '58,112 55,122 63,131 66,142 77,149 88,151 96,160 109,162 122,160 134,165 146,163')
  await level(5, 7, '50,33 55,30')
  await level(3.5, 4, '78,46 91,35 44,122 70,160')

  await terrain.raise({ x: 103, y: 103, radius: 19, metres: 5 })
  await terrain.raise({ x: 120, y: 136, radius: 36, metres: 11 })
  await terrain.raise({ x: 186, y: 112, radius: 28, metres: 4 })
  await use('stamp', '158,148', { stampShape: 'mountain', radius: 30, stampHeight: 24 })
  await roughen(7, 0.7, everywhere)

  await level(6, 16, '116,118 128,117')
  await level(13, 18, '120,137')
  await level(2.4, 14, '121,100')
  await level(1.6, 26, '120,74')
  await level(1.6, 15, '103,79 96,78 82,82 136,66 136,78 110,62 130,62')
  await level(-2.6, 15, '120,40 112,44 130,42')
  await level(0.5, 10, '140,52 140,47 139,43')
  await level(4.2, 14, '87,58 89,54')
  await level(6, 9.5, '93,50 95,45 100,45 99,42')
  await roughen(5, 1, '90,52 102,40', 16)
  await level(6, 6, '99,44')
  await level(-1.8, 11, '154,122')
  await use('river', '154,122 149,110 154,96 151,82 150,70 150,60 147,50 146,38', { riverWidth: 6, riverVerge: 4 })

  const paint = (ground, where, radius) => use('paint', where, { ground, radius })
  const coat = (ground, limits) => use('paint', '0,0 255,191', { ground, paintMode: 'rectangle', ...limits })
  await paint('sand', '139,50 138,42', 5)
  await paint('meadow', '96,100 106,106', 12)
  await paint('meadow', '64,118 76,140 104,152 124,134', 12)
  await paint('meadow', '166,58 190,64 206,80', 9)
  await paint('meadow', '98,45 90,54 84,64', 8)
  await paint('forest-floor', '172,104 186,100 198,110 186,124 172,122', 15)
  await paint('forest-floor', '62,92 72,108 90,124', 8)
  await coat('sand', { limitHeight: true, heightFrom: -20, heightTo: 0.8 })
  await coat('rock', { limitSlope: true, slopeFrom: 44 })
  await use('paint', '158,148', { ground: 'rock', radius: 19 })
  await coat('snow', { limitHeight: true, heightFrom: 22, heightTo: 50 })
}
