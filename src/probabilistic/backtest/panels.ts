import { InputError } from '../../errors.js'
import { checkList, checkNames, checkWidth, toNumbers } from '../../panel/values.js'
import { isRecord, listOf, plural, quote, suggest } from '../../validate.js'
import type { BaseDistribution } from '../distributions/distribution.js'
import { interpolate } from '../distributions/quantiles.js'
import { readSchedule, type Round } from './schedule.js'

const MOST_QUANTILES = 120e6

export interface History {
  models: string[]
  actual: Float64Array
  rounds: Round[]
}

export interface QuantilePanel extends History {
  levels: Float64Array
  /** Rows × models × levels, with NaN for the missing. */
  values: Float64Array
}

export interface DensityPanel extends History {
  /** By row, then by model. */
  forecasts: (BaseDistribution | undefined)[][]
}

export function emptyQuantiles(rows: number, models: number, levels: number, place: string): Float64Array {
  if (rows * models * levels <= MOST_QUANTILES) return new Float64Array(rows * models * levels).fill(NaN)
  const size = `${plural(rows, 'row')} of ${plural(models, 'model')} at ${plural(levels, 'level')}`
  throw new InputError(place, `${size} exceed the limit of 120 million quantiles`, 'Split them by series')
}

/** A view of one forecast. */
export function quantilesAt({ values, models, levels }: QuantilePanel, t: number, j: number): Float64Array {
  const start = (t * models.length + j) * levels.length
  return values.subarray(start, start + levels.length)
}

/** What both kinds of input share, with each model's list of forecasts still unchecked. */
export function readHistory(
  data: Record<string, unknown>,
  delay: unknown,
): History & { columns: ArrayLike<unknown>[] } {
  const actual = toNumbers(checkList(data.actual, 'actual'), 'actual')
  if (actual.length === 0)
    throw new InputError('actual', 'is empty', 'Give a row, with null for an unknown outcome')
  if (!isRecord(data.forecasts))
    throw new InputError(
      'forecasts',
      `must be an object with a list for each model, not ${quote(data.forecasts)}`,
    )
  const models = Object.keys(data.forecasts)
  checkWidth(models.length, 'forecasts')
  const columns = Object.entries(data.forecasts).map(([name, given]) => {
    const place = `forecasts[${quote(name)}]`
    const column = checkList(given, place)
    if (column.length === actual.length) return column
    throw new InputError(
      place,
      `has ${plural(column.length, 'row')} but actual has ${actual.length}`,
      'Use null for a missing forecast',
    )
  })
  return { models, actual, columns, rounds: readSchedule(data, delay, actual.length) }
}

export function checkModel(name: string, models: readonly string[], place: string): void {
  if (models.includes(name)) return
  const fix = suggest(name, models) ?? `The models include ${listOf(models.slice(0, 12).map(quote), 'and')}`
  throw new InputError(place, `there is no model ${quote(name)} to combine`, fix)
}

/** The positions of the models that are combined. */
export function inputsOf(models: readonly string[], exclude: unknown): number[] {
  const excluded = checkNames(exclude ?? [], 'exclude')
  for (const name of excluded) checkModel(name, models, 'exclude')
  const inputs = [...models.keys()].filter((j) => !excluded.includes(models[j]))
  if (inputs.length === 0) throw new InputError('exclude', 'leaves no model to combine', 'Keep at least one')
  return inputs
}

/** A panel of the given models, with each forecast written by `fill`. */
function buildQuantiles(
  { actual, rounds }: History,
  models: string[],
  levels: Float64Array,
  fill: (out: Float64Array, t: number, j: number) => void,
): QuantilePanel {
  const values = emptyQuantiles(actual.length, models.length, levels.length, 'forecasts')
  const panel = { models, actual, rounds, levels, values }
  for (let t = 0; t < actual.length; t++)
    for (let j = 0; j < models.length; j++) fill(quantilesAt(panel, t, j), t, j)
  return panel
}

/** The panel of the models at these positions. */
export function keepingQuantiles(whole: QuantilePanel, inputs: readonly number[]): QuantilePanel {
  if (inputs.length === whole.models.length) return whole
  const models = inputs.map((j) => whole.models[j])
  return buildQuantiles(whole, models, whole.levels, (out, t, k) => out.set(quantilesAt(whole, t, inputs[k])))
}

export function keepingDensities(whole: DensityPanel, inputs: readonly number[]): DensityPanel {
  const forecasts = whole.forecasts.map((row) => inputs.map((j) => row[j]))
  return { ...whole, models: inputs.map((j) => whole.models[j]), forecasts }
}

export const PERCENTILES = /* @__PURE__ */ Float64Array.from({ length: 99 }, (_, k) => (k + 1) / 100)

export function asQuantiles(panel: DensityPanel, levels: Float64Array): QuantilePanel {
  return buildQuantiles(panel, panel.models, levels, (out, t, j) => {
    const forecast = panel.forecasts[t][j]
    if (forecast) out.set(levels.map((level) => forecast.invert(level)))
  })
}

export function asDensities(panel: QuantilePanel): DensityPanel {
  const { models, actual, rounds, levels } = panel
  const forecasts = Array.from(actual, (_, t) =>
    models.map((_, j) => interpolate(levels, quantilesAt(panel, t, j))),
  )
  return { models, actual, rounds, forecasts }
}
