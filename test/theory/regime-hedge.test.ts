import { describe, expect, it } from 'vitest'
import { regimeHedge } from '../../src/index.js'
import { WORLDS } from '../simulate/worlds.js'
import { expectClose, mean } from '../support/close.js'
import { engines, wasm } from '../support/engines.js'

it('the average wins exactly between the bounds of equation 31', () => {
  expect(regimeHedge().varianceRatioBounds).toEqual([1 / 3, 3])
  const at = (ratio) =>
    regimeHedge({ probability: 0.6, factorVariances: [2, 2 * ratio], noiseVariances: [1, 4 * ratio] })
  const [low, high] = at(1).varianceRatioBounds
  expectClose([low, high], [1.5, 13.5], 1e-14)
  const ratios = [0.999 * low, 1.001 * low, 0.999 * high, 1.001 * high]
  expect(ratios.map((ratio) => at(ratio).averageWins)).toEqual([false, true, true, false])
  expect(regimeHedge(WORLDS.regimes).varianceRatioBounds).toBeNull()
})

describe.each(engines)('the regime world on %s', (_, api) => {
  it.each([true, false])('has the MSEs of the closed form, with projected = %s', async (projected) => {
    const world = { ...WORLDS.regimes, projected, periods: 200 }
    const { mse, averageMse } = regimeHedge(world)
    const { actual, forecasts } = api.samplePanel({ ...world, periods: 100_000 })
    expectClose(
      [0, 1].map((j) => mean(actual.map((value, t) => (value - forecasts[t][j]) ** 2))),
      mse,
      0.04,
    )
    const [simulated] = (await api.simulate({ world, methods: ['mean'], draws: 300 })).cases[0].results
    expect(Math.abs(simulated.mse - averageMse)).toBeLessThan(3.5 * simulated.mseStandardError)
  })
})

it('the regimes have the stated share and persistence', () => {
  const world = { ...WORLDS.regimes, periods: 50_000, factorMeans: [100, 0] }
  const states = wasm.samplePanel(world).actual.map((value) => Number(value > 50))
  const staying = mean(states.filter((_, t) => states[t - 1] === 1))
  expectClose([mean(states), staying], [0.3, 0.3 + 0.8 * 0.7], 0.02)
})

it('a bad model is refused by name', () => {
  expect(() => regimeHedge({ factorVariances: [1, -1] })).toThrow(
    'model.factorVariances[1]: must be a number',
  )
  expect(() => wasm.samplePanel({ ...WORLDS.regimes, probability: 2 })).toThrow('world.probability: must be')
})
