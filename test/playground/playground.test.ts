import { describe, expect, it } from 'vitest'
import { CHOICES, DEFAULTS, RANGES, parseSettings, toQuery } from '../../playground/settings.js'
import { pool } from '../../playground/simulate/pool.js'
import { BREAK_AT, scenarioFor } from '../../playground/simulate/scenarios.js'
import { combine, samplePanel, simulate } from '../../src/index.js'

const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length

function standardError(values: number[]): number {
  const centre = mean(values)
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / (values.length - 1))
}

it('pools batches into the scores of all their replications, worked out one by one', async () => {
  const scenario = { ...scenarioFor(DEFAULTS, 0), methods: ['mean', 'after:window=5'] }
  const batches = []
  /** [replication][method][period] */
  const squares = []
  for (const [seed, count] of [2, 9, 4].entries()) {
    const [{ results }] = (await simulate({ ...scenario, seed, draws: count })).cases
    batches.push({ count, results })
    for (let draw = 0; draw < count; draw++) {
      const { actual, forecasts } = samplePanel(scenario.world, { seed, draw })
      const { results } = combine({ actual, forecasts }, { methods: scenario.methods })
      squares.push(results.map(({ forecast }) => forecast.map((value, t) => (value - actual[t]) ** 2)))
    }
  }
  const { count, results } = batches.reduce(pool)
  expect(count).toBe(15)
  expect(results[1].rmse[150]).toBeCloseTo(Math.sqrt(mean(squares.map(([, own]) => own[150]))), 10)
  for (const [scores, from] of [
    [results[1], scenario.burnIn],
    [results[1].spans.after, BREAK_AT - 1],
  ]) {
    const [average, own] = [0, 1].map((k) => squares.map((methods) => mean(methods[k].slice(from))))
    const ratio = mean(own) / mean(average)
    const residuals = own.map((loss, n) => loss - ratio * average[n])
    expect(scores).toMatchObject({
      mse: expect.closeTo(mean(own), 10),
      mseStandardError: expect.closeTo(standardError(own), 10),
      relativeMse: expect.closeTo(ratio, 10),
      relativeMseStandardError: expect.closeTo(standardError(residuals) / mean(average), 10),
    })
  }
})

describe.each(CHOICES.scenario)('the scenario %s', (scenario) => {
  it.each(['min', 'max'])(
    'runs with every slider at its %s, and breaks only if the size says so',
    async (end) => {
      const ends = Object.fromEntries(Object.entries(RANGES).map(([key, range]) => [key, range[end]]))
      const [{ results }] = (await simulate(scenarioFor({ ...DEFAULTS, ...ends, scenario }, 40))).cases
      const { before, after } = results[0].spans
      expect(results.map(({ mse }) => mse).every(Number.isFinite)).toBe(true)
      const gap =
        Math.abs(after.mse - before.mse) / Math.hypot(after.mseStandardError, before.mseStandardError)
      expect(gap > 3).toBe(end === 'max')
    },
  )
})

describe('settings in the address', () => {
  it('come back as they were written', () => {
    const settings = { ...DEFAULTS, scenario: 'drift', break: 0.3, window: 7, seed: 0 }
    expect(parseSettings(toQuery(settings))).toEqual({ settings, problems: [] })
  })

  it('keep the meaning that links already made give them', () => {
    const link = 'scenario=survey&forecasters=3&break=1.5&window=12&replications=100&laps=20&seed=9'
    expect(toQuery(parseSettings(link).settings)).toBe(link)
  })

  it.each([
    'forecasters=1e9',
    'forecasters=51',
    'forecasters=2.5',
    'break=-1',
    'break=0.25',
    'window=',
    'seed=NaN',
    'scenario=constructor',
    'replications=7',
    '__proto__=1',
  ])('refuse %s, and keep the rest', (wrong) => {
    expect(parseSettings(`${wrong}&laps=20`)).toEqual({
      settings: { ...DEFAULTS, laps: 20 },
      problems: [expect.stringContaining(wrong.split('=')[0])],
    })
  })
})
