import { InputError } from '../../src/errors.js'
import type { ReadOptions } from '../../src/io/options.js'
import { readForecasts } from '../../src/io/read.js'
import { sourceOf } from '../../src/io/source.js'

export type Content = string | Uint8Array

export const lines = (...rows: string[]): string => `${rows.join('\n')}\n`

/** Every series of a file as plain arrays, with the failures apart. */
export async function readAll(content: Content, options: ReadOptions = {}, actuals?: Content) {
  const second = actuals === undefined ? undefined : sourceOf('actuals.csv', actuals)
  const file = await readForecasts(sourceOf('file.csv', content), options, second)
  const all = [...file.series()]
  const series = all.flatMap((each) => {
    if ('error' in each) return []
    const { id, honestDelay, warnings, data } = each
    const values = { actual: [...data.actual], forecasts: data.forecasts.map((row) => [...row]) }
    return { id, honestDelay, warnings, ...data, ...values }
  })
  return { ...file, series, failed: all.filter((each) => 'error' in each) }
}

export async function readOne(content: Content, options: ReadOptions = {}, actuals?: Content) {
  const { series, failed } = await readAll(content, options, actuals)
  if (failed.length > 0) throw failed[0].error
  if (series.length !== 1) throw new Error(`${series.length} series, not one`)
  return series[0]
}

/** The message of the InputError that a file gets. */
export async function refusal(
  content: Content,
  options: ReadOptions = {},
  actuals?: Content,
): Promise<string> {
  const outcome: unknown = await readOne(content, options, actuals).catch((error: unknown) => error)
  if (outcome instanceof InputError) return outcome.message
  throw new Error('Expected an InputError', { cause: outcome })
}
