import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { readHistograms } from '../../src/io/probabilistic/histograms.js'
import { readQuantiles } from '../../src/io/probabilistic/quantiles.js'
import { sourceOf } from '../../src/io/source.js'
import { checkSharedLevels } from '../../src/probabilistic/backtest/screen.js'
import { blendcast, scratchFolder } from '../cli/run.js'

const COLUMNS = 'reference_date,horizon,location,target_end_date,output_type,output_type_id,value'
const DATES = ['2024-01-06', '2024-01-13', '2024-01-20', '2024-01-27']
const TRUTH = `location,date,value\n${DATES.map((date) => `06,${date},10\n`).join('')}`

/** Three dates, two horizons and two levels. */
const submission = (offset: number): string[] =>
  [0, 1, 2].flatMap((t) =>
    [0, 1].flatMap((h) =>
      [0.25, 0.75].map(
        (level) => `${DATES[t]},${h},06,${DATES[t + h]},quantile,${level},${offset + 8 + 4 * level}`,
      ),
    ),
  )
const HUB = [
  `model_id,${COLUMNS}`,
  ...submission(0).map((row) => `good,${row}`),
  ...submission(6).map((row) => `bad,${row}`),
].join('\n')

const read = (text: string, truth?: string, options = {}) =>
  readQuantiles(
    'f.csv',
    [{ source: sourceOf('f.csv', text), model: 'f' }],
    truth === undefined ? undefined : sourceOf('t.csv', truth),
    { lag: 0, ...options },
  )
const learned = ({ panel }) => panel.rounds.map(({ learn }) => learn)

describe('reading quantiles', () => {
  it('learns an outcome only after its week has ended, or later with a lag', async () => {
    expect(learned(await read(HUB, TRUTH))).toEqual([[], [0], [1, 2]])
    expect(learned(await read(HUB, TRUTH, { lag: 1 }))).toEqual([[], [], [0]])
  })

  it('does not take a month written as its first day to be over', async () => {
    const rows = ['2024-01-15,2024-02-01', '2024-02-15,2024-03-01', '2024-03-15,2024-04-01'].map(
      (dates) => `${dates},0.5,1,2`,
    )
    expect(
      learned(await read(['origin_date,target_date,quantile,value,observed', ...rows].join('\n'))),
    ).toEqual([[], [], [0]])
  })

  it("reads Nixtla's columns, where the cutoff's own outcome is known", async () => {
    const file = await read(
      'unique_id,ds,cutoff,y,A,A-lo-80,A-hi-80,A-median\ns,2,1,5,9,3,7,4\ns,3,1,5,9,3,7,4\ns,3,2,5,9,3,7,4',
    )
    expect([...file.panel.levels, ...file.panel.values.slice(0, 3)]).toEqual([0.1, 0.5, 0.9, 3, 4, 7])
    expect(learned(file)).toEqual([[], [0]])
  })

  it('explains why intervals of different levels are not combined', async () => {
    const { panel } = await read('ds,A-lo-80,A-hi-80,B-lo-95,B-hi-95\n1,3,7,2,8')
    expect(() => checkSharedLevels(panel, 'f.csv')).toThrow(
      /"A" has 0.1 and 0.9, but "B" has 0.025 and 0.975.*97\.7%/,
    )
  })

  it('warns of a location that the outcomes write differently', async () => {
    expect((await read(HUB, TRUTH.replaceAll('\n06', '\n6'))).warnings.join()).toMatch(
      /no outcome for 6 rows.*location "06"/,
    )
  })

  it.each([
    [HUB.replace('0.25,9', '25,9'), TRUTH, /line 2, column "output_type_id"/],
    [HUB.replace('0.75,11', '0.25,11'), TRUTH, /line 3.*but f.csv, line 2/],
    [HUB, `${TRUTH}06,2024-01-06,11`, /t.csv, line 6.*line 2 gives 10/],
    [HUB.replace('0,06', '0,US'), 'date,value\n2024-01-06,10', /no column "location"/],
    ['a,b\n1,2', undefined, /no column "output_type_id"/],
  ])('refuses case %#', (text, truth, message) => expect(read(text, truth)).rejects.toThrow(message))
})

