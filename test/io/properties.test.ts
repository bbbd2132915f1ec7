import fc from 'fast-check'
import { expect, it } from 'vitest'
import { InputError } from '../../src/errors.js'
import { readingsOf } from '../../src/io/cells/number.js'
import { parsePeriod } from '../../src/io/cells/period.js'
import { lines, readAll, readOne, type Content } from './read.js'

const RUNS = { seed: 20, numRuns: 500 }
const madeOf = (...pieces: string[]) => fc.string({ unit: fc.constantFrom(...pieces), maxLength: 12 })
const anyText = fc.string({ unit: 'binary' })

async function readsOrRefuses(content: Content, actuals?: Content): Promise<void> {
  try {
    for (const { periods, actual, forecasts } of (await readAll(content, {}, actuals)).series) {
      expect([actual.length, forecasts.length]).toEqual([periods.length, periods.length])
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
  }
}

it('reads any number back exactly, under either decimal mark', async () => {
  const values = fc.array(fc.double({ min: -1e100, max: 1e100, noNaN: true }), { maxLength: 8 })
  const property = fc.asyncProperty(values, fc.constantFrom('.', ','), async (given, mark) => {
    const all = [...given.map((value) => value + 0), 0.5]
    const rows = all.map((value, t) => `${t};${String(value).replace('.', mark)};0`)
    expect((await readOne(lines('t;actual;a', ...rows))).actual).toEqual(all)
  })
  await fc.assert(property, RUNS)
})

it('reads a number as each locale writes it', () => {
  const marks = {
    'en-US': '.',
    'en-IN': '.',
    'de-CH': '.',
    'de-DE': ',',
    'fr-FR': ',',
    'sv-SE': ',',
  } as const
  const property = fc.property(
    fc.integer(),
    fc.constantFrom(...Object.entries(marks)),
    (cents, [locale, mark]) => {
      expect(readingsOf((cents / 100).toLocaleString(locale))?.[mark]).toBe(cents / 100)
    },
  )
  fc.assert(property, RUNS)
})

it('takes no text without a digit for a number', () => {
  const property = fc.property(fc.oneof(anyText, madeOf(..."1209.,-+e%$() '")), (text) => {
    expect(readingsOf(text) === undefined || /[\d０-９]/.test(text)).toBe(true)
  })
  fc.assert(property, { ...RUNS, numRuns: 5000 })
})

it('reads any time back from its ISO form', () => {
  const property = fc.property(
    fc.date({ min: new Date('1000'), max: new Date('9999'), noInvalidDate: true }),
    (date) => {
      expect(parsePeriod(date.toISOString())?.start).toBe(date.getTime())
    },
  )
  fc.assert(property, RUNS)
})

it('gives any text a span that lasts, or none', () => {
  const property = fc.property(
    fc.oneof(anyText, madeOf('2015', '01', '3', '31', ...'-/.: QWTI', 'Jan', '10:30')),
    (text) => {
      const span = parsePeriod(text)
      expect(span === undefined || span.end > span.start).toBe(true)
    },
  )
  fc.assert(property, { ...RUNS, numRuns: 5000 })
})

it('reads or refuses any bytes, text or JSON', async () => {
  const text = madeOf('actual', 'a', '1', '2020Q1', ...',;"\n\r{}[]:\0')
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.uint8Array(), text, fc.json()), (content) => readsOrRefuses(content)),
    RUNS,
  )
})

it('reads or refuses any table of likely names and cells', async () => {
  const name = fc.constantFrom(
    ...'date year month actual y a model value series cutoff survey target horizon id '.split(' '),
  )
  const cell = fc.constantFrom(
    '1',
    '2',
    '0',
    '2.5',
    '2020',
    '2020Q1',
    '2020-02-01',
    '1/2/2020',
    'x',
    'actual',
    '',
  )
  const table = fc.integer({ min: 2, max: 6 }).chain((width) => {
    const row = (of: fc.Arbitrary<string>) => fc.array(of, { minLength: width, maxLength: width }).map(String)
    return fc
      .tuple(row(name), fc.array(row(cell), { maxLength: 4 }))
      .map(([header, rows]) => lines(header, ...rows))
  })
  await fc.assert(fc.asyncProperty(table, fc.option(table, { nil: undefined, freq: 2 }), readsOrRefuses), {
    ...RUNS,
    numRuns: 4000,
  })
})

it('gives the same panel for any order of the rows', async () => {
  const rows = ['1,a,1,5', '1,b,2,5', '2,a,3,6', '10,b,4,', '10,c,5,']
  const expected = await readOne(lines('t,model,value,y', ...rows))
  const property = fc.asyncProperty(
    fc.shuffledSubarray(rows, { minLength: rows.length }),
    async (shuffled) => {
      expect(await readOne(lines('t,model,value,y', ...shuffled))).toEqual(expected)
    },
  )
  await fc.assert(property, { ...RUNS, numRuns: 50 })
})
