import { describe, expect, it } from 'vitest'
import { lines, readAll, readOne, refusal } from './read.js'

const LONG = ['month,model,forecast,actual', '2020-02,b,4,6', '2020-01,b,2,5', '2020-01,a,1,']
const PANEL = {
  periods: ['2020-01', '2020-02'],
  forecasters: ['a', 'b'],
  forecasts: [
    [1, 2],
    [NaN, 4],
  ],
  actual: [5, 6],
}

describe('the long layout', () => {
  it('is found by its names, or by flags', async () => {
    expect(await readOne(lines(...LONG))).toMatchObject(PANEL)
    const flags = { time: 'w', forecaster: 'x', forecast: 'y', actual: 'z' }
    expect(await readOne(lines('w,x,y,z', ...LONG.slice(1)), flags)).toMatchObject(PANEL)
  })

  it('may give the outcome as a forecaster', async () => {
    const rows = ['2020-01,a,1', '2020-01,b,2', '2020-01,Actual,5', '2020-02,b,4', '2020-02,Actual,6']
    expect(await readOne(lines('month,model,value', ...rows))).toMatchObject(PANEL)
  })

  it('leaves out a forecaster, and refuses to leave out nobody', async () => {
    expect((await readOne(lines(...LONG), { exclude: ['a'] })).forecasters).toEqual(['b'])
    expect(await refusal(lines(...LONG), { exclude: ['c'] })).toContain(
      '--exclude: no row of file.csv has "c"',
    )
  })

  it('reports a repeated forecast and a second outcome', async () => {
    expect(await refusal(lines(...LONG, '2020-01,b,3,5'))).toContain(
      'line 5: the forecast of "b" for "2020-01" is also in line 3',
    )
    expect(await refusal(lines(...LONG, '2020-02,a,3,7'))).toContain(
      'line 5: the outcome of "2020-02" is 7 here but 6 in file.csv, line 2',
    )
  })

  it('warns of one name spelled two ways', async () => {
    expect((await readAll(lines(...LONG, '2020-02,A,3,6'))).warnings[0]).toContain('"A" and "a"')
  })
})

describe('the wide layout', () => {
  it.each([
    ['t,y,ETS,ETS-lo-90,ETS-hi-90,ETS-median', ['ETS']],
    ['t,actual,yhat,yhat_lower,yhat_upper,median', ['yhat', 'median']],
    ['t,actual,model,survey,forecast,H', ['model', 'survey', 'forecast', 'H']],
    ['t,Real price,3,2,1,__proto__', ['3', '2', '1', '__proto__']],
    ['t,actual,observed,a,b,c', ['a', 'b', 'c']],
  ])('finds the forecasters of %s', async (header, forecasters) => {
    expect((await readOne(lines(header, '1,2,3,4,5,6', '2,3,4,5,6,7'))).forecasters).toEqual(forecasters)
  })

  it('leaves out a column of words and says so, but never one with a bad cell', async () => {
    const { series, warnings } = await readAll(lines('t,actual,a,note', '1,2,3,fine', '2,3,4,'))
    expect(series[0].forecasters).toEqual(['a'])
    expect(warnings).toEqual(['Left out for holding no numbers: "note".'])
    expect(await refusal(lines('t,actual,a,b', '1,2,3,oops', '2,3,4,5'))).toContain('line 2, column "b"')
    expect(await refusal(lines('t,actual,a,b', '1,2,3,4 kg'))).toContain('line 2, column "b"')
  })

  it.each([
    ['t,a,b,c', 'cannot tell which column holds the outcomes'],
    ['t,observed,truth,c', 'both "observed" and "truth" could be the outcome'],
    ['t,actual,a,a', 'two columns are called "a"'],
    ['t,actual,a,', 'column 4: holds numbers but has no name'],
    ['t,actual,quantile,value', 'holds quantiles'],
  ])('refuses %s', async (header, message) => {
    expect(await refusal(lines(header, '1,2,3,4'))).toContain(message)
  })

  it('suggests the column that was meant', async () => {
    expect(await refusal(lines('t,demand,a', '1,2,3'), { actual: 'demnad' })).toContain(
      'Did you mean "demand"?',
    )
  })
})

describe('several series', () => {
  const STORES = ['date,store,actual,a', '1,06,1,2', '1,6,3,4', '2,06,5,6', '2,6,7,8']

  it('keeps their names as text', async () => {
    expect((await readAll(lines(...STORES))).series).toMatchObject([
      { id: '06', actual: [1, 5] },
      { id: '6', actual: [3, 7] },
    ])
  })

  it('does not take an id beside several forecasts for a forecaster', async () => {
    const { series } = await readAll(lines('id,t,actual,forecast,ets', 'x,1,1,2,2.5', 'y,1,3,4,4.5'))
    expect(series).toMatchObject([{ id: 'x', forecasters: ['forecast', 'ets'] }, { id: 'y' }])
  })

  it('takes several key columns', async () => {
    const { series } = await readAll(lines('t,p,q,actual,a', '1,x,u,1,2', '1,x,v,3,4'), {
      series: ['p', 'q'],
    })
    expect(series.map(({ id }) => id)).toEqual(['x/u', 'x/v'])
  })

  it('points to --series when an unknown column tells them apart', async () => {
    expect(await refusal(lines('t,shop,actual,a', '1,x,1,2', '1,y,3,4'))).toMatch(/--series.*"shop"/)
  })

  it('filters rows', async () => {
    const where = (...values: string[]) => ({ where: values.map((value) => ({ column: 'store', value })) })
    expect((await readOne(lines(...STORES), where('6.0'))).actual).toEqual([3, 7])
    expect((await readAll(lines(...STORES), where('6', '06'))).series).toHaveLength(2)
    expect(await refusal(lines(...STORES), where('7'))).toContain('It holds "06" and "6"')
  })

  it.each(['3,6,x,1', '2,6,7,8', 'soon,6,1,1'])(
    'reports the series with the row %s and keeps the other',
    async (row) => {
      const { series, failed } = await readAll(lines(...STORES, row))
      expect(series.map(({ id }) => id)).toEqual(['06'])
      expect(failed).toMatchObject([{ id: '6', error: { message: expect.stringContaining('line 6') } }])
    },
  )
})

