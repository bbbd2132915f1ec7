import { describe, expect, it } from 'vitest'
import { specs } from '../contract/specs.js'
import { expectClose, mean, range, sum } from '../support/close.js'
import { engines, reference, wasm } from '../support/engines.js'
import { LANE_SPECS, WORLDS } from './worlds.js'

/** Each replication's errors by method, from backtests of the sampled panels. */
function backtested(api, { world, methods, draws, repeats = 1, delay }) {
  return range(draws * repeats).map((n) => {
    const panel = api.samplePanel(world, { draw: Math.floor(n / repeats), repeat: n % repeats })
    return api
      .combine(panel, { methods, delay })
      .results.map(({ forecast }) => forecast.map((value, t) => panel.actual[t] - value))
  })
}

const meanSquare = (errors) => mean(errors.map((error) => error * error))
const standardError = (values) =>
  Math.sqrt(meanSquare(values.map((value) => value - mean(values))) / (values.length - 1))
const firstCase = async (api, scenario) => (await api.simulate(scenario, { threads: 1 })).cases[0]

describe('a simulation is the backtests of its panels', () => {
  it.each(Object.entries(WORLDS))('in lanes and out of them: %s', async (_, world) => {
    const scenario = { world, methods: LANE_SPECS, draws: 5 }
    const replications = backtested(wasm, scenario)
    const [fast, plain] = [await firstCase(wasm, scenario), await firstCase(reference, scenario)]
    LANE_SPECS.forEach((_, k) => {
      const expected = mean(replications.map((errors) => meanSquare(errors[k])))
      expectClose([fast.results[k].mse, plain.results[k].mse], [expected, expected], 1e-9, 1e-9)
    })
    expect(fast.winRates).toEqual(plain.winRates)
  })

  it.each(range(33).map((i) => i + 1))('sorts %i forecasters in lanes', async (forecasters) => {
    const scenario = {
      world: { forecasters, periods: 40 },
      methods: ['median', 'winsorized:percent=20'],
      draws: 1,
    }
    const { results } = await firstCase(wasm, scenario)
    expectClose(
      results.map(({ mse }) => mse),
      backtested(wasm, scenario)[0].map(meanSquare),
      1e-12,
    )
  })

  it.each([1, 3])('for every method of the contract suite, with delay %i', async (delay) => {
    for (const world of [WORLDS.plain, WORLDS.groups]) {
      const scenario = { world, methods: specs, draws: 3, delay }
      const replications = backtested(wasm, scenario)
      const expected = specs.map((_, k) => mean(replications.map((errors) => meanSquare(errors[k]))))
      expectClose(
        (await firstCase(wasm, scenario)).results.map(({ mse }) => mse),
        expected,
        1e-11,
      )
    }
  })
})

