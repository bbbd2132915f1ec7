import { describe, expect, it } from 'vitest'
import { dot, expectClose, mean, range, sum } from '../support/close.js'
import { engines, reference, run, wasm } from '../support/engines.js'
import { goldenJson, panelA } from '../support/golden.js'
import { makePanel, mapPanel } from '../support/panels.js'

const rowsOf = ({ actual, forecasts }, keep) => ({
  actual: actual.filter((_, t) => keep(t)),
  forecasts: forecasts.filter((_, t) => keep(t)),
})
const errorsOf = ({ actual, forecasts }, { weights, intercept }) =>
  actual.map((y, t) => y - intercept - dot(weights, forecasts[t]))
const covariance = (x, y) =>
  dot(
    x.map((value) => value - mean(x)),
    y,
  ) / x.length
const column = ({ forecasts }, j) => forecasts.map((row) => row[j])

/** The Kuhn-Tucker conditions of MSE/2 + l1 Σ|w - prior| + l2 Σ(w - prior)²/2 over some columns. */
function expectOptimal(data, fit, { columns, prior = 0, l1, l2 = 0 }) {
  const errors = errorsOf(data, fit)
  expectClose([mean(errors)], [0], 1e-9)
  for (const j of columns) {
    const gap = fit.weights[j] - prior
    const pull = covariance(column(data, j), errors) - l2 * gap
    if (gap === 0) expect(Math.abs(pull)).toBeLessThan(l1 + 1e-6)
    else expectClose([pull], [l1 * Math.sign(gap)], 1e-6)
  }
}

describe.each(engines)('on %s', (_, api) => {
  /** One fit, to all the rows. */
  const fit = (data, spec) => {
    const combiner = api.createCombiner(spec, { forecasters: data.forecasts[0].length })
    data.forecasts.forEach((row, t) => combiner.update(row, data.actual[t]))
    return { weights: combiner.weights(), intercept: combiner.intercept() }
  }
  const survivorsOf = ({ weights }) => range(weights.length).filter((j) => weights[j] !== 0)

  it.each(goldenJson('glmnet').fits)(
    'lasso matches glmnet at alpha $args.alpha, lambda $args.lambda, intercept $args.intercept',
    ({ args: { alpha, lambda, intercept }, ...golden }) => {
      const result = run(api, panelA, { method: 'lasso', alpha, lambda, intercept }, { train: 100 })
      expectClose([result.intercept, ...result.weights], [golden.intercept, ...golden.weights], 1e-6)
      expectClose(result.forecast.slice(100), golden.predictions, 1e-8)
    },
  )

  it.each([1, 0.4])('lasso is optimal at alpha %f with more forecasters than rows', (alpha) => {
    const data = makePanel({ rows: 15, width: 40 })
    const result = fit(data, { method: 'lasso', lambda: 0.01, alpha })
    const l2 = (0.01 * (1 - alpha)) / Math.sqrt(covariance(data.actual, data.actual))
    expectOptimal(data, result, { columns: range(40), l1: 0.01 * alpha, l2 })
    expect(survivorsOf(result).length).toBeLessThan(alpha === 1 ? 15 : 40)
  })

  it('lasso takes the penalty on its path with the least error on five blocks of rows', () => {
    const data = makePanel({ rows: 40, width: 12 })
    const top = 1.001 * Math.max(...range(12).map((j) => covariance(column(data, j), data.actual)))
    const path = range(11).map((step) => top * 1e-5 ** (step / 10))
    const losses = path.map((lambda) =>
      sum(
        range(5).flatMap((fold) => {
          const isHeldOut = (t) => Math.floor(t / 8) === fold
          const trained = fit(
            rowsOf(data, (t) => !isHeldOut(t)),
            { method: 'lasso', lambda },
          )
          return errorsOf(rowsOf(data, isHeldOut), trained).map((error) => error ** 2)
        }),
      ),
    )
    const best = losses.indexOf(Math.min(...losses))
    expect(best).toBeGreaterThan(0)
    expect(best).toBeLessThan(10)
    expectClose(
      fit(data, 'lasso:steps=11').weights,
      fit(data, { method: 'lasso', lambda: path[best] }).weights,
      1e-9,
    )
  })

  it('pelasso shrinks the survivors of the lasso toward equal weights', () => {
    const columns = survivorsOf(fit(panelA, 'lasso:lambda=5'))
    const prior = 1 / columns.length
    expect(columns.length).toBeLessThan(6)
    const averaged = fit(panelA, 'pelasso:lambda=5,second=average,intercept=true')
    expect(averaged.weights).toEqual(range(6).map((j) => (columns.includes(j) ? prior : 0)))
    expect(fit(panelA, 'pelasso:lambda=5,secondLambda=1000')).toEqual(averaged)

    const second = fit(panelA, 'pelasso:lambda=5,secondLambda=0.2')
    expect(survivorsOf(second)).toEqual(columns)
    expect(second.weights).not.toEqual(averaged.weights)
    expectOptimal(panelA, second, { columns, prior, l1: 0.2 })
    const l2 = 30 / Math.sqrt(covariance(panelA.actual, panelA.actual))
    expectOptimal(panelA, fit(panelA, 'pelasso:lambda=5,second=ridge,secondLambda=30'), {
      columns,
      prior,
      l1: 0,
      l2,
    })
  })

  it('pelasso uses equal weights when nobody survives', () => {
    expect(run(api, makePanel(), 'pelasso:lambda=1e6').equalWeightRows).toBe(60)
  })

  it.each(['lasso', 'pelasso:second=average'])('%s uses the others after one wild forecast', (spec) => {
    const data = mapPanel(makePanel({ rows: 80 }), (value, t, j) => (t === 30 && j === 2 ? 1e12 : value))
    const { weights } = fit(data, spec)
    expectClose([sum(weights)], [1], 0.3)
    expectClose([weights[2]], [0], 1e-9)
  })
})

it.each(['lasso', 'pelasso'])('%s agrees across engines with its defaults', (spec) => {
  const data = makePanel({ rows: 50, width: 7, ragged: true })
  expectClose(run(wasm, data, spec).forecast, run(reference, data, spec).forecast, 1e-7)
})
