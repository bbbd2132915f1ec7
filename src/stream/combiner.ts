import type { CombiningEngine, Stream, Weighting } from '../engine/engine.js'
import type { StateTree } from '../engine/state.js'
import { InputError } from '../errors.js'
import type { MethodSpec } from '../methods/catalogue.js'
import { pinned, resolveMethod } from '../methods/resolve.js'
import type { Value } from '../panel/panel.js'
import {
  MOST_FORECASTERS,
  badValue,
  checkList,
  checkNames,
  checkWidth,
  isMissing,
  isUsable,
  toNumbers,
} from '../panel/values.js'
import { check, checkKeys, isRecord, plural, quote, wholeNumber } from '../validate.js'

const FORMAT = 'blendcast-combiner'
const VERSION = 1

/** One value for each forecaster: in their order, or by name with the absent left out. */
export type ForecastRow = ArrayLike<Value> | Readonly<Record<string, Value>>

export interface CombinerOptions {
  /** How many there are, or their names. */
  forecasters: number | readonly string[]
}

/** Plain JSON that either engine restores. docs/streaming.md describes it. */
export interface SavedCombiner {
  format: typeof FORMAT
  version: number
  spec: MethodSpec
  /** With `auto`: what the spec stood for when the combiner was made, and goes on standing for. */
  recipe?: MethodSpec
  forecasters: number | string[]
  /** The forecasts of the last row learned. */
  latest: (number | null)[]
  state: Record<string, unknown>
}

/** One method, learning a row at a time. */
export interface Combiner {
  /** The combined forecast; NaN if the row has no forecasts. Changes nothing. */
  predict(forecasts: ForecastRow): number
  /** Learns one row. A row with no outcome, or no forecasts, is skipped. */
  update(forecasts: ForecastRow, actual: Value): void
  /** The weights that a row would get now. Default: a row like the last one learned. */
  weights(forecasts?: ForecastRow): number[]
  /** What is added to the weighted forecasts of that row. */
  intercept(forecasts?: ForecastRow): number
  toJSON(): SavedCombiner
}

class StreamCombiner implements Combiner {
  readonly #spec: MethodSpec
  readonly #recipe: MethodSpec | undefined
  readonly #forecasters: number | string[]
  readonly #stream: Stream
  readonly #row: Float64Array
  readonly #latest: Float64Array

  constructor(
    engine: CombiningEngine,
    method: unknown,
    forecasters: unknown,
    saved?: { state: StateTree; latest: unknown; recipe: unknown },
  ) {
    const { spec, plan } = resolveMethod(method)
    const kept =
      saved?.recipe === undefined ? undefined : resolveMethod(saved.recipe, 'saved combiner, recipe')
    const checked = Array.isArray(forecasters)
      ? checkNames(forecasters, 'forecasters')
      : check(wholeNumber(1, MOST_FORECASTERS), forecasters, 'forecasters')
    const width = typeof checked === 'number' ? checked : checked.length
    checkWidth(width, 'forecasters')
    this.#spec = spec
    this.#recipe = kept?.spec ?? pinned(spec)
    this.#forecasters = checked
    this.#row = new Float64Array(width)
    this.#latest = new Float64Array(width)
    if (saved !== undefined) {
      const place = 'saved combiner, latest'
      if (!this.#read(checkList(saved.latest, place), place)) throw new InputError(place, 'has no values')
      this.#latest.set(this.#row)
    }
    this.#stream = engine.stream(kept?.plan ?? plan, width, saved?.state)
  }

  predict(forecasts: ForecastRow): number {
    return this.#read(forecasts) ? this.#stream.predict(this.#row) : NaN
  }

  update(forecasts: ForecastRow, actual: Value): void {
    const hasForecasts = this.#read(forecasts)
    if (!isUsable(actual) && !isMissing(actual)) throw badValue(actual, 'actual')
    if (!hasForecasts || !isUsable(actual)) return
    this.#stream.update(this.#row, actual)
    this.#latest.set(this.#row)
  }

  weights(forecasts?: ForecastRow): number[] {
    return this.#explain(forecasts).weights
  }

  intercept(forecasts?: ForecastRow): number {
    return this.#explain(forecasts).intercept
  }

  toJSON(): SavedCombiner {
    return {
      format: FORMAT,
      version: VERSION,
      ...structuredClone({
        spec: this.#spec,
        ...(this.#recipe && { recipe: this.#recipe }),
        forecasters: this.#forecasters,
      }),
      latest: Array.from(this.#latest, (value) => (Number.isNaN(value) ? null : value)),
      state: this.#stream.save(),
    }
  }

  #explain(forecasts: ForecastRow | undefined): Weighting {
    if (forecasts === undefined) return this.#stream.explain(this.#latest)
    if (this.#read(forecasts)) return this.#stream.explain(this.#row)
    return { weights: Array.from(this.#row, () => 0), intercept: NaN }
  }

  /** Checks a row into `#row`. False if it has no forecasts. */
  #read(forecasts: unknown, place: string = 'forecasts'): boolean {
    const row = this.#row
    const values = isRecord(forecasts) ? this.#inOrder(forecasts) : checkList(forecasts, place)
    if (values.length !== row.length) {
      const problem = `has ${plural(values.length, 'value')}, not ${row.length}`
      throw new InputError(place, problem, 'Give one for each forecaster, with null for the absent')
    }
    toNumbers(values, place, row)
    for (let j = 0; j < row.length; j++) if (!Number.isNaN(row[j])) return true
    return false
  }

  #inOrder(byName: Record<string, unknown>): unknown[] {
    const names = this.#forecasters
    if (typeof names === 'number') {
      throw new InputError(
        'forecasts',
        'are named, but the forecasters are not',
        'Give their names to createCombiner',
      )
    }
    const values = names.map((name) => (Object.hasOwn(byName, name) ? byName[name] : undefined))
    const found = values.filter((value) => value !== undefined).length
    if (found < Object.keys(byName).length) checkKeys(byName, names, 'forecasts', 'forecaster')
    const bad = values.findIndex((value) => !isUsable(value) && !isMissing(value))
    if (bad >= 0) throw badValue(values[bad], `forecasts[${quote(names[bad])}]`)
    return values
  }
}

export function createCombinerOn(engine: CombiningEngine, method: unknown, options: unknown): Combiner {
  return new StreamCombiner(engine, method, checkKeys(options, ['forecasters'], 'options').forecasters)
}

export function restoreCombinerOn(engine: CombiningEngine, saved: unknown): Combiner {
  const place = 'saved combiner'
  if (!isRecord(saved) || saved.format !== FORMAT) {
    throw new InputError(place, 'is not a saved blendcast combiner', 'Pass the parsed JSON of a combiner')
  }
  if (saved.version !== VERSION) {
    const problem = `has format version ${quote(saved.version)}, and this release reads version ${VERSION}`
    throw new InputError(place, problem, 'Upgrade blendcast')
  }
  if (!isRecord(saved.state))
    throw new InputError(`${place}, state`, `must be an object, not ${quote(saved.state)}`)
  return new StreamCombiner(engine, saved.spec, saved.forecasters, {
    state: saved.state,
    latest: saved.latest,
    recipe: saved.recipe,
  })
}
