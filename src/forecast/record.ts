import { testByRounds, type OverlapTest } from '../evaluate/overlap-test.js'
import type { Plan } from '../methods/catalogue.js'
import type { HorizonPanel } from './rolling.js'

/** The backtest behind a forecast, as plain data. Forecasts are [step ahead][origin]. */
export interface BacktestRecord {
  /** From its first known value. */
  series: Float64Array
  panels: HorizonPanel[]
  average: number[][]
  /** In the order asked for. */
  methods: number[][][]
  /** Of the first method; undefined for FFORMA. */
  plan: Plan | undefined
  fformaByOrigin: Record<string, number>[]
}

/** For each origin, squared errors less the average's, summed over the steps ahead. NaN if none is scored. */
export function lossDifferences({ panels, average }: BacktestRecord, forecasts: number[][]): number[] {
  return average[0].map((_, origin) => {
    const differences = panels
      .map(
        ({ data: { actual } }, h) =>
          (actual[origin] - forecasts[h][origin]) ** 2 - (actual[origin] - average[h][origin]) ** 2,
      )
      .filter((difference) => !Number.isNaN(difference))
    return differences.length === 0 ? NaN : differences.reduce((total, difference) => total + difference)
  })
}

export function testAgainstAverage(record: BacktestRecord, forecasts: number[][]): OverlapTest {
  return testByRounds(lossDifferences(record, forecasts), record.panels.length)
}
