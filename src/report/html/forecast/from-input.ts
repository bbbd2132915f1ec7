import { wasmEngine as engine } from '../../../engine/wasm/index.js'
import { wasmModelKernels as kernels } from '../../../engine/wasm/models/index.js'
import { forecastWithRecord } from '../../../forecast/forecast.js'
import { testAgainstAverage } from '../../../forecast/record.js'
import type { ForecastOptions } from '../../../forecast/types.js'
import type { Value } from '../../../panel/panel.js'
import { forecastPage } from './page.js'

/** The periods are the positions in `series`, from 1. */
export async function reportOnSeries(
  series: ArrayLike<Value>,
  options: unknown,
  title: string,
): Promise<string> {
  const { result, record } = await forecastWithRecord(engine, kernels, series, options as ForecastOptions)
  const after = (steps: number): number => series.length + steps
  const { pValue } = testAgainstAverage(record, record.methods[0])
  const reported = {
    ...result,
    id: null,
    periods: result.forecast.map((_, h) => after(h + 1)),
    pValue,
    after,
  }
  return forecastPage(engine, [reported], async () => [record], { title, warnings: result.warnings })
}
