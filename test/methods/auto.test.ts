import { describe, expect, it } from 'vitest'
import { explainAuto } from '../../src/backtest/explain-auto.js'
import { InputError, simulate } from '../../src/index.js'
import { caseScenario } from '../../src/studies/qian.js'
import { EXERCISES, PERIODS } from '../../src/studies/zhao-worlds.js'
import { mean } from '../support/close.js'
import { engines, run, throughJson } from '../support/engines.js'
import { makePanel, mapPanel } from '../support/panels.js'

describe('auto in simulation', () => {
  it.each(Object.entries(EXERCISES))(
    "is within 2%% of the mean in Zhao's exercise %s",
    async (_, exercise) => {
      const world = { ...exercise, forecasters: 5, periods: PERIODS }
      const sweep = { 'world.forecasters': [5, 30] }
      const { cases } = await simulate(
        { world, methods: ['auto'], burnIn: 60, draws: 25, sweep },
        { threads: 1 },
      )
      expect(Math.max(...cases.map(({ results }) => results[0].relativeMse))).toBeLessThan(1.02)
    },
  )

  it("beats mafter on average over Qian's Cases 1 and 2", async () => {
    const gaps: number[] = []
    for (const number of [1, 2]) {
      const scenario = { ...caseScenario(number, 0, { draws: 200 }), methods: ['auto', 'mafter'] }
      const { cases } = await simulate(scenario, { threads: 1 })
      gaps.push(...cases.map(({ results: [auto, mafter] }) => auto.relativeMse - mafter.relativeMse))
    }
    expect(mean(gaps)).toBeLessThan(0)
  })
})

describe.each(engines)('auto on %s', (_, api) => {
  const data = makePanel({ rows: 120, width: 7 })

  it('is the first default method, and the only one with an explanation', () => {
    const { results } = api.combine(data)
    expect(results.filter((result) => 'explanation' in result)).toEqual([results[0]])
    expect(results[0].method).toBe('auto')
    expect(results[0]).not.toHaveProperty('blend')
  })

  it('names what the data call for', () => {
    const halved = mapPanel(data, (value, _, j) => (j < 0 ? value : value / 2))
    expect(run(api, halved, 'auto').explanation).toMatch(/^auto leans on a rescaled average/)
    const wild = mapPanel(data, (value, t, j) => (j === t % 7 ? value + 50 * (-1) ** t : value))
    expect(run(api, wild, 'auto').explanation).toMatch(/^auto leans on the middle half/)
    const unknown = { actual: [null], forecasts: [[1, 2]] }
    expect(run(api, unknown, 'auto').explanation).toMatch(/^Nothing tells its candidates apart/)
  })

  it('does not warn of imputing on a ragged panel, since it imputes nothing', () => {
    expect(api.combine(makePanel({ ragged: true }), { methods: ['auto'] }).warnings).toEqual([])
  })

  it.each(['auto', 'reset:of=auto', 'stack:methods=mean+auto'])(
    'saves %s with a recipe free of auto',
    (spec) => {
      const { recipe } = throughJson(api.createCombiner(spec, { forecasters: 2 }))
      expect(JSON.stringify(recipe)).toContain('"evidence"')
      expect(JSON.stringify(recipe)).not.toContain('"auto"')
    },
  )

  it('resumes by the saved recipe, though auto now means something else', () => {
    const older = api.createCombiner('mafter', { forecasters: 7 })
    data.forecasts.forEach((row, t) => older.update(row, data.actual[t]))
    const own = throughJson(older)
    expect(own).not.toHaveProperty('recipe')
    const saved = { ...own, spec: { method: 'auto' }, recipe: own.spec }
    const restored = api.restoreCombiner(saved)
    expect(restored.predict(data.forecasts[0])).toBe(older.predict(data.forecasts[0]))
    expect(throughJson(restored)).toEqual(saved)
    expect(() => api.restoreCombiner({ ...saved, recipe: 7 })).toThrow(InputError)
  })
})

it('explains a lead, a blend and a return to the mean', () => {
  expect(explainAuto([0.05, 0.1, 0.7, 0.1, 0.05])).toBe(
    'auto leans on a long-run weighting (70% of its weight, against 5% on the plain average) ' +
      'for the best recent record, which suggests that some forecasters add more than others.',
  )
  expect(explainAuto([0.2, 0.2, 0.2, 0.3, 0.1])).toMatch(/^No candidate .* the recent leaders \(30%.* 20%/)
  expect(explainAuto([0.6, 0.1, 0.1, 0.1, 0.1])).toMatch(
    /^auto leans on the plain average \(60% of its weight\)/,
  )
})