const HISTOGRAMS =
  'survey,target,forecaster,lower,upper,percent\n2020Q1,2020Q4,1,,1,20\n2020Q1,2020Q4,1,1,2,80.5\n2020Q1,2020Q4,2,2,,100\n'

it('names the histogram whose sum is far from 100', () =>
  expect(
    readHistograms(sourceOf('h.csv', HISTOGRAMS.replace('80.5', '60')), undefined, { lag: 1 }),
  ).rejects.toThrow(/h.csv, line 2: .* sum to 80%/))

describe.concurrent('the commands', () => {
  const folder = scratchFolder()
  const write = (name: string, text: string): string => {
    writeFileSync(join(folder, name), text)
    return join(folder, name)
  }

  it("quantiles reads a hub's folder, and writes a table that it reads back", async () => {
    for (const [model, offset] of [
      ['good', 0],
      ['bad', 6],
    ] as const) {
      mkdirSync(join(folder, 'model-output', model), { recursive: true })
      write(
        `model-output/${model}/2024-01-06-${model}.csv`,
        [COLUMNS, ...submission(offset), '2024-01-06,0,06,2024-01-06,pmf,up,1'].join('\n'),
      )
    }
    const out = join(folder, 'out.csv')
    const { stdout } = await blendcast([
      'quantiles',
      join(folder, 'model-output'),
      '--actuals',
      write('truth.csv', TRUTH),
      '--json',
      '--out',
      out,
    ])
    const { results, tasks } = JSON.parse(stdout)
    const wis = Object.fromEntries(results.map((result) => [result.method, result.wis]))
    expect(wis).toMatchObject({ good: 0.5, bad: 5.5, mean: 2.5 })
    expect(wis.online).toBeLessThan(2)
    expect(tasks[0].location).toBe('06')
    const back = await read(readFileSync(out, 'utf8'), TRUTH)
    expect(back.panel.models).toEqual(['blendcast-online', 'blendcast-mean', 'blendcast-median'])
    expect([...back.panel.values.slice(0, 2), ...back.tasks.labels[0]]).toEqual([
      12,
      14,
      '2024-01-06',
      '0',
      '06',
      '2024-01-06',
    ])
  })

  it('quantiles names the line where quantiles cross', async () => {
    const { code, stderr } = await blendcast(['quantiles', '-'], HUB.replace('0.75,11', '0.75,2'))
    expect([code, stderr]).toEqual([2, expect.stringMatching(/stdin, line 3.*--sort-crossing/)])
  })

  it('histograms pools and scores', async () => {
    const actuals = write('inflation.csv', 'target,actual\n2020Q4,1.5\n')
    const { stdout, stderr } = await blendcast(
      ['histograms', '-', '--actuals', actuals, '--json', '--method', 'linear-pool'],
      HISTOGRAMS,
    )
    const { results } = JSON.parse(stdout)
    expect(results[0].logScore).toBeCloseTo(Math.log(80.5 / 100.5 / 2), 12)
    expect(results[2]).toMatchObject({ method: '2', ruledOutRows: 1 })
    expect(stderr).toMatch(/Rescaled 1 histogram/)
  })

  it('combine --level adds the ends of each interval', async () => {
    const rows = [1, 2, 3, 4, 5, 6, 7, 8, 9, ''].map((actual, t) => `${t + 1},${actual},-1,1`)
    const flags = ['--method', 'mean', '--level', '80', '--level', '95', '--out', '-']
    const { stdout, stderr } = await blendcast(
      ['combine', '-', ...flags],
      ['t,actual,a,b', ...rows].join('\n'),
    )
    const lines = stdout.trim().split('\n')
    expect([lines[0], lines[10]]).toEqual([
      't,actual,mean,mean-lo-80,mean-hi-80,mean-lo-95,mean-hi-95',
      '10,,0,1,9,,',
    ])
    expect(stderr).toMatch(/95% needs 39/)
  })
})
