import { combine, type MethodResult } from 'blendcast'
import type { RealPanel } from './auto-panels.js'
import { table } from './record.js'

const METHODS = ['auto', 'median', 'mlpol', 'mafter']
const HEADINGS = METHODS.map((method) => `\`${method}\``)

const fixed = (value: number): string => (value < 100 ? value.toFixed(3) : value.toPrecision(2))
const geometricMean = (values: number[]): number =>
  Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length)

function run({ data, delay, burnIn }: RealPanel): MethodResult[] {
  return combine(data, { methods: [...METHODS, 'mean'], delay, burnIn }).results
}

/** Relative MSEs, by method and panel. */
function byMethod(runs: MethodResult[][]): number[][] {
  return METHODS.map((_, k) => runs.map((results) => results[k].relativeMse))
}

export function printPanels(panels: RealPanel[]): void {
  const print = table("Real panels: MSE relative to the mean's", [
    'panel',
    'rows',
    'forecasters',
    'delay',
    "mean's MSE",
    ...HEADINGS,
  ])
  const runs = panels.map(run)
  const columns = byMethod(runs)
  panels.forEach(({ name, data, delay }, i) => {
    const mse = runs[i][METHODS.length].mse.toPrecision(6)
    print(
      name,
      data.actual.length,
      data.forecasts[0].length,
      delay,
      mse,
      ...columns.map((column) => fixed(column[i])),
    )
  })
  print('**geometric mean**', '', '', '', '', ...columns.map((column) => fixed(geometricMean(column))))
  print('**worst**', '', '', '', '', ...columns.map((column) => fixed(Math.max(...column))))
}

export function printSets(title: string, sets: Record<string, RealPanel[]>): void {
  const print = table(`${title}: geometric mean (worst) of relative MSE`, [
    'set',
    'panels',
    '`auto` loses',
    ...HEADINGS,
  ])
  for (const [name, panels] of Object.entries(sets)) {
    const columns = byMethod(panels.map(run))
    const cells = columns.map((column) => `${fixed(geometricMean(column))} (${fixed(Math.max(...column))})`)
    print(name, panels.length, columns[0].filter((value) => value > 1).length, ...cells)
  }
}
