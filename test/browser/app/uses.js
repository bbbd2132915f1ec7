// Runs alike in Node, in a page and in a worker, so that the results can be compared.

import { combine, createCombiner, restoreCombiner, simulate } from 'blendcast'
import { readSeries } from 'blendcast/files'
import { forecastPool } from 'blendcast/forecast'
import { combineQuantiles } from 'blendcast/probabilistic'
import * as reference from 'blendcast/reference'

export async function everyEntry({ csv, workbook }) {
  const [{ data }] = (await readSeries(new Blob([csv]))).series
  const combiner = createCombiner('after', { forecasters: data.forecasters })
  combiner.update(data.forecasts[0], data.actual[0])
  const history = Array.from(data.actual).slice(0, 60)
  const quantilesOf = (j) => data.forecasts.map((row) => [row[j] - 150, row[j], row[j] + 150])
  const quantiles = { levels: [0.1, 0.5, 0.9], forecasts: { a: quantilesOf(0), b: quantilesOf(1) } }
  return {
    combined: combine(data).results.map(({ forecast }) => forecast),
    streamed: restoreCombiner(JSON.parse(JSON.stringify(combiner))).predict(data.forecasts[1]),
    fromWorkbook: Array.from((await readSeries(Uint8Array.from(workbook))).series[0].data.actual),
    modelled: forecastPool(history, { horizon: 3, models: ['ets', 'theta'] }).models.map((m) => m.forecast),
    quantiles: combineQuantiles({ ...quantiles, actual: data.actual }).results.map((r) => r.weights),
  }
}

export async function simulations({ scenarios, threads, isReference }) {
  const results = []
  for (const scenario of scenarios)
    results.push(await (isReference ? reference.simulate : simulate)(scenario, { threads }))
  return results
}

/** Starts hours of work on the default threads, and cancels it at the third sign of progress. */
export async function cancelled() {
  const controller = new AbortController()
  const fractions = []
  const onProgress = ({ fraction }) => fractions.push(fraction) === 3 && controller.abort('enough')
  const scenario = { world: { forecasters: 10, periods: 300 }, methods: ['ols'], draws: 1e7 }
  const reason = await simulate(scenario, { signal: controller.signal, onProgress }).catch((error) => error)
  return { reason, fractions }
}
