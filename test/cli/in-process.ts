import { jobFor, settingsFor, type CombineFlags } from '../../src/cli/combine-job.js'
import { readForecasts } from '../../src/io/read.js'
import { sourceOf } from '../../src/io/source.js'
import { readWithState } from '../../src/io/state/advance.js'
import { formatState, parseState } from '../../src/io/state/format.js'
import { settleLearning } from '../../src/io/state/learning.js'
import { runSeries } from '../../src/node/run-series.js'
import type { Printed } from './run.js'

export type Flags = Partial<CombineFlags>

/** A state file that lives in memory. */
export interface Memory {
  text?: string
}

/** What `combine --json` gives, without a process or a disk. `flags.actuals` is the content of that file. */
export async function combineText(content: string, given: Flags = {}, memory?: Memory) {
  const name = 'state.json'
  const flags: CombineFlags = { engine: 'wasm', json: true, mcs: false, state: memory && name, ...given }
  const settings = settingsFor(flags)
  const saved = memory?.text === undefined ? undefined : parseState(memory.text, name)
  const { learning, changes } = settleLearning(settings.methods, flags, saved)
  const source = sourceOf('file.csv', content)
  const actuals = flags.actuals === undefined ? undefined : sourceOf('actuals.csv', flags.actuals)
  const daily = memory && (await readWithState(source, flags, actuals, { name, saved }, learning))
  const file = daily?.file ?? (await readForecasts(source, flags, actuals))
  const series: Printed['series'] = []
  const errors: string[] = []
  for await (const each of runSeries(file, jobFor(file, flags, settings, learning), 1)) {
    if ('error' in each) errors.push(each.error.message)
    else series.push(JSON.parse(each.texts.json as string))
  }
  if (daily) memory.text = [...formatState(daily.state)].join('')
  const warnings = [...changes, ...file.warnings, ...series.flatMap((each) => each.warnings)]
  return { series, errors, notes: file.notes.join('\n'), warnings: warnings.join('\n') }
}

/** Every forecast, by series, period and method. */
export function forecastsOf({ series }: Pick<Printed, 'series'>): Record<string, number[]> {
  return Object.fromEntries(
    series.flatMap(({ id, periods, results }) =>
      periods.map((period, t) => [`${id} ${period}`, results.map(({ forecast }) => forecast[t])]),
    ),
  )
}

export function csv(header: string, rows: (string | number)[][]): string {
  return `${[header, ...rows.map((row) => row.join(',').replaceAll('NaN', ''))].join('\n')}\n`
}
