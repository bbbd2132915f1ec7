import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { combine } from '../../src/index.js'
import { InputError, readSeries } from '../../src/io/index.js'
import { combineJson } from '../cli/run.js'

const file = (...lines: string[]) => new File([lines.join('\n')], 'sales.csv')
const WIDE = ['t,actual,a,b', '1,10,9,12', '2,,11,13']

describe('readSeries', () => {
  it('gives the series, delays and results that the command gives', async () => {
    const lines = ['unique_id,cutoff,ds,y,a,b']
    for (const id of ['north', 'south'])
      for (let t = 1; t <= 12; t++)
        for (const h of [1, 3]) lines.push([id, t, t + h, (t + h) % 5, t % 4, (t * h) % 7].join())
    const { series } = await readSeries(file(...lines))
    const printed = await combineJson(['-', '--method', 'inverse-mse'], lines.join('\n'))
    expect(series.map(({ delay }) => delay)).toEqual([1, 3, 1, 3])
    expect(printed.series).toMatchObject(
      series.map(({ id, keys, data, delay }) => {
        const [{ forecast }] = combine(data, { methods: ['inverse-mse'], delay }).results
        return { id, keys, delay, results: [{ forecast }] }
      }),
    )
  })

  it('takes bytes in any form', async () => {
    const bytes = new Uint8Array(readFileSync('examples/panel.csv'))
    const padded = Buffer.concat([Buffer.from('junk'), bytes]).subarray(4)
    const { series } = await readSeries(new Blob([bytes]))
    expect(series[0].data.forecasters).toHaveLength(5)
    for (const content of [bytes, bytes.buffer, padded])
      expect((await readSeries(content)).series).toEqual(series)
  })

  it('takes outcomes from a second file, and the options of the command', async () => {
    const options = { actuals: file('t;sold', '1;1,234'), actual: 'sold', exclude: ['c'], decimal: ',' }
    const { series } = await readSeries(file('t,a,b,c', '1,9,12,0', '2,11,13,0'), options)
    expect(series[0].data.forecasters).toEqual(['a', 'b'])
    expect([...series[0].data.actual]).toEqual([1.234, NaN])
  })

  it('skips a faulty series, and fails when none is left', async () => {
    const lines = ['series,t,actual,a', 'bad,1,1,2', 'bad,1,1,3']
    const { series, skipped } = await readSeries(file(...lines, 'good,1,1,2'))
    expect(series.map(({ id }) => id)).toEqual(['good'])
    expect(skipped).toEqual([{ id: 'bad', error: expect.stringContaining('sales.csv, line 3') }])
    await expect(readSeries(file(...lines))).rejects.toThrow('sales.csv, line 3')
  })

  it.each([
    ['sales.csv', {}, /^file: must be a File.*not "sales.csv"/],
    [file(), {}, /^sales.csv: is empty/],
    [file(WIDE[0]), {}, /^sales.csv: /],
    [file(...WIDE), null, /^options: must be an object/],
    [file(...WIDE), { dateorder: 'dmy' }, /Did you mean "dateOrder"/],
    [file(...WIDE), { decimal: 'comma' }, /^decimal: must be "." or ","/],
    [file(...WIDE), { exclude: 'a' }, /^exclude: must be a list/],
    [file(...WIDE), { where: ['t=1'] }, /^where: must be a list of \{ column, value \}/],
    [file(...WIDE), { origin: 'a', cutoff: 'b' }, /^cutoff: cannot be given with origin/],
    [file(...WIDE), { actuals: 'truth.csv' }, /^actuals: must be a File/],
  ])('refuses bad input %#', async (content, options, message) => {
    const reading = readSeries(content, options)
    await expect(reading).rejects.toThrow(InputError)
    await expect(reading).rejects.toThrow(message)
  })
})
