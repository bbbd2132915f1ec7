import { describe, expect, it } from 'vitest'
import { expectClose } from '../support/close.js'
import { reference, wasm } from '../support/engines.js'
import { LANE_SPECS, WORLDS } from './worlds.js'

const firstCase = async (api, scenario) => (await api.simulate(scenario, { threads: 1 })).cases[0]
const mses = ({ results }) => results.map(({ mse }) => mse)
const overMean = ({ results }) => results.map(({ relativeMse }) => relativeMse)

const scaled = (scale) => ({
  forecasters: 4,
  periods: 30,
  variance: [1, 2, 3, 9].map((variance) => variance * scale ** 2),
  shock: { normal: { variance: scale ** 2 } },
  signal: { variance: 0 },
})

const HARD_WORLDS = {
  'one forecaster': { forecasters: 1, periods: 20 },
  'one period': { forecasters: 3, periods: 1 },
  'a wide panel': { forecasters: 51, periods: 17, variance: { uniform: [0.1, 9] } },
  'a high level': { forecasters: 13, periods: 30, signal: { mean: 1e6 } },
  'a perfect forecaster': { forecasters: 3, periods: 30, shock: 0, variance: [0, 1, 1] },
  twins: { forecasters: 3, periods: 30, variance: [0, 0, 1] },
  'no errors': { forecasters: 3, periods: 30, shock: 0, variance: 0 },
  'heavy tails': { forecasters: 6, periods: 60, noise: { t: { df: 1 } } },
  'a wild common shock': {
    forecasters: 3,
    periods: 400,
    shock: {
      mixture: [
        { weight: 99, of: { normal: {} } },
        { weight: 1, of: 1000 },
      ],
    },
  },
  'spreads far apart': { forecasters: 3, periods: 40, shock: 0, variance: [1e-8, 1, 1e8] },
  ...Object.fromEntries([1e-24, 1e-8, 1e8, 1e14].map((scale) => [`errors near ${scale}`, scaled(scale)])),
}

// A fixed rate has units, and amplifies rounding where errors are large.
const STABLE_SPECS = LANE_SPECS.filter((spec) => !spec.startsWith('sancetta'))

describe.each([
  ['double', 1e-9],
  ['single', 1e-4],
])('the lanes in %s precision', (precision, tolerance) => {
  it.each(Object.entries(HARD_WORLDS))('agree with the reference on %s', async (_, world) => {
    const scenario = { world, methods: STABLE_SPECS, draws: 3 }
    const fast = await firstCase(wasm, { ...scenario, precision })
    const plain = await firstCase(reference, scenario)
    // Without errors, all that is left is the rounding of the signal.
    const noise = world.variance === 0 ? 1e-15 : 0
    const ratios = mses(fast).map((mse, k) => (mse + noise) / (mses(plain)[k] + noise))
    expectClose(
      ratios,
      ratios.map(() => 1),
      tolerance,
    )
  })

  it.each(Object.entries(HARD_WORLDS))('keep sancetta finite on %s', async (_, world) => {
    const methods = ['sancetta:eta=0.7', 'sancetta:eta=1e6,gamma=1e-6', 'sancetta:eta=5,gamma=1']
    expect(mses(await firstCase(wasm, { world, methods, draws: 20, precision })).every(Number.isFinite)).toBe(
      true,
    )
  })

  it('let a weight recover from below the range of a double', async () => {
    const variance = { start: [1, 100], changes: [{ at: 400, to: [100, 1] }] }
    const scenario = {
      world: { forecasters: 2, periods: 1000, shock: 0, variance },
      methods: ['after:window=10'],
      spans: { late: [900, 1000] },
      draws: 3,
    }
    const [fast] = (await firstCase(wasm, { ...scenario, precision })).results
    expect(fast.spans.late.mse).toBeLessThan(1.5)
    expectClose([fast.mse], mses(await firstCase(reference, scenario)), 10 * tolerance)
  })

  it.each([1, 7, 16, 17, 37])('count each of %i replications once', async (draws) => {
    const scenario = {
      world: WORLDS.plain,
      methods: ['after', 'best', 'debiased'],
      pairs: [['after', 'best']],
      draws,
    }
    const [fast, plain] = [
      await firstCase(wasm, { ...scenario, precision }),
      await firstCase(reference, scenario),
    ]
    expectClose(fast.results[0].rmse, plain.results[0].rmse, tolerance)
    expectClose(mses(fast), mses(plain), tolerance)
    expect(fast.winRates).toEqual(plain.winRates)
  })
})

describe('single precision', () => {
  it.each(Object.entries(WORLDS))('is within 1% of a standard error of double: %s', async (_, world) => {
    const scenario = { world, methods: LANE_SPECS, draws: 100 }
    const single = await firstCase(wasm, { ...scenario, precision: 'single' })
    for (const [k, double] of (await firstCase(wasm, scenario)).results.entries()) {
      const gap = Math.abs(single.results[k].relativeMse - double.relativeMse)
      expect(gap).toBeLessThanOrEqual(0.01 * double.relativeMseStandardError + 1e-6)
    }
  })

  it('rounds the lane methods, and no others', async () => {
    const scenario = { world: WORLDS.plain, methods: ['after', 'sancetta:eta=0.3', 'ols'], draws: 10 }
    const [single, double] = [
      await firstCase(wasm, { ...scenario, precision: 'single' }),
      await firstCase(wasm, scenario),
    ]
    expect(mses(single).map((mse, k) => mse === mses(double)[k])).toEqual([false, false, true])
    expectClose(overMean(single), overMean(double), 1e-5)
  })

  it('is named in the result, and no other is accepted', async () => {
    const scenario = { world: WORLDS.plain, methods: ['mean'], draws: 1 }
    expect((await wasm.simulate({ ...scenario, precision: 'single' })).precision).toBe('single')
    await expect(wasm.simulate({ ...scenario, precision: 'half' })).rejects.toThrow(
      /^precision: must be double or single/,
    )
  })
})
