import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { combine } from 'blendcast'
import { benchPanel } from './data.js'
import { measure } from './measure.js'
import { table } from './record.js'

/** Each size runs in a process of its own, so that its peak memory is its own. */
function withRows(): void {
  const child = fileURLToPath(new URL('scaling-child.ts', import.meta.url))
  const print = table(
    'Growth with the rows: 30 forecasters, `after`, `sancetta`, `inverse-mse` and `ols` together',
    ['rows', 'ms', 'µs per row', 'peak MB beyond the input', 'bytes per row'],
  )
  const run = (rows: number): string =>
    execFileSync(process.execPath, [...process.execArgv, child, String(rows)], { encoding: 'utf8' })
  // The first run compiles the script, which would count towards its peak.
  run(100)
  for (const rows of [10_000, 100_000, 1_000_000]) {
    const { seconds, bytes } = JSON.parse(run(rows)) as { seconds: number; bytes: number }
    const perRow = ((1e6 * seconds) / rows).toFixed(2)
    print(
      rows.toLocaleString('en'),
      Math.round(1000 * seconds),
      perRow,
      Math.round(bytes / 1e6),
      Math.round(bytes / rows),
    )
  }
}

async function withForecasters(): Promise<void> {
  const methods = ['mean', 'median', 'after', 'mlpol', 'ols', 'auto']
  const print = table('Growth with the forecasters: µs per row of `combine`, 2,000 rows', [
    'forecasters',
    ...methods.map((method) => `\`${method}\``),
  ])
  for (const width of [5, 30, 100, 300]) {
    const data = benchPanel(2000, width)
    const cases = methods.map((method) => [method, () => combine(data, { methods: [method] })] as const)
    const time = await measure(Object.fromEntries(cases), 0.3)
    print(width, ...methods.map((method) => ((1e6 * time[method]) / 2000).toFixed(2)))
  }
}

export async function scaling(): Promise<void> {
  withRows()
  await withForecasters()
}
