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
  LAD: 'lad',
  EIG1: 'eigen',
  EIG2: 'eigen:intercept=true',
  EIG3_top3: 'eigen:count=3',
  EIG3_auto: 'eigen:count=auto',
  EIG4_top3: 'eigen:count=3,intercept=true',
  EIG4_auto: 'eigen:count=auto,intercept=true',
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

  it.each([
    ['aic', 'aic'],
    ['aicc', 'aicc'],
    ['bic', 'sic'],
    ['hq', 'hq'],
  ])('CSR by %s', (name, criterion) => {
    const { forecast } = run(
      api,
      panelA,
      { method: 'subset', weighting: 'standardized', criterion },
      { train: 100 },
    )
    expectMatch(forecast.slice(100), fits.CSR.predictions[name])
  })
})

describe.each(engines)("other packages' results, on %s", (_, api) => {
  it.each(goldenJson('rq').fits)("quantreg's rq with $args", ({ args: { tau, intercept }, ...fit }) => {
    const result = run(
      api,
      panelA,
      { method: 'm-estimator', loss: 'pinball', tau, intercept },
      { train: 100 },
    )
    expectMatch(
      [result.intercept, ...result.weights, ...result.forecast.slice(100)],
      [fit.intercept, ...fit.weights, ...fit.predictions],
    )
  })

  it("opera's Ridge", () => {
    const { predictions, final_weights } = goldenJson('opera').mixture.Ridge
    const { forecast, weights } = run(api, panelA, 'ridge:lambda=100')
    expectMatch([...forecast, ...weights], [...predictions, ...final_weights])
  })
})
