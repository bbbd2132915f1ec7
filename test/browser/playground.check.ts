import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileReport } from 'blendcast/report'
import type { Page } from 'playwright-core'
import { describe, expect, it, onTestFinished } from 'vitest'
import { DEFAULTS } from '../../playground/settings.js'
import { converge } from '../../playground/simulate/converge.js'
import { scenarioFor } from '../../playground/simulate/scenarios.js'
import { blendcast, scratchFolder } from '../cli/run.js'
import { serveFolder } from './folder-server.js'
import { startServe } from './serve.js'
import { DESKTOP, HOSTILE_NAME, PHONE, screenshot, useChromium } from './support.js'

const openPage = useChromium()
const scratch = scratchFolder()
const EXAMPLE = readFileSync('examples/panel.csv', 'utf8')

/** Each test also fails on a console message, a dialog, or a request for anything but the page's own files. */
async function openPlayground(address = '', device: object = DESKTOP, site?: string) {
  const url = site ?? (await startServe('--port', '0')).url
  const { page, errors, warnings, dialogs, requests } = await openPage(device)
  const sent = []
  page.context().on('request', (request) => request.method() !== 'GET' && sent.push(request.url()))
  onTestFinished(() => {
    const isOwn = (request: string) => request.startsWith(url) && !request.includes('?')
    expect([...errors, ...warnings, ...dialogs, ...sent, ...requests.filter((r) => !isOwn(r))]).toEqual([])
  })
  await page.goto(url + address)
  return page
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const textOf = (page: Page, selector: string) => expect.poll(() => page.locator(selector).textContent())
const reportOf = (page: Page) => page.frameLocator('iframe').locator('body')
const overflows = (page: Page) => page.evaluate(() => document.documentElement.scrollWidth > innerWidth)

async function upload(page: Page, name: string, text: string) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Choose a file').press('Enter'),
  ])
  await chooser.setFiles({ name, mimeType: 'text/csv', buffer: Buffer.from(text) })
}

async function downloaded(page: Page, name: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()])
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') }
}

describe('combining', () => {
  it('shows and downloads the report that Node writes, with hostile names as text', async () => {
    const page = await openPlayground()
    await screenshot(page, 'playground-start')
    const text = EXAMPLE.replace('damped_trend', HOSTILE_NAME)
    await upload(page, 'sales.csv', text)
    expect(await reportOf(page).textContent()).toContain(HOSTILE_NAME)
    expect(await reportOf(page).locator('img').count()).toBe(0)
    expect(await downloaded(page, 'Download the report')).toEqual({
      name: 'sales-report.html',
      text: await fileReport(new File([text], 'sales.csv')),
    })
    await screenshot(page, 'playground-report')

    // By dropping this time, as the name of the file and in an error.
    const dataTransfer = await page.evaluateHandle((name) => {
      const transfer = new DataTransfer()
      transfer.items.add(new File([`t,actual,${name}\n1,1,1\n2,2,oops`], name))
      return transfer
    }, HOSTILE_NAME)
    await page.dispatchEvent('#drop', 'drop', { dataTransfer })
    await textOf(page, '#combine-problem').toContain(`${HOSTILE_NAME}, line 3, column "${HOSTILE_NAME}"`)
    await textOf(page, '#file-name').toBe(HOSTILE_NAME)
    expect(await page.locator('img, iframe').count()).toBe(0)
  })

  it('asks what an ambiguous file means, and forgets the answer for the next file', async () => {
    const page = await openPlayground('', { ...PHONE, colorScheme: 'dark' })
    const text = 'date,actual,a,b\n01/02/2020,1,2,3\n03/01/2020,2,3,1\n05/06/2020,2,3,1'
    await upload(page, 'dates.csv', text)
    await textOf(page, '#combine-problem').toContain('is ambiguous')
    expect(await page.locator('#options label:visible').count()).toBe(1)
    await screenshot(page, 'playground-question-phone')
    await page.locator(':focus').selectOption('dmy')
    await button(page, 'Apply').click()
    expect(await reportOf(page).textContent()).toContain('03/01/2020 to 05/06/2020')
    expect(await overflows(page)).toBe(false)
    await upload(page, 'others.csv', text)
    await textOf(page, '#combine-problem').toContain('others.csv')

    await upload(page, 'forecasts.csv', 't,a,b\n1,2,3\n2,3,1\n3,1,1')
    await textOf(page, '#combine-problem').toContain('--actuals')
    const outcomes = { name: 'truth.csv', mimeType: 'text/csv', buffer: Buffer.from('t,actual\n1,2\n2,2') }
    await page.getByLabel('Outcomes file').setInputFiles(outcomes)
    await button(page, 'Apply').click()
    expect(await reportOf(page).textContent()).toContain('2 scored')
  })

  it('cancels a long job, and goes on to the next', async () => {
    const page = await openPlayground()
    await upload(page, 'long.csv', 't,a,b\n1,2,3')
    await button(page, 'Show all options').click()
    await page.getByLabel('Methods').fill('forest:refitEvery=1')
    const rows = Array.from({ length: 50_000 }, (_, t) => [t, t % 7, t % 5, t % 11].join())
    await upload(page, 'long.csv', `t,actual,a,b\n${rows.join('\n')}`)
    await button(page, 'Cancel').click()
    await expect.poll(() => page.workers().length).toBe(0)
    await button(page, 'Try an example').click()
    expect(await reportOf(page).textContent()).toContain('5 forecasters')
  })

  it('works as static files in a subfolder, where its policy still stops a worker from connecting', async () => {
    expect((await blendcast(['serve', '--out', join(scratch, 'demo')])).code).toBe(0)
    const url = `${await serveFolder(scratch)}/demo/`
    const { page, errors, requests } = await openPage()
    await page.goto(url)
    await button(page, 'Try an example').click()
    expect(await reportOf(page).textContent()).toContain('5 forecasters')
    expect([...errors, ...requests.filter((request) => !request.startsWith(url))]).toEqual([])
    const tryOwnFile = (url: string) =>
      fetch(url).then(
        () => 'sent',
        () => 'refused',
      )
    expect(await page.evaluate(tryOwnFile, url)).toBe('refused')
    expect(await page.workers()[0].evaluate(tryOwnFile, url)).toBe('refused')
  })
})

