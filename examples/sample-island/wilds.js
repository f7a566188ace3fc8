// The woods, and what lives in them. Each scatter fills the gaps that the last one left: trees first, then undergrowth.
import { newLayer } from './kit.js'

export async function plantWilds(draft) {
  const { scatter, put, spawn, clear, paint } = await newLayer(draft, 'Wilds')
  const tall = { scatterSmallest: 0.9, scatterLargest: 1.5 }
  const thin = { scatterDensity: 0.3 }

  const wolfwood = '172,104 186,100 198,110 186,124 172,122'
  await scatter({ pine: 6, oak: 1 }, wolfwood, 13, 3, tall)
  await scatter({ oak: 3, birch: 3, maple: 2, 'young-pine': 2 }, wolfwood, 18, 3.5)
  await scatter({ fern: 6, mushrooms: 1, bush: 1, stump: 0.4 }, wolfwood, 17, 2, thin)

  const copse = '62,92 72,108 90,124'
  await scatter({ oak: 4, birch: 3, maple: 1 }, copse, 8, 3, tall)
  await scatter({ bush: 2, 'berry-bush': 1, fern: 3 }, copse, 10, 2, thin)

  await scatter({ pine: 3, 'young-pine': 2 }, '138,122 140,138 136,154', 7, 3, tall)
  await scatter({ pine: 2, 'young-pine': 2, rock: 2 }, '166,134 176,140', 9, 3.5)
  for (const grove of ['100,124', '92,146', '66,126', '114,116', '204,130'])
    await scatter({ pine: 2, birch: 2, oak: 1 }, grove, 6, 3, tall)
  for (const grove of ['162,84', '143,112', '166,56', '186,56', '200,88', '91,90'])
    await scatter({ oak: 2, birch: 2, maple: 1.5, bush: 1 }, grove, 5, 3, tall)

  await scatter({ rock: 3, boulder: 1, pebbles: 3 }, '60,114 68,140 96,156 130,158', 8, 4, thin)
  await scatter({ rock: 2, pebbles: 2, 'tall-grass': 3 }, '50,33 55,30', 4, 1.5)
  await scatter({ reeds: 5, rock: 1 }, '154,122 149,110 154,96 151,82 150,76', 5.5, 1.5, { scatterWalkable: false })
  await scatter({ reeds: 5, pebbles: 1 }, '150,64 150,60 147,52', 5.5, 1.5)
  await put('crag', '76,52 107,39 52,108 60,148 100,35', { rotation: 30, scale: 1.3 })
  await put('crag', '106,45 93,39 105,50', { rotation: 200, scale: 1.2 })
  await put('boulder', '102,54 109,43 96,34 81,45 158,46 222,70')

  // Flowers read better as drifts of one kind than as an even sprinkle.
  for (const drift of ['97,99', '109,108', '86,68', '160,76', '170,64', '78,136', '108,146', '130,128', '142,62'])
    await scatter({ flowers: 4, 'tall-grass': 1 }, drift, 3.5, 1, { scatterDensity: 0.5 })
  for (const drift of ['106,97', '86,58', '93,48', '159,62', '70,122', '112,128', '182,80', '145,84'])
    await scatter({ cornflowers: 4, 'tall-grass': 1 }, drift, 3, 1, { scatterDensity: 0.5 })
  const heath = { 'tall-grass': 8, bush: 2, flowers: 2, rock: 1, boulder: 0.2 }
  for (const slope of ['66,120 90,148 124,124', '164,64 200,76'])
    await scatter(heath, slope, 14, 3, { scatterDensity: 0.5 })
  await scatter(heath, '72,72 82,64 88,52', 5, 2.5)

  await clear('182,108', 10)
  await clear('167,88 170,96 178,103', 4.5)
  await scatter({ fern: 4, mushrooms: 2, 'tall-grass': 2 }, '167,88 170,96 178,102 187,104', 5, 1.5, thin)
  await paint('dirt', '181,111 184,110', 3)
  await put('crag', '183,116', { name: 'Wolves’ den', scale: 1.3 })
  await put('dead-tree', '177,113')
  await spawn('wolf', '178,107 186,111 181,112', { range: 5, sight: 6 })
  await clear('164,92', 2)
  await clear('98,132', 3)
  await spawn('deer', '164,92 98,132 99,133')
  await spawn('bird', '152,88 150,104')
}
