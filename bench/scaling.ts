import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { table } from './measure.js'

/** Each size runs in a process of its own, so that its peak memory is its own. */
export function scaling(): void {
  const child = fileURLToPath(new URL('scaling-child.ts', import.meta.url))
  const print = table(
    'Growth with the rows: 30 forecasters, `after`, `sancetta`, `inverse-mse` and `ols` together',
    ['rows', 'ms', 'µs per row', 'peak MB beyond the input', 'bytes per row'],
  )
  for (const rows of [10_000, 100_000, 1_000_000]) {
    const output = execFileSync(process.execPath, [...process.execArgv, child, String(rows)], {
      encoding: 'utf8',
    })
    const { seconds, bytes } = JSON.parse(output) as { seconds: number; bytes: number }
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