describe.each(engines)('results on %s', (_, api) => {
  it('are those worked out from each replication, with a draw as one observation', async () => {
    const methods = ['mean', 'best', 'debiased']
    const scenario = {
      world: WORLDS.plain,
      methods,
      draws: 6,
      repeats: 5,
      burnIn: 10,
      spans: { early: [2, 4] },
      pairs: [['debiased', 'best']],
    }
    const all = backtested(api, scenario)
    const { results, winRates, pairs } = await firstCase(api, scenario)
    const losses = (k) => all.map((errors) => meanSquare(errors[k].slice(10)))
    const byDraw = (k) => range(6).map((draw) => mean(losses(k).slice(5 * draw, 5 * draw + 5)))
    const ratio = sum(losses(2)) / sum(losses(0))
    const { mse, mseStandardError, relativeMse, relativeMseStandardError, spans, meanError, rmse } =
      results[2]
    const linearised = byDraw(2).map((loss, draw) => (loss - ratio * byDraw(0)[draw]) / mean(losses(0)))
    expectClose(
      [mse, mseStandardError, relativeMse, relativeMseStandardError, spans.early.mse],
      [
        mean(losses(2)),
        standardError(byDraw(2)),
        ratio,
        standardError(linearised),
        mean(all.map((errors) => meanSquare(errors[2].slice(1, 4)))),
      ],
      1e-10,
    )
    expectClose(
      meanError,
      range(41).map((t) => mean(all.map((errors) => errors[2][t]))),
      1e-10,
    )
    expectClose(
      rmse,
      range(41).map((t) => Math.sqrt(meanSquare(all.map((errors) => errors[2][t])))),
      1e-10,
    )
    const wins = mean(losses(2).map((loss, n) => Number(loss < losses(1)[n])))
    expectClose([winRates[2][1], winRates[1][2], winRates[1][1]], [wins, 1 - wins, 0.5], 1e-12)
    expectClose(
      pairs[0].winRate,
      range(41).map((t) =>
        t === 0 ? 0.5 : mean(all.map((e) => Number(Math.abs(e[2][t]) < Math.abs(e[1][t])))),
      ),
      1e-12,
    )
  })

  it('sweep worlds and options on common random numbers', async () => {
    const scenario = { world: WORLDS.plain, methods: ['after', 'best:window=1', 'mean'], draws: 4 }
    const sweep = { 'world.bias.uniform[1]': [1, 3], 'methods.window': [5, 9] }
    const { cases } = await api.simulate({ ...scenario, sweep }, { threads: 1 })
    expect(cases.map(({ parameters }) => Object.values(parameters))).toEqual([
      [1, 5],
      [1, 9],
      [3, 5],
      [3, 9],
    ])
    const alone = await firstCase(api, {
      ...scenario,
      world: { ...WORLDS.plain, bias: { uniform: [0, 3] } },
      methods: ['after:window=9', 'best:window=1', 'mean'],
    })
    expect(cases[3].results.map(({ mse }) => mse)).toEqual(alone.results.map(({ mse }) => mse))
  })
})

describe('standard errors', () => {
  it.each([
    [40, 10],
    [1, 400],
  ])('match the spread across seeds, with %i draws of %i repeats', async (draws, repeats) => {
    const world = { forecasters: 3, periods: 20, bias: draws > 1 ? { uniform: [0, 3] } : [0, 1, 2] }
    const results = []
    for (const seed of range(300))
      results.push((await firstCase(wasm, { world, methods: ['best'], draws, repeats, seed })).results[0])
    for (const name of ['mse', 'relativeMse']) {
      const spread = standardError(results.map((result) => result[name])) * Math.sqrt(300)
      expectClose([mean(results.map((result) => result[`${name}StandardError`])) / spread], [1], 0.15)
    }
  })
})

describe('threads', () => {
  // Long enough for many blocks, with draws that straddle them.
  const scenario = {
    world: { ...WORLDS.plain, periods: 2000 },
    methods: ['after', 'debiased'],
    draws: 7,
    repeats: 151,
  }

  it('do not change a bit', async () => {
    const one = await wasm.simulate(scenario, { threads: 1 })
    expect(await wasm.simulate(scenario, { threads: 2 })).toEqual(one)
    expect(await wasm.simulate(scenario, { threads: 3 })).toEqual(one)
  })

  it.each([1, 2])('report progress and stop when asked, %i of them', async (threads) => {
    const controller = new AbortController()
    const seen = []
    const onProgress = (progress) => seen.push(progress) === 2 && controller.abort()
    const endless = wasm.simulate(
      { ...scenario, draws: 100_000 },
      { threads, signal: controller.signal, onProgress },
    )
    await expect(endless).rejects.toMatchObject({ name: 'AbortError' })
    expect(seen).toHaveLength(2)
    expect(seen[1]).toEqual({
      done: 2 * seen[0].done,
      total: 15_100_000,
      fraction: expect.closeTo(seen[1].done / 15_100_000, 12),
    })
  })

  it('pass on a typed error', async () => {
    const world = { ...WORLDS.autoregression, regimes: [{ coefficients: [2] }] }
    await expect(wasm.simulate({ world, methods: ['mean'] }, { threads: 2 })).rejects.toThrow(wasm.InputError)
  })
})
