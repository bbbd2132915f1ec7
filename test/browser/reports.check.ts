import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, it } from 'vitest'
import { fromProbability } from '../../dist/probabilistic.js'
import { distributionReport, fileReport, forecastReport } from '../../dist/report.js'
import { blendcast, scratchFolder } from '../cli/run.js'
import { cell, seriesCsv } from '../report/support.js'
import { range } from '../support/close.js'
import { makePanel } from '../support/panels.js'
import { DESKTOP, HOSTILE_NAME as NAME, PHONE, screenshot, useChromium } from './support.js'

const openPage = useChromium()
const folder = scratchFolder()

/** No file can have a slash in its name. */
const FILE_NAME = NAME.replace('</script>', '')
const NAMES = [NAME, 'second', 'third']
const { actual, forecasts } = makePanel({ rows: 30, width: 3 })
const quarter = (t: number) => `${2000 + (t >> 2)}Q${(t % 4) + 1}`
const day = (t: number) => new Date(Date.UTC(2024, 0, 6 + 7 * t)).toISOString().slice(0, 10)

function file(name: string, content: string | string[]): string {
  const path = join(folder, name)
  writeFileSync(path, [content].flat().join('\n'))
  return path
}

function hubTable(): string[] {
  const lines = [NAME, 'north'].flatMap((place) =>
    range(30).flatMap((t) =>
      NAMES.flatMap((model, j) =>
        [0.1, 0.25, 0.5, 0.75, 0.9].map((level) =>
          [
            cell(model),
            day(t),
            cell(place),
            day(t + 1),
            'quantile',
            level,
            forecasts[t][j] + 4 * (level - 0.5),
          ].join(),
        ),
      ),
    ),
  )
  const truth = [NAME, 'north'].flatMap((place) =>
    range(28).map((t) => `${cell(place)},${day(t + 1)},${actual[t]}`),
  )
  return [
    file('hub.csv', [
      'model_id,reference_date,location,target_end_date,output_type,output_type_id,value',
      ...lines,
    ]),
    '--actuals',
    file('truth.csv', ['location,target_end_date,observation', ...truth]),
    // A method's label can hold any text, through the name of a model.
    ...[
      '--method',
      JSON.stringify({ method: 'mean', weights: { [NAME]: 2, second: 1 } }),
      '--method',
      'online',
    ],
  ]
}

function histogramTable(): string[] {
  const lines = range(30).flatMap((t) =>
    NAMES.flatMap((name, j) =>
      [20, 60, 20].map((percent, bin) => {
        const lower = Math.round(forecasts[t][j]) + 2 * bin - 3
        return [quarter(t), quarter(t + 1), cell(name), lower, lower + 2, percent].join()
      }),
    ),
  )
  return [
    file('bins.csv', ['survey,target,forecaster,lower,upper,percent', ...lines]),
    '--actuals',
    file('outcomes.csv', ['target,actual', ...range(29).map((t) => `${quarter(t + 1)},${actual[t]}`)]),
  ]
}

function histories(ids: string[]): string {
  const lines = ids.flatMap((id, s) =>
    makePanel({ seed: s, rows: 40 }).actual.map((value, t) => `${cell(id)},${quarter(t)},${value}`),
  )
  return file(`histories-${ids.length}.csv`, ['series,quarter,value', ...lines])
}

function scenario(name: string, sweep?: object): string {
  const world = { forecasters: 3, periods: 30, bias: [0, 1, 2] }
  return file(
    name,
    JSON.stringify({
      description: NAME,
      world,
      methods: ['mean', 'after', 'best'],
      pairs: [['after', 'best']],
      spans: { [NAME]: [5, 20] },
      draws: 50,
      sweep,
    }),
  )
}

function surveyFolder(): string {
  mkdirSync(join(folder, 'ecb_spf'), { recursive: true })
  const survey = makePanel({ rows: 80, width: 3 })
  const lines = range(80).flatMap((t) =>
    range(3).map((j) => `${quarter(t)},3,${j},${survey.forecasts[t][j]},${survey.actual[t]}`),
  )
  for (const name of ['HICP', 'RGDP'])
    file(`ecb_spf/${name}.csv`, ['survey,horizon,forecaster,forecast,actual', ...lines])
  return folder
}

const manyIds = [NAME, ...range(11).map((s) => `shop ${s}`)]
const crowd = [NAME, ...range(339).map((j) => `person ${j}`)]
const quickModels = [
  '--horizon',
  '2',
  '--model',
  'naive',
  '--model',
  'mean',
  '--model',
  'theta',
  '--threads',
  '1',
]
const words = (text: string) => text.split(' ')

