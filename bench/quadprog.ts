import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { combine } from 'blendcast'
import { benchPanel } from './data.js'
import { measure, milliseconds, ratio, table } from './measure.js'

const DATA = 'build/quadprog.csv'

export async function quadprog(): Promise<void> {
  const data = benchPanel(10_000, 30)
  writeFileSync(DATA, data.forecasts.map((row, t) => `${[data.actual[t], ...row].join()}\n`).join(''))
  const print = table("Rolling convex least squares against refitting with R's quadprog; 10,000 rows of 30", [
    'window',
    'WASM ms',
    'R ms',
    'ratio',
  ])
  for (const window of [100, 250, 1000]) {
    const run = spawnSync('Rscript', ['bench/quadprog.R', DATA, String(window)], { encoding: 'utf8' })
    if (run.status !== 0) return console.log('Skipped: needs R with quadprog (on Debian, r-cran-quadprog).')
    const [seconds, theirs] = run.stdout.split(' ').map(Number)
    const methods = [`ols:constraint=convex,intercept=false,window=${window}`]
    const ours = combine(data, { methods }).results[0].forecast[data.actual.length - 1]
    if (Math.abs(ours - theirs) > 1e-6) throw new Error(`The last forecasts differ: ${ours} and ${theirs}.`)
    const { wasm } = await measure({ wasm: () => combine(data, { methods }) })
    print(window, milliseconds(wasm), milliseconds(seconds), ratio(seconds, wasm))
  }
}
