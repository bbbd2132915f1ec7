import { simulate, type Scenario } from 'blendcast'
import { measureInRounds } from './measure.js'
import { measurePeak } from './peak.js'
import { ratio, say, table } from './record.js'

const [DRAWS, PERIODS, FORECASTERS] = [400, 300, 30]

/** Two-lane operations for two forecaster-periods, counted in the source. Loads and stores are left out. */
type Counts = [method: string, operations: number, divisions: number, roots: number]

const IN_LANES: Counts[] = [
  ['best:window=1', 7, 0, 0],
  ['inverse-mse:window=24', 8, 1, 0],
  ['median', 12, 0, 0],
  ['sancetta:eta=0.3', 33, 1, 0],
  ['after:window=24', 32, 2, 1],
  ['after:loss=huber,window=24', 37, 2, 1],
  ['after:loss=l210,m=2,window=24', 46, 2, 1],
]

/** A regression's rank-one update, sums of products and back substitution take 2n², n² and n² operations a row. */
const GENERAL: Counts[] = [
  ['inverse-mse:window=24', 8, 1, 0],
  ['sancetta:eta=0.3', 33, 1, 0],
  ['after:window=24', 32, 2, 1],
  ['ols', 4 * FORECASTERS, 0, 0],
]

/** What each kernel adds to a simulation of the mean, against the least that its arithmetic could take. */
export async function kernels(): Promise<void> {
  const peak = await measurePeak()
  const print = table('Kernels against their operation counts: 30 forecasters, double precision', [
    'method',
    'path',
    'operations',
    'divisions',
    'roots',
    'least ns',
    'measured ns',
    'over the least',
  ])
  const nanoseconds = (seconds: number): string => (1e9 * seconds).toFixed(2)
  // A delay keeps every method off the lanes.
  for (const [path, delay, counts] of [
    ['lanes', 1, IN_LANES],
    ['general', 2, GENERAL],
  ] as const) {
    const run = (method: string) => () => {
      const world = {
        forecasters: FORECASTERS,
        periods: PERIODS,
        bias: { uniform: [0, 1] },
      } satisfies Scenario['world']
      return simulate({ world, methods: [method], delay, draws: DRAWS }, { threads: 1 })
    }
    for (const [method, operations, divisions, roots] of counts) {
      const time = await measureInRounds({ without: run('mean'), with: run(method) }, 3)
      const measured = (time.with - time.without) / (DRAWS * PERIODS * FORECASTERS)
      const least = Math.max(operations * peak.operation, divisions * peak.division + roots * peak.root) / 2
      print(
        `\`${method}\``,
        path,
        operations,
        divisions,
        roots,
        nanoseconds(least),
        nanoseconds(measured),
        ratio(measured, least),
      )
    }
  }
  const [operation, division, root] = [peak.operation, peak.division, peak.root].map((seconds) =>
    (1e9 * seconds).toFixed(3),
  )
  say(
    `\nAt best, a pair takes ${operation} ns to add or multiply, ${division} ns to divide and ${root} ns for its roots.`,
  )
}