interface Kind {
  args(): string[]
  headings: string[]
  /** Where the hostile name must show in full. */
  shownIn?: string[]
}

const SERIES_HEADINGS = [
  'Ranking',
  'Forecasts against outcomes',
  'Weights over time',
  'Cumulative loss against the average',
  'Error correlations',
  'Who answered when',
  'Calibration',
]

const KINDS: Record<string, Kind> = {
  combine: {
    args: () => ['combine', file(`${FILE_NAME}.csv`, seriesCsv([NAME], NAMES, 60, true)), '--oracles'],
    headings: SERIES_HEADINGS,
    shownIn: ['header p', 'svg text', 'tbody th', '.notes li'],
  },
  'combine-crowd': {
    args: () => [
      'combine',
      file('crowd.csv', seriesCsv(['one'], crowd, 60, true)),
      ...words('--method inverse-mse'),
    ],
    headings: SERIES_HEADINGS,
    shownIn: ['.notes li'],
  },
  'combine-long': {
    args: () => [
      'combine',
      file('long.csv', seriesCsv(['one'], NAMES, 17_000)),
      ...words('--method after --delay 24'),
    ],
    headings: SERIES_HEADINGS,
    shownIn: ['svg text'],
  },
  'combine-pool': {
    args: () => ['combine', file('shops.csv', seriesCsv(manyIds, NAMES, 15)), '--pool'],
    headings: ['Ranking over all series', 'Next forecasts', 'In detail'],
    shownIn: ['tbody th', 'svg text'],
  },
  forecast: {
    args: () => ['forecast', histories([NAME]), ...quickModels],
    headings: ['Forecast', 'Ranking', 'Weights over time', 'Error correlations', 'Calibration'],
    shownIn: ['header p'],
  },
  'forecast-many': {
    args: () => ['forecast', histories([NAME, 'other']), ...quickModels],
    headings: ['Ranking over all series', 'Next forecasts', 'Forecast'],
    shownIn: ['tbody th', 'summary'],
  },
  quantiles: {
    args: () => ['quantiles', ...hubTable()],
    headings: SERIES_HEADINGS,
    shownIn: ['.lead', 'h3', '.legend li', 'svg text', 'tbody th'],
  },
  histograms: {
    args: () => ['histograms', ...histogramTable()],
    headings: SERIES_HEADINGS,
    shownIn: ['svg text', 'tbody th'],
  },
  simulate: {
    args: () => ['simulate', scenario('plain.json')],
    headings: ['Ranking', 'Period by period', 'Head to head', 'Scenario'],
    shownIn: ['.answer .hint', 'h3', 'thead th', 'pre'],
  },
  'simulate-sweep': {
    args: () => [
      'simulate',
      scenario('sweep.json', { 'world.variance': [1, 2, 4], 'methods.window': [5, 10] }),
    ],
    headings: ['Across the sweep', 'Ranking'],
    shownIn: ['.answer .hint'],
  },
  zhao: {
    args: () =>
      words('reproduce zhao --exercise 1 --exercise 3-3 --forecasters 5 --window 24 --draws 5 --threads 1'),
    headings: ['Figure 3', 'Figure 5', 'Agreement', 'Tables'],
  },
  miller: {
    args: () =>
      words('reproduce miller --run 1 --run 4 --run 11 --run 14 --run 5 --replications 50 --threads 1'),
    headings: range(7).map((k) => `Figure ${k + 1}`),
  },
  qian: {
    args: () => words('reproduce qian --part cases --replications 10 --threads 1'),
    headings: ['Figures 1, 3', 'Figures 2, 4', 'Figure 5'],
  },
  timmermann: { args: () => words('reproduce timmermann'), headings: ['Figure 1', 'Table 1', 'Agreement'] },
  pike: {
    args: () => [...words('reproduce pike --table 1 --data'), surveyFolder()],
    headings: ['Figure 1', 'Ranking', 'Agreement'],
  },
}

/** Runs in the page. */
function layoutFaults(): string[] {
  const { scrollWidth, clientWidth } = document.documentElement
  const labels = [...document.querySelectorAll('svg text')].filter(
    (text) => text.getBoundingClientRect().width > 0,
  )
  const faulty = labels.filter((text) => {
    const { left, right } = text.getBoundingClientRect()
    const card = text.closest('section').getBoundingClientRect()
    const pixels = parseFloat(getComputedStyle(text).fontSize) * (text as SVGTextElement).getScreenCTM().a
    return left < card.left || right > card.right || pixels < 9
  })
  return [
    ...(scrollWidth > clientWidth ? ['scrolls sideways'] : []),
    ...(labels.length === 0 ? ['has no chart'] : []),
    ...faulty.map((text) => `cut off or tiny: ${text.textContent}`),
  ]
}

