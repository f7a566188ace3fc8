import { describeMachine } from '../report'
import { benchMaps } from './maps'
import { benchWoods } from './woods'

const PARTS = { maps: benchMaps, woods: benchWoods }

console.log(describeMachine())
for (const [name, run] of Object.entries(PARTS)) if ((process.argv[2] ?? name) === name) run()
