import { combine, samplePanel, simulate } from 'blendcast'
import { AUTO_CANDIDATES } from '../src/methods/auto.js'
import { caseScenario } from '../src/studies/qian.js'
import { EXERCISES, PERIODS } from '../src/studies/zhao-worlds.js'
import type { BenchPanel } from './data.js'
import { table } from './record.js'

const ONE_THREAD = { threads: 1 }

const average = (values: number[]): number =>
  values.reduce((total, value) => total + value, 0) / values.length
const fixed = (value: number): string => value.toFixed(3)

export async function printZhao(): Promise<void> {
  const print = table("Zhao's exercises: relative MSE of `auto` (standard error)", [
    'exercise',
    '5 forecasters',
    '30 forecasters',
  ])
  for (const [exercise, world] of Object.entries(EXERCISES)) {
    const sweep = { 'world.forecasters': [5, 30] }
    const scenario = {
      world: { ...world, forecasters: 5, periods: PERIODS },
      methods: ['auto'],
      burnIn: 60,
      draws: 1000,
      sweep,
    }
    const { cases } = await simulate(scenario, ONE_THREAD)
    print(
      exercise,
      ...cases.map(
        ({ results: [auto] }) => `${fixed(auto.relativeMse)} (${fixed(auto.relativeMseStandardError)})`,
      ),
    )
  }
}

export async function printQian(): Promise<void> {
  const print = table("Qian's cases: relative MSE, averaged over 20 signal-to-noise ratios", [
    'case',
    'predictors',
    '`auto`',
    '`mafter`',
  ])
  const rows: number[][] = []
  for (const persistence of [0, 0.7]) {
    for (const number of [1, 2]) {
      const scenario = { ...caseScenario(number, persistence, { draws: 2000 }), methods: ['auto', 'mafter'] }
      const { cases } = await simulate(scenario, ONE_THREAD)
      const row = [0, 1].map((k) => average(cases.map(({ results }) => results[k].relativeMse)))
      rows.push(row)
      print(number, persistence === 0 ? 'independent' : 'AR(1)', ...row.map(fixed))
    }
  }
  print('**average**', '', ...[0, 1].map((k) => fixed(average(rows.map((row) => row[k])))))
}

/** Totals over the next `span` periods, whose errors overlap as those of any multi-step forecast do. */
function totals({ actual, forecasts }: BenchPanel, span: number): BenchPanel {
  const ahead = (values: number[], t: number): number => span * average(values.slice(t, t + span))
  const columns = forecasts[0].map((_, j) => forecasts.map((row) => row[j]))
  return {
    actual: actual.slice(span).map((_, t) => ahead(actual, t)),
    forecasts: actual.slice(span).map((_, t) => columns.map((column) => ahead(column, t))),
  }
}

export function printOverlap(): void {
  const print = table('Five equal forecasters with overlapping errors: relative MSE', [
    'delay',
    '`auto`',
    'its candidates by `after`',
  ])
  const methods = [
    'auto',
    { method: 'stack', methods: AUTO_CANDIDATES.map(({ spec }) => spec), by: 'after' },
  ] as const
  for (const delay of [1, 4, 12]) {
    const runs = Array.from({ length: 500 }, (_, draw) => {
      const panel = samplePanel({ forecasters: 5, periods: 120 + delay, signal: { mean: 10 } }, { draw })
      return combine(totals(panel, delay), { methods: [...methods, 'mean'], delay, burnIn: 20 }).results
    })
    const [auto, after, mean] = [0, 1, 2].map((k) => average(runs.map((results) => results[k].mse)))
    print(delay, fixed(auto / mean), fixed(after / mean))
  }
}
