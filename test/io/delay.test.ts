import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { honestDelay } from '../../src/io/series/delay.js'
import { lines, readAll, readOne } from './read.js'

/** Each pair is "origin target". */
const schedule = (header: string, pairs: string[]) =>
  lines(`${header},y,a`, ...pairs.map((pair) => `${pair.replaceAll(' ', ',')},1,2`))

describe('the honest delay', () => {
  it.each<[string, string, string[], number]>([
    ['a survey of its own quarter', 'survey,target', ['2020Q1 2020Q1', '2020Q2 2020Q2', '2020Q3 2020Q3'], 1],
    ['a survey of the next', 'survey,target', ['2020Q1 2020Q2', '2020Q2 2020Q3', '2020Q3 2020Q4'], 2],
    ['one step past a cutoff', 'cutoff,ds', ['1 2', '2 3', '3 4'], 1],
    ['three steps past a cutoff', 'cutoff,ds', ['1 4', '2 5', '3 6', '4 7', '5 8'], 3],
    ['three steps, every other period', 'cutoff,ds', ['1 4', '3 6', '5 8', '7 10'], 2],
    ['three steps, with a gap', 'cutoff,ds', ['1 4', '5 8', '6 9', '7 10', '12 15'], 3],
    [
      'months as first days',
      'cutoff,ds',
      ['2020-01-01 2020-02-01', '2020-02-01 2020-03-01', '2020-03-01 2020-04-01'],
      1,
    ],
    [
      'months as last days',
      'cutoff,ds',
      ['2020-01-31 2020-02-29', '2020-02-29 2020-03-31', '2020-03-31 2020-04-30'],
      1,
    ],
    [
      'an origin inside the month before',
      'origin,date',
      ['2020-01-15 2020-02-01', '2020-02-15 2020-03-01', '2020-03-15 2020-04-01'],
      2,
    ],
    [
      'an origin inside the day before',
      'origin,date',
      ['2020-01-01T12:00 2020-01-02', '2020-01-02T12:00 2020-01-03', '2020-01-03T12:00 2020-01-04'],
      2,
    ],
    ['a date beside a target', 'date,target', ['2020-01 2020-02', '2020-02 2020-03', '2020-03 2020-04'], 2],
    [
      'several targets under one horizon',
      'cutoff,ds,horizon',
      ['0 1 day', '0 2 day', '0 3 day', '3 4 day', '3 5 day'],
      3,
    ],
  ])('of %s', async (_, header, pairs, delay) => {
    expect((await readOne(schedule(header, pairs))).honestDelay).toBe(delay)
  })

  it('comes from a horizon alone, which counts from 0 if any row does', async () => {
    const where = [{ column: 'horizon', value: '2' }]
    expect((await readOne(schedule('t,horizon', ['5 1', '5 2']), { where })).honestDelay).toBe(2)
    expect((await readOne(schedule('t,horizon', ['5 2', '5 0']), { where })).honestDelay).toBe(3)
  })

  it('follows --cutoff and --origin over the name of the column', async () => {
    const file = schedule('origin,ds', ['1 2', '2 3', '3 4'])
    expect((await readOne(file)).honestDelay).toBe(2)
    expect((await readOne(file, { cutoff: 'origin' })).honestDelay).toBe(1)
  })

  it('comes with a warning for forecasts made after the fact', async () => {
    expect((await readOne(schedule('cutoff,ds', ['5 4', '6 5']))).warnings[0]).toContain('made after')
  })

  it('is the least that never looks ahead, on any schedule', () => {
    const rows = fc.array(fc.tuple(fc.nat(30), fc.nat(30)), { minLength: 1, maxLength: 20 })
    const property = fc.property(rows, (pairs) => {
      const [knownAt, madeAt] = [0, 1].map((k) => Float64Array.from(pairs, (pair) => pair[k]))
      const looksAhead = (delay: number) =>
        madeAt.some((made, t) => knownAt.some((known, s) => s <= t - delay && known > made))
      const delay = honestDelay({ knownAt, madeAt })
      expect(looksAhead(delay)).toBe(false)
      expect(delay === 1 || looksAhead(delay - 1)).toBe(true)
    })
    fc.assert(property, { seed: 1, numRuns: 500 })
  })
})

describe('horizons', () => {
  it('are combined each on its own, and a missing target shifts none', async () => {
    const { series } = await readAll(schedule('cutoff,ds', ['1 2', '1 3', '2 4', '3 4', '3 5']))
    expect(series).toMatchObject([
      { id: 'h=1', periods: ['2', '4'], honestDelay: 1 },
      { id: 'h=2', periods: ['3', '4', '5'], honestDelay: 2 },
    ])
  })

  it.each([
    ['months', '2020-01-31', '2020-02-29', '2020-03-31', '2020-04-30'],
    [
      'months at a local midnight',
      '2020-01-01T00:00+01:00',
      '2020-02-01T00:00+01:00',
      '2020-03-01T00:00+01:00',
      '2020-04-01T00:00+02:00',
    ],
    ['weeks', '2020-01-03', '2020-01-10', '2020-01-17', '2020-01-24'],
    ['working days', '2020-01-02', '2020-01-03', '2020-01-06', '2020-01-07'],
    ['hours', '2020-01-01T22:00', '2020-01-01T23:00', '2020-01-02T00:00', '2020-01-02T01:00'],
  ])('are counted in %s', async (_, a, b, c, d) => {
    const { series } = await readAll(
      schedule('cutoff,ds', [`${a} ${b}`, `${a} ${c}`, `${b} ${c}`, `${b} ${d}`]),
    )
    expect(series).toMatchObject([
      { id: 'h=1', periods: [b, c], honestDelay: 1 },
      { id: 'h=2', periods: [c, d], honestDelay: 2 },
    ])
  })
})
