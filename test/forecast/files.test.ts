import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { readHistories, type SeriesHistory } from '../../src/io/history/read.js'
import type { ReadOptions } from '../../src/io/options.js'
import { sourceOf } from '../../src/io/source.js'
import { blendcast, scratchFolder } from '../cli/run.js'

async function read(text: string, options: ReadOptions = {}): Promise<SeriesHistory[]> {
  const { series } = await readHistories(sourceOf('data.csv', text), options)
  return series.map((each) => {
    if ('error' in each) throw each.error
    return each
  })
}

const dated = (periods: string): string =>
  `date,y\n${periods
    .split(',')
    .map((period, t) => `${period},${t}\n`)
    .join('')}`

describe('a file of series', () => {
  it.each([
    ['2020-10,2020-11,2020-12', 12, '2021-01'],
    ['2019-11-30,2019-12-31,2020-01-31', 12, '2020-02-29'],
    ['2020-01-15,2020-02-15,2020-03-15', 12, '2020-04-15'],
    ['2020Q2,2020Q3,2020Q4', 4, '2021Q1'],
    ['2020-01-01,2020-04-01,2020-07-01', 4, '2020-10-01'],
    ['2018,2019,2020', 1, 2021],
    ['2020-W51,2020-W52', 52, '2020-W53'],
    ['2020-01-05,2020-01-12,2020-01-19', 52, '2020-01-26'],
    ['2020-01-05,2020-02-02,2020-03-01', 13, '2020-03-29'],
    ['2020-02-27,2020-02-28,2020-02-29', 7, '2020-03-01'],
    ['2020-01-03,2020-01-06,2020-01-07,2020-01-08,2020-01-09,2020-01-10', 5, '2020-01-13'],
    ['2020-01-01 22:00,2020-01-01 23:00', 24, '2020-01-02 00:00'],
    ['2020-01-01T10:00+01:00,2020-01-01T10:30+01:00', 48, '2020-01-01T10:00Z'],
    ['2020-01-01,2020-01-03,2020-01-20', 1, '+1'],
  ])('with periods %s has season %i, and goes on with %s', async (periods, season, next) => {
    const [series] = await read(dated(periods))
    expect([series.season, series.after(1)]).toEqual([season, next])
  })

  it('is sorted, and a period without a row is missing', async () => {
    const [{ values, warnings }] = await read(dated('2020-04,2020-01,2020-02'))
    expect([...values]).toEqual([1, 2, NaN, 0])
    expect(warnings[0]).toContain('1 period without a row')
  })

  it.each([
    ['long', 'unique_id,ds,y\na,1,1\nb,2,5\na,2,2\nb,3,6\n'],
    ['long with a key of any name', 'shop,year,sales\na,1,1\na,2,2\nb,2,5\nb,3,6\n'],
    ['wide', 't,a,b\n1,1,\n2,2,5\n3,,6\n'],
  ])('may be %s', async (_, text) => {
    const series = (await read(text)).map(({ id, values, after }) => [id, [...values], after(1)])
    expect(series).toEqual([
      ['a', [1, 2], 3],
      ['b', [5, 6], 4],
    ])
  })

  it('keeps the value of each column that names a series', async () => {
    const [{ keys }] = await read('store,sku,ds,y\nx,a,1,1\nx,b,1,2\n')
    expect(keys).toEqual({ store: 'x', sku: 'a' })
  })

  it('gets a warning if each row may be a series', async () => {
    const text = 'V1,V2,V3,V4,V5,V6,V7\nH1,1,2,3,4,5,6\nH2,2,3,4,5,6,7\n'
    expect((await readHistories(sourceOf('data.csv', text), {})).warnings[0]).toContain('transpose')
  })

  it.each(['1\n\n3\n', 'sales\n1\nNA\n3\n\n'])('may be the bare list %j', async (text) => {
    expect([...(await read(text))[0].values]).toEqual([1, NaN, 3])
  })

  it.each([
    ['2020-01,1\n2020-02,2\n', 'has no header'],
    ['sku,2020-01,2020-02,2020-03\na,1,2,3\nb,4,5,6\n', 'periods run across the top'],
    ['sku,Jan,Feb,March\na,1,2,3\nb,4,5,6\n', 'periods run across the top'],
    [',2018,2019,2020\na,1,2,3\nb,4,5,6\n', 'periods run across the top'],
    [dated('2020-01,2020-01'), 'already has a row'],
    [dated('1/1/2020,2/1/2020,3/1/2020'), '--date-order'],
    ['date,y\n2020-01,1\n2020-02,x\n', '"x" is not a number'],
  ])('refuses %j', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message)
  })
})

describe('blendcast forecast', () => {
  const folder = scratchFolder()
  const table = 'quarter,a,b,c\n2020Q1,1,9,\n2020Q2,2,7,\n2020Q3,3,5,\n'
  const command = ['forecast', '-', '--horizon', '2', '--model', 'drift', '--method', 'mean']

  it('forecasts each series on threads, and skips one without values', async () => {
    const out = join(folder, 'next.csv')
    const { stdout, stderr } = await blendcast(
      [...command, '--level', '20', '--threads', '2', '--json', '--out', out],
      table,
    )
    expect(stderr).toContain('The periods are quarterly, so the season is 4')
    expect(JSON.parse(stdout)).toMatchObject({
      series: [
        { id: 'a', periods: ['2020Q4', '2021Q1'], forecast: [4, 5] },
        { id: 'b', forecast: [3, 1] },
      ],
      skipped: [{ id: 'c' }],
    })
    expect(readFileSync(out, 'utf8')).toMatch(
      /^series,period,step,mean,mean-lo-20,mean-hi-20,model:drift\na,2020Q4,1,4,,,4\n/,
    )
  })

  it('prints the forecasts and a ranking', async () => {
    const { stdout } = await blendcast([...command, '--actual', 'a'], table)
    expect(stdout).toMatch(/2021Q1 +5\.0000.*model:drift +Random walk with drift +0\.0000/s)
  })

  it('refuses an unknown model', async () => {
    const { code, stderr } = await blendcast([...command, '--model', 'etss'], table)
    expect([code, stderr]).toEqual([2, expect.stringContaining('--model: unknown model "etss"')])
  })
})