describe('simulating', () => {
  it('follows the address and the sliders, and ends on the figures that Node gives', async () => {
    const page = await openPlayground('#simulate?scenario=noise&forecasters=4&replications=100')
    await textOf(page, '#simulate-status').toBe('Finished 100 of 100 replications')
    await page.getByRole('slider', { name: 'Window' }).press('ArrowRight')
    await page.getByRole('slider', { name: 'Break size' }).fill('3.5')
    await expect.poll(() => page.url()).toContain('scenario=noise&forecasters=4&break=3.5&window=25')

    const scenario = scenarioFor(
      { ...DEFAULTS, scenario: 'noise', forecasters: 4, break: 3.5, window: 25 },
      100,
    )
    let last
    for await (const batch of converge(scenario, {})) last = batch
    const expected = last.results.map(({ relativeMse }) => relativeMse.toFixed(3))
    const shown = async () =>
      (await page.locator('#scores td:last-child').allTextContents()).map((text) => text.split(' ')[0])
    await expect.poll(shown).toEqual(expected)
    await page.reload()
    await expect.poll(shown).toEqual(expected)
    expect(await page.locator('#curves [aria-label=line] path').count()).toBe(expected.length)
    expect(JSON.parse((await downloaded(page, 'Download the scenario')).text)).toEqual(scenario)
    await screenshot(page, 'playground-simulate')
  })

  it('names what is wrong in the address, draws as it goes, and stops when asked', async () => {
    const page = await openPlayground(
      `#simulate?replications=1000000&window=${encodeURIComponent(HOSTILE_NAME)}`,
      PHONE,
    )
    await textOf(page, '#page-problem').toContain(
      `window must be from 2 to 120 in steps of 1, not "${HOSTILE_NAME}"`,
    )
    const curve = () => page.locator('#curves [aria-label=line] path').first().getAttribute('d')
    const early = await curve()
    await expect.poll(curve).not.toBe(early)
    await button(page, 'Stop').click()
    await textOf(page, '#simulate-status').toMatch(/^Stopped at [1-9][\d,]* of 1,000,000/)
    await expect.poll(() => page.workers().length).toBe(0)
    expect(await overflows(page)).toBe(false)
    await screenshot(page, 'playground-simulate-phone')
  })
})

it('races the engines to the same figures, and can be stopped', async () => {
  const page = await openPlayground('#race?laps=5000')
  await button(page, 'Start the race').click()
  await textOf(page, '#lane-reference span').toMatch(/ s$/)
  await button(page, 'Stop').click()
  await expect.poll(() => page.workers().length).toBe(0)

  await page.locator('[name=laps]').selectOption('20')
  await expect.poll(() => page.url()).toContain('laps=20&')
  await button(page, 'Start the race').click()
  await textOf(page, '#race-verdict').toContain('times as fast')
  const [, gap] = /engines was (\S+)\. /.exec(await page.locator('#race-verdict').textContent())
  // Above zero, or one engine ran twice.
  expect(Number(gap)).toBeGreaterThan(0)
  expect(Number(gap)).toBeLessThan(1e-9)
  await screenshot(page, 'playground-race')
})
