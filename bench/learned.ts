import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { combine } from 'blendcast'
import { equalSettings, problems, type Problem } from './learned-problems.js'
import { hasR } from './rivals.js'
import { against, milliseconds, table } from './record.js'

const SEEDS = 5
const STORE = 'test/fixtures/trees-in-r.json'

interface Outcome {
  mse: number
  seconds: number
}

/** The mean test error and the median CPU time of a run for each seed. */
function overSeeds(run: (seed: number) => number): Outcome {
  const runs = Array.from({ length: SEEDS }, (_, k) => {
    const before = process.cpuUsage()
    const mse = run(k + 1)
    const { user, system } = process.cpuUsage(before)
    return { mse, seconds: (user + system) / 1e6 }
  })
  return {
    mse: runs.reduce((total, { mse }) => total + mse, 0) / SEEDS,
    seconds: runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[SEEDS >> 1],
  }
}

function errorOf(
  { actual, forecasts }: Pick<Problem, 'actual' | 'forecasts'>,
  method: string,
  train?: number,
): number {
  return combine({ actual, forecasts }, { methods: [method], train }).results[0].mse ?? NaN
}

function inR({ actual, forecasts, train }: Problem): Record<'forest' | 'boosted', Outcome> {
  const folder = mkdtempSync(join(tmpdir(), 'blendcast-'))
  try {
    const file = join(folder, 'rows.csv')
    writeFileSync(file, forecasts.map((row, t) => `${actual[t]},${row.join()}\n`).join(''))
    const script = fileURLToPath(new URL('learned.R', import.meta.url))
    const output = execFileSync('Rscript', [script, file, String(train), String(SEEDS)], { encoding: 'utf8' })
    const [forest, boosted] = output
      .trim()
      .split('\n')
      .map((line) => {
        const [mse, seconds] = line.split(' ').map(Number)
        return { mse, seconds }
      })
    return { forest, boosted }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

function compareWithR(): Record<string, Record<string, number>> {
  const headings = ['method', 'rows × forecasters', 'MSE', 'in R', 'ratio', 'ms', 'in R', 'speed']
  const print = table('One fit and 1,000 forecasts, beside ranger and gbm', headings)
  const errors: Record<string, Record<string, number>> = {}
  for (const problem of problems) {
    const inPeer = inR(problem)
    errors[problem.name] = { forest: inPeer.forest.mse, boosted: inPeer.boosted.mse }
    for (const name of ['forest', 'boosted'] as const) {
      const spec = `${equalSettings(problem)[name]},refitEvery=${problem.train}`
      const own = overSeeds((seed) => errorOf(problem, `${spec},seed=${seed}`, problem.train))
      const peer = inPeer[name]
      const mses = [own.mse, peer.mse, own.mse / peer.mse].map((value) => value.toFixed(3))
      const times = [
        milliseconds(own.seconds),
        milliseconds(peer.seconds),
        against('R', `${name}, ${problem.name}`, peer.seconds, own.seconds),
      ]
      print(`\`${name}\``, problem.name, ...mses, ...times)
    }
  }
  return errors
}

function timeDefaults(): void {
  const print = table('A backtest of 300 rows × 10 forecasters, with default options', ['method', 'ms'])
  const { actual, forecasts } = problems[2]
  const data = {
    actual: actual.slice(0, 300),
    forecasts: forecasts.slice(0, 300).map((row) => row.slice(0, 10)),
  }
  for (const method of ['lasso', 'pelasso', 'forest', 'boosted'])
    print(`\`${method}\``, milliseconds(overSeeds(() => errorOf(data, method)).seconds))
}

/** The trees against R's ranger and gbm. With `--store`, also writes R's errors for the tests. */
export function learned(flags: string[]): void {
  // V8 compiles hot functions in the background, and CPU time would count that.
  for (const spec of Object.values(equalSettings(problems[0]))) overSeeds(() => errorOf(problems[0], spec))
  if (hasR('ranger') && hasR('gbm')) {
    const errors = compareWithR()
    if (flags.includes('--store')) writeFileSync(STORE, `${JSON.stringify(errors, null, 2)}\n`)
  }
  timeDefaults()
}
