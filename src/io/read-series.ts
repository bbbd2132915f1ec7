import { InputError } from '../errors.js'
import type { PanelInput } from '../panel/panel.js'
import { quote } from '../validate.js'
import { checkReadOptions } from './check-options.js'
import { LIMITS, checkBytes } from './limits.js'
import type { ReadOptions } from './options.js'
import { readForecasts } from './read.js'
import { sourceOf, type Source } from './source.js'

/** Messages call a File by its name. */
export type FileContent = Blob | ArrayBuffer | Uint8Array

export interface ReadSeriesOptions extends ReadOptions {
  /** A second file, of outcomes. */
  actuals?: FileContent
}

export interface FileSeries {
  /** Null when the file holds one series and has no column to name it. */
  id: string | null
  /** Its value in each of the columns that tell series apart. */
  keys: Record<string, string>
  data: Required<PanelInput>
  /** Pass it to `combine`: the least delay that does not look ahead where the file tells, otherwise 1. */
  delay: number
  warnings: string[]
}

export interface SeriesFile {
  /** At least one. */
  series: FileSeries[]
  /** Series with a fault of their own, which does not stop the rest. */
  skipped: { id: string | null; error: string }[]
  /** What was chosen, such as the role of each column. */
  notes: string[]
  /** What may make the answer wrong. */
  warnings: string[]
}

export async function openContent(content: unknown, place: string): Promise<Source> {
  if (content instanceof Blob) {
    const name = (content as Partial<File>).name || place
    checkBytes(content.size, LIMITS.pipeBytes, name, 'Split it by series, or use the command')
    return sourceOf(name, new Uint8Array(await content.arrayBuffer()))
  }
  if (content instanceof ArrayBuffer) return sourceOf(place, new Uint8Array(content))
  if (ArrayBuffer.isView(content))
    return sourceOf(place, new Uint8Array(content.buffer, content.byteOffset, content.byteLength))
  const problem = `must be a File, a Blob, an ArrayBuffer or a Uint8Array, not ${quote(content)}`
  throw new InputError(place, problem, 'Read a path first, and wrap text as new Blob([text])')
}

/** Reads a table of forecasts in any format and layout that `blendcast combine` reads. */
export async function readSeries(content: FileContent, options: ReadSeriesOptions = {}): Promise<SeriesFile> {
  checkReadOptions(options, ['actuals'])
  const source = await openContent(content, 'file')
  const actuals = options.actuals === undefined ? undefined : await openContent(options.actuals, 'actuals')
  const file = await readForecasts(source, options, actuals)
  const all = [...file.series()]
  const read = all.filter((series) => 'data' in series)
  const failed = all.filter((series) => 'error' in series)
  if (read.length === 0) throw failed[0].error
  return {
    series: read.map(({ id, key, data, honestDelay, warnings }) => ({
      id,
      keys: Object.fromEntries(file.keyNames.map((name, k) => [name, key[k]])),
      data,
      delay: honestDelay ?? 1,
      warnings,
    })),
    skipped: failed.map(({ id, error }) => ({ id, error: error.message })),
    notes: [...file.notes, ...(file.delayBasis ? [`The delay is set as ${file.delayBasis}.`] : [])],
    warnings: file.warnings,
  }
}
