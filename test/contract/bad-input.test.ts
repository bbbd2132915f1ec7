import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { InputError, listMethods } from '../../src/index.js'
import { resolveMethod } from '../../src/methods/resolve.js'
import { formatSpec } from '../../src/methods/spec-text.js'
import { engines } from '../support/engines.js'
import { holds } from '../support/panels.js'
import { specs } from './specs.js'

const data = {
  actual: [1, 2],
  forecasts: [
    [1, 2],
    [3, 4],
  ],
}

function expectRefusal(call, message) {
  expect(call).toThrow(InputError)
  expect(call).toThrow(message)
}

describe.each(engines)('bad input on %s', (_, api) => {
  it.each([
    [null, 'data: must be an object'],
    [{ ...data, actuals: [] }, 'Did you mean "actual"?'],
    [{ actual: [], forecasts: [] }, 'actual: has no rows'],
    [{ ...data, actual: [1] }, 'forecasts: has 2 rows but actual has 1'],
    [{ ...data, actual: [1, '2'] }, 'actual[1]: must be a number, not "2"'],
    [{ ...data, forecasts: [[1, 2], [3]] }, 'forecasts[1]: has 1 value, not 2'],
    [
      {
        ...data,
        forecasts: [
          [1, 2],
          [3, Infinity],
        ],
      },
      'forecasts[1][1]: Infinity is too large',
    ],
    [{ ...data, forecasts: [1, 2] }, 'forecasts[0]: must be a list'],
    [{ ...data, forecasts: [[], []] }, 'has no forecasters'],
    [{ ...data, forecasts: [[null], [NaN]] }, 'every value is missing'],
    [{ ...data, forecasts: { a: [1, 2], b: [1] } }, 'forecasts["b"]: has 1 row'],
    [{ ...data, forecasts: { a: [1, true] } }, 'forecasts["a"][1]: must be a number'],
    [{ ...data, forecasters: ['a', 'a'] }, 'forecasters[1]: "a" appears twice'],
    [{ ...data, periods: ['a'] }, 'periods: has 1 row'],
  ])('%j', (bad, message) => expectRefusal(() => api.combine(bad), message))

  it.each([
    [{ delay: 0 }, 'delay: must be a whole number, 1 or more, not 0'],
    [{ burnin: 1 }, 'Did you mean "burnIn"?'],
    [{ burnIn: 2 }, 'burnIn: 2 leaves none of the 2 rows to score'],
    [{ methods: [] }, 'methods: must be a list of 1 to 1000 items'],
    [{ methods: ['aftr'] }, 'unknown method "aftr". Did you mean "after"?'],
    [
      { methods: [{ method: 'mean', window: 3 }] },
      'methods[0]: unknown option "window". It takes no options',
    ],
    [{ methods: ['after:window=2.5'] }, 'option window: must be a whole number'],
    [{ methods: ['after:window'] }, '"window" has no value'],
    [{ methods: ['trimmed:count=1,percent=5'] }, 'option percent: cannot be given with count'],
    [{ methods: ['best:tau=0.3'] }, 'applies only when loss is pinball or asymmetric'],
    [{ methods: ['stack:methods=mean+(ols:x=1)'] }, 'option methods[1]: unknown option "x"'],
    [{ methods: ['{"method":'] }, 'not valid JSON'],
  ])('%j', (options, message) => expectRefusal(() => api.combine(data, options), message))

  it('refuses a method that contains itself', () => {
    const spec = { method: 'reset', of: {} }
    spec.of = spec
    expectRefusal(() => api.combine(data, { methods: [spec] }), 'nest more than')
  })

  it('leaves a combiner as it was after a bad row', () => {
    const combiner = api.createCombiner('after', { forecasters: ['a', 'b'] })
    combiner.update({ a: 1, b: 3 }, 1.5)
    const before = JSON.stringify(combiner)
    expectRefusal(() => combiner.update([1], 1), 'has 1 value, not 2')
    expectRefusal(() => combiner.update([1, 2], '1'), 'actual: must be a number')
    expectRefusal(() => combiner.update({ a: 1, c: 2 }, 1), 'unknown forecaster "c"')
    expectRefusal(() => combiner.predict({ a: 'x' }), 'forecasts["a"]: must be a number')
    expect(JSON.stringify(combiner)).toBe(before)
    expect(combiner.predict({ b: 7 })).toBe(7)
  })

  it.each(listMethods())('$name refuses a bad value for each option', ({ name, options }) => {
    expectRefusal(
      () => api.createCombiner({ method: name, nonsense: 1 }, { forecasters: 2 }),
      'unknown option',
    )
    for (const key of Object.keys(options)) {
      for (const value of ['nonsense', NaN, Infinity, null, {}]) {
        expectRefusal(
          () => api.createCombiner({ method: name, [key]: value }, { forecasters: 2 }),
          `option ${key}`,
        )
      }
    }
  })
})

describe('method specs', () => {
  it('mean the same as text, as JSON and with their defaults written out', () => {
    for (const text of specs) {
      const { spec, plan } = resolveMethod(text)
      for (const form of [spec, JSON.stringify(spec), formatSpec(spec)])
        expect(resolveMethod(form).plan).toEqual(plan)
    }
  })

  it('give a plan or a typed error for any text', () => {
    const words = listMethods().flatMap(({ name, options }) => [
      `${name}:`,
      ...Object.keys(options).map((key) => `${key}=`),
    ])
    const piece = fc.oneof(
      fc.constantFrom(...words, ...',+(){}[]"', '__proto__=', '3', 'mean'),
      fc.string({ maxLength: 3 }),
    )
    holds(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        try {
          expect(resolveMethod(pieces.join('')).plan.method).toBeTypeOf('string')
        } catch (error) {
          expect(error).toBeInstanceOf(InputError)
        }
      }),
      2000,
    )
  })
})
