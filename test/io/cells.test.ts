import { describe, expect, it } from 'vitest'
import { lines, readAll, readOne, refusal } from './read.js'

const numbers = (cells: string[], delimiter = ',') =>
  lines(
    't,actual,a'.replaceAll(',', delimiter),
    ...cells.map((cell, t) => [t, `"${cell}"`, `"${cell}"`].join(delimiter)),
  )
const dated = (labels: string[]) => lines('period,actual,a', ...labels.map((label, t) => `"${label}",${t},0`))

describe('numbers', () => {
  it.each<[string[], number[]]>([
    [
      ['1,234', '1,234.5', '12,34,567'],
      [1234, 1234.5, 1234567],
    ],
    [
      ['1.234', '1,234', '2,5'],
      [1234, 1.234, 2.5],
    ],
    [
      ['1 234,5', '1\u00a0234', "1'234,5"],
      [1234.5, 1234, 1234.5],
    ],
    [
      ['2.5%', '-1 %'],
      [2.5, -1],
    ],
    [
      ['$1.50', '-€2', '3 £'],
      [1.5, -2, 3],
    ],
    [
      ['(1.5)', '−2', '3-', '+4'],
      [-1.5, -2, -3, 4],
    ],
    [
      ['1.5E+3', '.5', '5.', '１２', '1.234'],
      [1500, 0.5, 5, 12, 1.234],
    ],
    [
      ['1', 'NA', '#N/A', 'n/a', 'NaN', 'null', '-', '.', ' '],
      [1, ...Array<number>(8).fill(NaN)],
    ],
  ])('%j', async (cells, values) => {
    expect((await readOne(numbers(cells))).actual).toEqual(values)
  })

  it.each(['0x1f', '1_000', '12²', '1.2.3', '--1', '1 2', 'Infinity', '#DIV/0!', '5 kg'])(
    '%s is none',
    async (cell) => {
      expect(await refusal(numbers(['1.5', cell]))).toContain(`line 3, column "a": "${cell}" is not a number`)
    },
  )

  it('asks for the decimal mark when nothing in the file shows it', async () => {
    expect(await refusal(numbers(['1,234', '7']))).toMatch(/line 2: "1,234" may .* --decimal/)
    expect(await refusal(numbers(['1.234'], ';'))).toContain('--decimal')
    expect((await readOne(numbers(['1,234']), { decimal: '.' })).actual).toEqual([1234])
    expect((await readOne(numbers(['1,234']), { decimal: ',' })).actual).toEqual([1.234])
  })

  it('refuses two decimal marks, and what is too large', async () => {
    expect(await refusal(numbers(['1.5', '2,5']))).toContain(
      '"2,5" does not fit the decimal point of "1.5" in line 2',
    )
    expect(await refusal(numbers(['1.5', '1e200']))).toContain('is too large')
  })

  it('warns when only some are percentages', async () => {
    expect((await readAll(numbers(['2.5%', '0.03']))).warnings[0]).toContain('percent')
    expect((await readAll(numbers(['2.5%', '3%']))).warnings).toEqual([])
  })

  it('takes further spellings of a missing value', async () => {
    expect((await readOne(numbers(['1.5', '-999.0', 'tbd']), { missing: ['-999', 'TBD'] })).actual).toEqual([
      1.5,
      NaN,
      NaN,
    ])
  })
})

describe('periods', () => {
  it.each([
    ['2014Q4', '2015Q1', '2015-q2'],
    ['Q4 2014', 'Q1 2015', '2Q15'],
    ['2014:IV', '2015:I', '2015:II'],
    ['2014:4', '2015:1', '2015:2'],
    ['2014H2', '2015H1', '2015H2'],
    ['2015-9', '2015-10', '2016M01'],
    ['2015.9', '2015.10', '2016.1'],
    ['12.2014', '01.2015', '02.2015'],
    ['Dec 2014', 'January 2015', '2015Feb'],
    ['Dec-99', 'Jan-00', 'Feb-00'],
    ['31/12/2014', '02/01/2015', '01/02/2015'],
    ['12/31/2014', '01/02/2015', '02/01/2015'],
    ['01/11/2014', '01/12/2014', '01/01/2015'],
    ['02.01.2015', '01.02.2015', '03.02.2015'],
    ['31 Dec 2014', 'Jan 2, 2015', '01-Feb-15'],
    ['2014-W52', '2015-W1', '2015-W10'],
    ['2015-01-01 9:00 AM', '2015-01-01T13:00:00+02:00', '2015-01-01T12:00:00Z'],
    ['2010-11', '2011-12', '2012-13'],
    ['20141231', '20150101', '20150102'],
    ['42004', '42005', '42036'],
    ['9', '10', '100'],
    ['Week 9', 'Week 10', 'Week 11'],
  ])('%s, %s, %s', async (first, second, third) => {
    expect(await readOne(dated([third, first, second]))).toMatchObject({
      periods: [first, second, third],
      actual: [1, 2, 0],
    })
  })

  it('asks for the order of day and month when it matters', async () => {
    const file = dated(['01/02/2015', '02/01/2015'])
    expect(await refusal(file)).toMatch(/line 2, column "period".*--date-order dmy or --date-order mdy/)
    expect((await readOne(file, { dateOrder: 'dmy' })).actual).toEqual([1, 0])
    expect((await readOne(file, { dateOrder: 'mdy' })).actual).toEqual([0, 1])
  })

  it('joins a year and its quarter', async () => {
    const file = lines('Year,Quarter,actual,a', '2015,1,2,0', '2014,Q4,1,0')
    expect(await readOne(file)).toMatchObject({ periods: ['2014Q4', '2015Q1'], forecasters: ['a'] })
  })

  it('warns when it sorts a count that may have started again', async () => {
    const { warnings } = await readAll(lines('week,actual,a', '51,1,1', '52,1,1', '1,1,1'))
    expect(warnings[0]).toContain('line 4, column "week": "1" is sorted before "52"')
  })

  it('keeps the order of labels that are no periods, and warns', async () => {
    const { series, warnings } = await readAll(dated(['spring', 'autumn']))
    expect(series[0].periods).toEqual(['spring', 'autumn'])
    expect(warnings[0]).toContain('oldest first')
  })

  it.each([
    [['2015-01', 'Total'], '"Total" is not a period'],
    [['2015-01-31', '2015-02-30'], '"2015-02-30" is not a period'],
    [['2015-01', ''], 'the period is missing'],
    [['2015-01', 'Jan 2015'], 'the period "2015-01" is also in line 2'],
    [['2015Q1', '2015-02'], 'overlap'],
  ])('refuses %j', async (labels, message) => {
    expect(await refusal(dated(labels))).toMatch(new RegExp(`line 3.*${message}`))
  })
})
