import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { combine } from 'blendcast'
import { benchPanel, type BenchPanel } from './data.js'
import { measure } from './measure.js'
import { against, milliseconds, table } from './record.js'
import { hasR, requirePeer } from './rivals.js'

const DATA = 'build/quadprog.csv'
const WIDTH = 30
const CONVEX = 'ols:constraint=convex,intercept=false'

/** Its arrays count from 1. */
interface Quadprog {
  solveQP(
    d: number[][],
    dVector: number[],
    a: number[][],
    b: number[],
    equalities: number,
  ): { solution: number[] }
}
type Regression = new (x: number[][], y: number[][], options: object) => { predict(x: number[]): number[] }

/** A rival's seconds, and its forecast of the last row. */
type Run = [seconds: number, forecast: number]

const fromOne = <Item>(items: Item[]): Item[] => [items[0], ...items]

/** Refits at each row, on the window before it. */
async function refitting(
  { actual, forecasts }: BenchPanel,
  window: number,
  forecastFrom: (x: number[][], y: number[], row: number[]) => number,
): Promise<Run> {
  let last = NaN
  const { seconds } = await measure({
    seconds: () => {
      for (let t = WIDTH + 2; t < actual.length; t++) {
        const from = Math.max(t - window, 0)
        last = forecastFrom(forecasts.slice(from, t), actual.slice(from, t), forecasts[t])
      }
    },
  })
  return [seconds, last]
}

function convexForecast({ solveQP }: Quadprog, x: number[][], y: number[], row: number[]): number {
  const errors = row.map((_, j) => y.map((outcome, t) => outcome - x[t][j]))
  const moments = errors.map((a) =>
    fromOne(errors.map((b) => a.reduce((sum, value, t) => sum + value * b[t], 0))),
  )
  const constraints = row.map((_, j) => fromOne([1, ...row.map((_, k) => Number(j === k))]))
  const zeros = row.map(() => 0)
  const { solution } = solveQP(
    fromOne(moments),
    fromOne(zeros),
    fromOne(constraints),
    fromOne([1, ...zeros]),
    1,
  )
  return row.reduce((sum, value, j) => sum + value * solution[j + 1], 0)
}

function inR(data: BenchPanel, window: number): Run {
  writeFileSync(DATA, data.forecasts.map((row, t) => `${[data.actual[t], ...row].join()}\n`).join(''))
  const output = execFileSync('Rscript', ['bench/quadprog.R', DATA, String(window)], { encoding: 'utf8' })
  return output.split(' ').map(Number) as Run
}

export async function regressions(): Promise<void> {
  const [long, short] = [benchPanel(10_000, WIDTH), benchPanel(1000, WIDTH)]
  const quadprog = requirePeer<Quadprog>('quadprog')
  const Regression = requirePeer<Regression>('ml-regression-multivariate-linear')
  const windowsInR = hasR('quadprog') ? [100, 1000] : []
  const print = table('Rolling regressions on 30 forecasters, against refitting at each row', [
    'weights',
    'rows',
    'window',
    'rival',
    'WASM ms',
    "rival's ms",
    'speed',
  ])
  const compare = async (
    data: BenchPanel,
    spec: string,
    window: number,
    [source, rival]: string[],
    [seconds, theirs]: Run,
  ): Promise<void> => {
    const methods = [`${spec},window=${window}`]
    const ours = combine(data, { methods }).results[0].forecast[data.actual.length - 1]
    if (!(Math.abs(ours - theirs) < 1e-6))
      throw new Error(`The last forecasts differ: ${ours} and ${theirs}.`)
    const { wasm } = await measure({ wasm: () => combine(data, { methods }) })
    const weights = spec === CONVEX ? 'convex' : 'free'
    const speed = against(source, `${weights} regression, window ${window}`, seconds, wasm)
    print(
      weights,
      data.actual.length.toLocaleString('en'),
      window,
      `${source}: ${rival}`,
      milliseconds(wasm),
      milliseconds(seconds),
      speed,
    )
  }
  for (const window of windowsInR) await compare(long, CONVEX, window, ['R', 'quadprog'], inR(long, window))
  if (quadprog) {
    const run = await refitting(short, 100, (x, y, row) => convexForecast(quadprog, x, y, row))
    await compare(short, CONVEX, 100, ['npm', 'quadprog'], run)
  }
  if (Regression) {
    const fit = (x: number[][], y: number[], row: number[]): number =>
      new Regression(
        x,
        y.map((outcome) => [outcome]),
        { statistics: false },
      ).predict(row)[0]
    await compare(
      short,
      'ols:intercept=true',
      100,
      ['npm', 'ml-regression-multivariate-linear'],
      await refitting(short, 100, fit),
    )
  }
}
