import { spawnSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { benchPanel } from './data.js'
import { table } from './record.js'

const ROWS = 100
const MODELS = 8
/** Series repeat after this many, which keeps the making of the file quick. */
const DIFFERENT_SERIES = 100
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url))
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))'

function writeSeries(path: string, count: number): void {
  const { actual, forecasts } = benchPanel(ROWS * DIFFERENT_SERIES, MODELS)
  const tails = actual.map((outcome, k) => {
    const date = new Date(Date.UTC(2020, 0, 1 + (k % ROWS))).toISOString().slice(0, 10)
    return `,${date},${[outcome, ...forecasts[k]].map((value) => value.toFixed(5)).join(',')}\n`
  })
  writeFileSync(
    path,
    `unique_id,ds,y,${Array.from({ length: MODELS }, (_, j) => `model${j + 1}`).join(',')}\n`,
  )
  for (let s = 0; s < count; s++) {
    const from = ROWS * (s % DIFFERENT_SERIES)
    appendFileSync(
      path,
      tails
        .slice(from, from + ROWS)
        .map((tail) => `s${s}${tail}`)
        .join(''),
    )
  }
}

function timeCommand(args: string[]): { seconds: number; cpuSeconds: number; megabytes: number } {
  const started = performance.now()
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_USAGE, CLI, 'combine', ...args],
    {
      encoding: 'utf8',
    },
  )
  if (status !== 0) throw new Error(stderr)
  const usage = JSON.parse(stderr.slice(stderr.lastIndexOf('{'))) as NodeJS.ResourceUsage
  return {
    seconds: (performance.now() - started) / 1000,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: usage.maxRSS / 1024,
  }
}

/** The whole command, from CSV to CSV. Numbers of series may be given, such as 100000. */
export function manySeries(wanted: string[]): void {
  const counts = wanted.length === 0 ? [1000, 10_000] : wanted.map(Number)
  const print = table(`Many series of ${ROWS} rows and ${MODELS} models, CSV to CSV, the default methods`, [
    'series',
    'input MB',
    'threads',
    'seconds',
    'CPU seconds',
    'peak MB',
  ])
  const folder = mkdtempSync(join(tmpdir(), 'blendcast-'))
  const [input, output] = ['in.csv', 'out.csv'].map((name) => join(folder, name))
  try {
    for (const count of counts) {
      writeSeries(input, count)
      const size = Math.round(statSync(input).size / 2 ** 20)
      for (const threads of new Set([1, availableParallelism()])) {
        const { seconds, cpuSeconds, megabytes } = timeCommand([
          input,
          '--out',
          output,
          '--threads',
          String(threads),
        ])
        print(
          count.toLocaleString('en'),
          size,
          threads,
          seconds.toFixed(1),
          cpuSeconds.toFixed(1),
          Math.round(megabytes),
        )
      }
    }
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
