import { writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { chart } from './chart.js'
import { families } from './families.js'
import { kernels } from './kernels.js'
import { learned } from './learned.js'
import { manySeries } from './many-series.js'
import { models } from './models.js'
import { precision } from './precision.js'
import { quantiles } from './quantiles.js'
import { comparisons, say, transcript } from './record.js'
import { regressions } from './regressions.js'
import { scaling } from './scaling.js'
import { simulation } from './simulation.js'
import { sparse } from './sparse.js'
import { startUp } from './start-up.js'
import { streaming } from './streaming.js'

const SUITES: Record<string, (wanted: string[]) => void | Promise<void>> = {
  'start-up': startUp,
  simulation,
  precision,
  kernels,
  families,
  streaming,
  scaling,
  sparse,
  quantiles,
  regressions,
  models,
  learned,
  'many-series': manySeries,
}

// npm run bench [-- SUITE [METHOD...]]
const [name, ...wanted] = process.argv.slice(2)
if (name !== undefined && !Object.hasOwn(SUITES, name)) {
  console.error(`Unknown suite "${name}". The suites are ${Object.keys(SUITES).join(', ')}.`)
  process.exit(2)
}
say(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`)
for (const suite of name === undefined ? Object.keys(SUITES) : [name]) await SUITES[suite](wanted)
writeFileSync('build/bench.md', `${transcript.join('\n')}\n`)
if (comparisons.length > 0) writeFileSync('build/bench.svg', chart(comparisons))
console.log(`\nWrote build/bench.md${comparisons.length > 0 ? ' and build/bench.svg' : ''}.`)
