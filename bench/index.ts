import { cpus } from 'node:os'
import { families } from './families.js'
import { manySeries } from './many-series.js'
import { quadprog } from './quadprog.js'
import { quantiles } from './quantiles.js'
import { scaling } from './scaling.js'
import { simulation } from './simulation.js'
import { sparse } from './sparse.js'

const SUITES: Record<string, (wanted: string[]) => void | Promise<void>> = {
  families,
  sparse,
  scaling,
  simulation,
  quadprog,
  quantiles,
  'many-series': manySeries,
}

// npm run bench [-- SUITE [METHOD...]]
const [name, ...wanted] = process.argv.slice(2)
if (name !== undefined && !Object.hasOwn(SUITES, name)) {
  console.error(`Unknown suite "${name}". The suites are ${Object.keys(SUITES).join(', ')}.`)
  process.exit(2)
}
console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`)
for (const suite of name === undefined ? Object.keys(SUITES) : [name]) await SUITES[suite](wanted)
