import type { Source } from '../io/source.js'
import { readColumns } from './columns.js'

export interface M3Series {
  /** Such as `MONTHLY`. */
  period: string
  season: number
  horizon: number
  /** The year and the period within it, from 1, of the first value. An undated series has a year near 0. */
  start: [number, number]
  /** The training period, then the `horizon` values of the test period. */
  values: Float64Array
}

/** The series of the M3 competition, one to a row. */
export async function readM3(source: Source): Promise<M3Series[]> {
  const rows = await readColumns(source, [
    'period',
    'frequency',
    'start_year',
    'start_period',
    'train',
    'test',
  ])
  return rows.map(({ text, numbers }) => ({
    period: text('period'),
    season: numbers('frequency')[0],
    horizon: numbers('test').length,
    start: [numbers('start_year')[0], numbers('start_period')[0]],
    values: Float64Array.from([...numbers('train'), ...numbers('test')]),
  }))
}
