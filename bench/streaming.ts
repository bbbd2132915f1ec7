import * as wasm from 'blendcast'
import * as reference from 'blendcast/reference'
import { benchPanel } from './data.js'
import { measure } from './measure.js'
import { ratio, table } from './record.js'

const ROWS = 2000

export async function streaming(): Promise<void> {
  const print = table('One `predict` and one `update` on a combiner', [
    'method',
    'forecasters',
    'WASM ns',
    'reference ns',
    'speed',
  ])
  for (const method of ['mean', 'after', 'ols', 'auto']) {
    for (const forecasters of [5, 30]) {
      const { actual, forecasts } = benchPanel(ROWS, forecasters)
      const feed = (combiner: wasm.Combiner) => () =>
        forecasts.forEach((row, t) => {
          combiner.predict(row)
          combiner.update(row, actual[t])
        })
      const time = await measure(
        {
          wasm: feed(wasm.createCombiner(method, { forecasters })),
          reference: feed(reference.createCombiner(method, { forecasters })),
        },
        0.3,
      )
      const perRow = [time.wasm, time.reference].map((seconds) =>
        Math.round((1e9 * seconds) / ROWS).toLocaleString('en'),
      )
      print(`\`${method}\``, forecasters, ...perRow, ratio(time.reference, time.wasm))
    }
  }
}
