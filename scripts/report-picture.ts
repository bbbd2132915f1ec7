// Makes docs/report.png: the top of the report of examples/panel.csv. Needs a build, and Chromium.

import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { launchChromium } from './chromium.js'

const WIDTH = 920
const SECTIONS = 2
const MARGIN = 12

const folder = mkdtempSync(join(tmpdir(), 'blendcast-'))
const browser = await launchChromium()
try {
  const report = join(folder, 'report.html')
  execFileSync(process.execPath, ['dist/cli.js', 'combine', 'examples/panel.csv', '--report', report])
  const page = await browser.newPage({ viewport: { width: WIDTH, height: 2 * WIDTH } })
  await page.goto(pathToFileURL(report).href)
  const last = await page
    .locator('section')
    .nth(SECTIONS - 1)
    .boundingBox()
  if (last === null) throw new Error('The report has no ranking.')
  await page.screenshot({
    path: 'docs/report.png',
    clip: { x: 0, y: MARGIN, width: WIDTH, height: last.y + last.height },
  })
} finally {
  await browser.close()
  rmSync(folder, { recursive: true })
}