async function inspect(name: string, path: string, { headings, shownIn = [] }: Omit<Kind, 'args'>) {
  const html = readFileSync(path, 'utf8')
  expect(html).not.toMatch(/NaN|undefined|Infinity/)
  expect(html.length).toBeLessThan(1_000_000)
  const { page, errors, requests, dialogs } = await openPage(DESKTOP)
  const url = pathToFileURL(path).href
  await page.goto(url)
  await page.evaluate(() => document.querySelectorAll('details').forEach((part) => (part.open = true)))
  expect(await page.locator('.lead').first().innerText()).toMatch(/\d/)
  const found = await page.locator('h2').allTextContents()
  expect(headings.filter((heading) => !found.some((text) => text.startsWith(heading)))).toEqual([])
  for (const selector of shownIn) {
    // Without a tooltip, which repeats the name.
    const texts = await page
      .locator(selector)
      .evaluateAll((nodes) =>
        nodes.map((node) => (node instanceof SVGElement ? node.firstChild : node).textContent),
      )
    expect(texts.join('\n'), selector).toContain(NAME)
  }
  expect(await page.locator('img, script').count()).toBe(0)
  expect(await page.evaluate(layoutFaults)).toEqual([])
  await screenshot(page, `report-${name}-desktop`)

  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor)
  const light = await background()
  await page.setViewportSize(PHONE.viewport)
  await page.emulateMedia({ colorScheme: 'dark' })
  expect(await background()).not.toBe(light)
  expect(await page.evaluate(layoutFaults)).toEqual([])
  await screenshot(page, `report-${name}-phone`)
  expect({ errors, dialogs, requests }).toEqual({ errors: [], dialogs: [], requests: [url] })
  return page
}

async function written(name: string, args: string[]): Promise<string> {
  const path = join(folder, `${name}.html`)
  const { code, stderr } = await blendcast([...args, '--report', path])
  expect(code, stderr).toBe(0)
  return path
}

describe("the command's report", () => {
  const kinds = Object.entries(KINDS)
  const paths: Promise<string>[] = []
  // The next report is written while this one is looked at. Its failure surfaces in its own test.
  const pathOf = (k: number) => (paths[k] ??= written(kinds[k][0], kinds[k][1].args()))

  it.each(kinds.map(([name], k) => [name, k] as const))(
    'of %s opens offline, and fits a desktop and a phone',
    async (name, k) => {
      const path = await pathOf(k)
      if (k + 1 < kinds.length) pathOf(k + 1).catch(() => undefined)
      const page = await inspect(name, path, kinds[k][1])
      if (name === 'combine') expect(await page.locator('h1').innerText()).toBe(`${FILE_NAME}.csv`)
    },
  )
})

describe("the library's report", () => {
  it("of a file is the command's, byte for byte", async () => {
    const content = seriesCsv(manyIds, NAMES, 15)
    const path = await written('same', [
      'combine',
      file('same.csv', content),
      ...words('--pool --delay 2 --threads 2'),
    ])
    expect(await fileReport(new File([content], 'same.csv'), { pool: true, delay: 2 })).toBe(
      readFileSync(path, 'utf8'),
    )
  })

  it("of a forecast draws FFORMA's weights", async () => {
    const options = { horizon: 2, origins: 4, methods: ['fforma'], models: ['naive', 'theta'], title: NAME }
    const page = await inspect('fforma', file('fforma.html', await forecastReport(actual, options)), {
      headings: ['Forecast'],
      shownIn: ['h1', 'title'],
    })
    expect(await page.locator('svg[aria-label=Weights]').count()).toBeGreaterThan(0)
  })

  it('of events draws their reliability', async () => {
    const columns = NAMES.map((name, j) => [
      name,
      forecasts.map((row) => fromProbability(1 / (1 + Math.exp(20 - row[j])))),
    ])
    const html = await distributionReport({
      actual: actual.map((value) => Number(value > 20)),
      forecasts: Object.fromEntries(columns),
    })
    const page = await inspect('events', file('events.html', html), {
      headings: SERIES_HEADINGS,
      shownIn: ['svg text'],
    })
    expect(await page.locator('h3').allTextContents()).toEqual(['Probabilities'])
  })
})
