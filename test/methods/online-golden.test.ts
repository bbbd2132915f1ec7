import { describe, expect, it } from 'vitest'
import { expectClose } from '../support/close.js'
import { engines, run } from '../support/engines.js'
import { goldenJson, goldenTable, panelA } from '../support/golden.js'
import { mapPanel } from '../support/panels.js'

const opera = { ...goldenJson('opera').mixture, ...goldenJson('opera_1.2.2_boa').mixture }
const { fits } = goldenJson('forecastcomb')
const awake = goldenTable('awake')
const gappy = mapPanel(panelA, (value, t, j) => (j < 0 || awake[t][j] ? value : NaN))

const OPERA = {
  EWA_grad: 'ewa:eta=0.01',
  EWA_nograd: 'ewa:eta=0.01,gradient=false',
  EWA_awake: 'ewa:eta=0.01',
  FS_grad: 'fixed-share:eta=0.01,alpha=0.05',
  FS_nograd: 'fixed-share:eta=0.01,alpha=0.05,gradient=false',
  MLpol: 'mlpol',
  MLpol_absolute: 'mlpol:loss=absolute',
  MLpol_pinball90: 'mlpol:loss=pinball,tau=0.9',
  MLpol_awake: 'mlpol',
  MLprod: 'mlprod:offset=1',
  MLewa: 'mlewa',
  BOA: 'boa',
  BOA_absolute: 'boa:loss=absolute',
  BOA_pinball90: 'boa:loss=pinball,tau=0.9',
  OGD: 'ogd',
}
const RULES = ['ewa', 'fixed-share', 'mlpol', 'mlprod', 'mlewa', 'boa', 'ogd']

// An absolute 1e-9, although the forecasts are near 100.
const expectMatch = (got, expected) => expectClose(got, expected, 1e-12, 1e3)

describe.each(engines)('published results, on %s', (_, api) => {
  it.each(Object.entries(OPERA))("opera's %s", (name, spec) => {
    const { args, predictions, final_weights } = opera[name]
    const { actual, forecasts } = args.awake ? gappy : panelA
    const withOpenRow = { actual: [...actual, NaN], forecasts: [...forecasts, panelA.forecasts[0]] }
    const { forecast, weights } = run(api, withOpenRow, spec)
    expectMatch(forecast.slice(0, -1), predictions)
    expectMatch(weights, final_weights)
  })

  it.each([
    ['InvW', 'rank'],
    ['TA_auto', 'trimmed-auto'],
    ['WA_auto', 'winsorized-auto'],
  ])("ForecastComb's %s", (name, spec) => {
    expectMatch(run(api, panelA, spec, { train: 100 }).forecast.slice(100), fits[name].predictions)
  })
})

describe.each(engines)("opera's faults do not happen on %s", (_, api) => {
  const changed = (change, spec) => run(api, mapPanel(panelA, change), spec)

  it.each(RULES)('%s passes over a row with no forecasts, or no outcome', (spec) => {
    const others = (_, t) => t !== 40
    const without = { actual: panelA.actual.filter(others), forecasts: panelA.forecasts.filter(others) }
    const expected = run(api, without, spec).forecast
    const empty = changed((value, t, j) => (t === 40 && j >= 0 ? NaN : value), spec).forecast
    expect(empty).toEqual(expected.toSpliced(40, 0, NaN))
    const open = changed((value, t, j) => (t === 40 && j < 0 ? NaN : value), spec).forecast
    expect(open.filter(others)).toEqual(expected)
  })

  it.each(RULES)('%s weighs the right forecasters when some are asleep', (spec) => {
    const reversed = { ...gappy, forecasts: gappy.forecasts.map((row) => row.toReversed()) }
    expectMatch(run(api, reversed, spec).forecast, run(api, gappy, spec).forecast)
  })

  it.each(RULES)('%s has the same weights in any units', (spec) => {
    for (const factor of [0.001, 1e-120, 1e97])
      expectMatch(changed((value) => value * factor, spec).weights, run(api, panelA, spec).weights)
  })

  it.each(RULES.with(-1, 'ogd:centred=true'))('%s has the same weights at any level', (spec) => {
    expectMatch(changed((value) => value + 1000, spec).weights, run(api, panelA, spec).weights)
  })

  it.each(RULES)('%s takes a percentage loss of negative outcomes as positive', (name) => {
    const spec = `${name}:loss=percentage`
    expectMatch(changed((value) => -value, spec).weights, run(api, panelA, spec).weights)
  })
})