describe('outcomes from a second file', () => {
  const FORECASTS = lines('quarter,a', '2020Q1,1', '2020Q2,2', '2020Q3,3')

  it.each([
    ['the same labels', lines('quarter,actual', '2020Q2,20', '2020Q1,10', '2019Q4,0')],
    ['first days', lines('DATE,GDP', '2020-01-01,10', '2020-04-01,20')],
    ['last days', lines('date;value', '31.03.2020;10', '30.06.2020;20')],
    ['spreadsheet dates', lines('date,value', '43831,10', '43922,20')],
  ])('are matched by %s', async (_, actuals) => {
    expect((await readOne(FORECASTS, {}, actuals)).actual).toEqual([10, 20, NaN])
  })

  it('are matched by series', async () => {
    const forecasts = lines('series,t,a', 'x,1,1', 'y,1,2')
    const { series } = await readAll(
      forecasts,
      { actual: 'v' },
      lines('t,series,u,v', '1,y,0,20', '1,x,0,10'),
    )
    expect(series).toMatchObject([
      { id: 'x', actual: [10] },
      { id: 'y', actual: [20] },
    ])
    expect(await refusal(forecasts, {}, lines('t,value', '1,10'))).toContain('no column "series"')
  })

  it('belong to the target, not to the origin', async () => {
    const actuals = lines('date,value', '2020Q1,10', '2020Q2,20')
    expect(
      (await readOne(lines('survey,target,a', '2020Q1,2020Q2,1'), { time: 'survey' }, actuals)).actual,
    ).toEqual([20])
    expect(await refusal(lines('survey,a', '2020Q1,1'), {}, actuals)).toContain('--target')
  })

  it('are refused when they conflict or match nothing', async () => {
    expect(await refusal(FORECASTS, {}, lines('date,y', '2020Q1,1', '2020Q1,2'))).toContain('is 2 here but 1')
    expect(await refusal(lines('t,actual,a', '1,5,1'), {}, lines('t,y', '1,6'))).toContain('is 6 here but 5')
    expect(await refusal(FORECASTS, {}, lines('date,y', '2020-01,1', '2020-02,2'))).toContain(
      'none of its periods',
    )
  })
})

describe('surveys as published', () => {
  const usSurvey = (variable: string, ...rows: string[]) =>
    lines(`YEAR,QUARTER,ID,INDUSTRY,${[...'123456A'].map((k) => variable + k).join()}`, ...rows)

  it('US rates take their outcomes from the next survey', async () => {
    const file = usSurvey(
      'CPI',
      '2019,4,7,1,1,2,3,4,5,6,9',
      '2020,1,7,1,2.5,3.5,#N/A,,,,9',
      '2020,1,8,#N/A,2.7,4.5,5,,,,9',
    )
    const { series } = await readAll(file)
    expect(series.map(({ honestDelay }) => honestDelay).slice(0, 2)).toEqual([1, 2])
    expect(series[0]).toMatchObject({
      id: 'h=0',
      periods: ['2019Q4', '2020Q1'],
      forecasts: [
        [2, NaN],
        [3.5, 4.5],
      ],
      actual: [2.6, NaN],
    })
    expect(series[4]).toMatchObject({ id: 'h=4', periods: ['2020Q4'], forecasts: [[6]] })
  })

  it('US levels become annualised growth', async () => {
    const { series } = await readAll(
      usSurvey('RGDP', '2019,4,7,1,100,101,101,,,,9'),
      {},
      lines('date,y', '2019Q4,3'),
    )
    expect(series).toMatchObject([
      { forecasts: [[expect.closeTo(4.060401, 9)]], actual: [3] },
      { forecasts: [[0]] },
    ])
  })

  it('an ECB round gives a series for each variable and target', async () => {
    const header = 'TARGET_PERIOD,FCT_SOURCE,POINT,F0_0T0_4'
    const inflation = [
      'INFLATION EXPECTATIONS; HICP,,,',
      header,
      '2015,1,.2,70',
      '2015,2,-.1,',
      '2015Dec,1,.8,',
      '2015Dec,2,,9',
    ]
    const growth = [
      ',,,',
      'CORE INFLATION EXPECTATIONS,,,',
      'GROWTH EXPECTATIONS; GDP,,,',
      header,
      '2015,2,1.1,',
    ]
    const assumptions = ['ASSUMPTIONS,,,', 'TARGET_PERIOD,FCT_SOURCE,OIL,IR', '2015,1,55,1']
    expect((await readAll(lines(...inflation, ...growth, ...assumptions))).series).toMatchObject([
      { id: 'HICP/2015', forecasters: ['1', '2'], forecasts: [[0.2, -0.1]] },
      { id: 'HICP/2015Dec', forecasts: [[0.8]] },
      { id: 'RGDP/2015', forecasts: [[1.1]] },
    ])
  })
})
