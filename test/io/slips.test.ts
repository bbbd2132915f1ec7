import { describe, expect, it } from 'vitest'
import { combine, simulate, type Scenario } from '../../src/index.js'
import { range } from '../support/close.js'
import { lines, readOne, refusal } from './read.js'

const withColumn = (name: string): string =>
  lines(`month,actual,Ann,${name}`, '2020-01,5,4.5,0.5', '2020-02,6,7.5,-1.5')

describe('a column worked out from the outcome', () => {
  it.each([
    'Ann error',
    'Ann abs. error',
    'error_Ann',
    'Residual',
    'Variance %',
    'Ann diff',
    'MAPE',
    'Error (%)',
  ])('is no forecaster: %s', async (name) =>
    expect((await readOne(withColumn(name))).forecasters).toEqual(['Ann']),
  )

  it.each(['error_correction', 'min-variance', 'diff_ar', 'VAR', 'Kerr'])('is not %s', async (name) =>
    expect((await readOne(withColumn(name))).forecasters).toEqual(['Ann', name]),
  )
})

describe('periods across the top', () => {
  it('are refused', async () => {
    const text = lines('name,2020-01,2020-02,2020-03', 'actual,1,2,3', 'Ann,2,3,4')
    expect(await refusal(text)).toContain('run across the top, from "2020-01" to "2020-03"')
  })

  it.each(['m1,m2,m3', 'Q1,Q2,Q3', '1,2,3', 'I,II,III'])('are not %s', async (names) => {
    const text = lines(`actual,${names}`, '1.5,2.5,3.5,4.5', '2.5,3.5,4.5,5.5')
    expect((await readOne(text)).forecasters).toEqual(names.split(','))
  })

  it('may name forecasters, beside a column of periods', async () => {
    const text = lines('year,actual,2001,2002,2003', '2010,1,2,3,4', '2011,2,3,4,5')
    expect((await readOne(text)).forecasters).toEqual(['2001', '2002', '2003'])
  })
})

describe('combine', () => {
  const actual = range(12).map((t) => 100 + t)
  const forecasts = { a: actual.map((y) => y + 1), b: actual.map((y) => y - 2) }
  const warningsFor = (outcomes: (number | null)[], more = {}): string[] =>
    combine({ actual: outcomes, forecasts: { ...forecasts, ...more } }, { methods: ['mean'] }).warnings

  it('warns of a copy of the outcome, unless that hardly varies', () => {
    expect(warningsFor(actual, { c: actual })).toEqual([expect.stringContaining('"c": equal to the outcome')])
    const flat = actual.map(() => 105)
    expect(warningsFor(flat, { c: flat })).toEqual([])
  })

  it('warns of a forecaster in other units', () => {
    const c = actual.map((y) => 1000 * y)
    expect(warningsFor(actual, { c })).toEqual([expect.stringContaining('"c": errors over 100 times')])
  })

  it('warns of outcomes that end in zeros, unless they were near zero before', () => {
    const unfilled = [...actual.slice(0, 9), 0, 0, null]
    expect(warningsFor(unfilled)).toEqual([expect.stringContaining('end in 2 zeros')])
    expect(warningsFor(unfilled.with(3, 1))).toEqual([])
  })

  it('tells a list of methods from one name', () => {
    expect(() => combine({ actual, forecasts }, { methods: ['mean,median'] })).toThrow(
      'each method on its own',
    )
  })
})

it('calls a key that is left out missing', async () => {
  await expect(simulate({ world: { forecasters: 3 } } as Scenario)).rejects.toThrow('items, but is missing')
})
