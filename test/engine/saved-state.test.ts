import fc from 'fast-check'
import { readFileSync, readdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { InputError, listMethods } from '../../src/index.js'
import { specs } from '../contract/specs.js'
import { expectClose } from '../support/close.js'
import { engines, throughJson } from '../support/engines.js'
import { pathsIn, setAt } from '../support/json.js'
import { holds, makePanel } from '../support/panels.js'

// Frozen: each file holds combiners as a release saved them, and what they went on to forecast.
const folder = new URL('../fixtures/combiners/', import.meta.url)
const frozen = readdirSync(folder).map((file) => ({
  file,
  ...JSON.parse(readFileSync(new URL(file, folder), 'utf8')),
}))

it('has a frozen combiner of every method', () => {
  const covered = frozen.flatMap(({ combiners }) => combiners.map(({ saved }) => saved.spec.method))
  expect(
    listMethods()
      .map(({ name }) => name)
      .filter((name) => !covered.includes(name)),
  ).toEqual([])
})

describe.each(engines)('saved state on %s', (_, api) => {
  it.each(frozen)('resumes from $file', ({ rows, combiners }) => {
    for (const { saved, forecasts } of combiners) {
      const combiner = api.restoreCombiner(saved)
      const resumed = rows.map(({ row, actual }) => {
        const forecast = combiner.predict(row)
        combiner.update(row, actual)
        return forecast
      })
      expectClose(resumed, forecasts, 1e-8)
    }
  })

  it('refuses other JSON, and a later version', () => {
    const saved = throughJson(api.createCombiner('after', { forecasters: 2 }))
    expect(() => api.restoreCombiner({ a: 1 })).toThrow('is not a saved blendcast combiner')
    expect(() => api.restoreCombiner({ ...saved, version: 2 })).toThrow('has format version 2')
    saved.state.record.sums.pop()
    expect(() => api.restoreCombiner(saved)).toThrow('state.record.sums: must be a list of 2 numbers')
  })

  it('gives a working combiner or a typed error for any damage', () => {
    const data = makePanel({ rows: 30, ragged: true })
    const texts = specs.map((spec) => {
      const combiner = api.createCombiner(spec, { forecasters: 4 })
      data.forecasts.forEach((row, t) => combiner.update(row, data.actual[t]))
      return JSON.stringify(combiner)
    })
    const damage = fc.oneof(
      fc.constantFrom(undefined, null, -1, 0, 1, 3, 1e308, -1e308, 'x', [], {}),
      fc.double(),
    )
    holds(
      fc.property(fc.constantFrom(...texts), fc.nat(), damage, (text, where, value) => {
        const saved = JSON.parse(text)
        const places = pathsIn(saved.state, ['state']).concat([
          ['latest'],
          ['latest', '0'],
          ['state'],
          ['spec'],
        ])
        setAt(saved, places[where % places.length], value)
        let combiner
        try {
          combiner = api.restoreCombiner(saved)
        } catch (error) {
          return void expect(error).toBeInstanceOf(InputError)
        }
        for (const row of makePanel({ rows: 25 }).forecasts) {
          expect(Number.isFinite(combiner.predict(row))).toBe(true)
          combiner.update(row, 20)
        }
      }),
      1500,
    )
  })
})
