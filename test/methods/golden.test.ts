import { describe, it } from 'vitest'
import { expectClose } from '../support/close.js'
import { engines, run } from '../support/engines.js'
import { goldenJson, panelA } from '../support/golden.js'

const { fits, rolling } = goldenJson('forecastcomb')

const FORECASTCOMB = {
  SA: 'mean',
  MED: 'median',
  BG: 'inverse-mse',
  NG: 'min-variance',
  OLS: 'ols',
  CLS: 'ols:constraint=convex,intercept=false',
  'TA_0.2': 'trimmed:percent=20',
  'WA_0.2': 'winsorized:percent=20',
}

// An absolute tolerance, although the forecasts are near 100.
const expectMatch = (got, expected) => expectClose(got, expected, 1e-11, 1e3)

describe.each(engines)("ForecastComb's results, on %s", (_, api) => {
  it.each(Object.entries(FORECASTCOMB))('%s fitted on 100 rows', (name, spec) => {
    const result = run(api, panelA, spec, { train: 100 })
    expectMatch(result.forecast.slice(100), fits[name].predictions)
    if (fits[name].weights)
      expectMatch([result.intercept, ...result.weights], [fits[name].intercept ?? 0, ...fits[name].weights])
  })

  it.each(Object.entries(FORECASTCOMB).filter(([name]) => name in rolling))('%s rolling', (name, spec) => {
    expectMatch(run(api, panelA, spec).forecast.slice(100), rolling[name].predictions)
  })
})
