import { join } from 'node:path'
import type { Browser, BrowserContextOptions, Page } from 'playwright-core'
import { afterAll, onTestFinished } from 'vitest'
import { launchChromium } from '../../scripts/chromium.js'

export const DESKTOP = { viewport: { width: 1280, height: 900 } }
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true }

/** A name that runs a script wherever it is taken for markup. */
export const HOSTILE_NAME = '</script><img src=x onerror=alert(1)>'

export interface WatchedPage {
  page: Page
  /** Console errors, uncaught exceptions and error statuses, of the page, its frames and its workers. */
  errors: string[]
  warnings: string[]
  /** The message of each alert, confirm or prompt. */
  dialogs: string[]
  /** Every address asked for, but for data: and blob: ones, which never leave the browser. */
  requests: string[]
}

async function watch(browser: Browser, options: BrowserContextOptions): Promise<WatchedPage> {
  const context = await browser.newContext(options)
  onTestFinished(() => context.close())
  context.setDefaultTimeout(30_000)
  const seen = { errors: [], warnings: [], dialogs: [], requests: [] } as Omit<WatchedPage, 'page'>
  context.on('console', (message) => {
    if (message.type() === 'error') seen.errors.push(message.text())
    if (message.type() === 'warning') seen.warnings.push(message.text())
  })
  context.on('weberror', (event) => seen.errors.push(String(event.error())))
  context.on('dialog', (dialog) => {
    seen.dialogs.push(dialog.message())
    void dialog.dismiss()
  })
  context.on('request', (request) => {
    if (!/^(data|blob):/.test(request.url())) seen.requests.push(request.url())
  })
  context.on('response', (response) => {
    if (response.status() >= 400) seen.errors.push(`${response.status()} for ${response.url()}`)
  })
  return { page: await context.newPage(), ...seen }
}

/**
 * Call once, at the top of a test file, which then shares one Chromium. Call the result inside a
 * test, for a fresh page that closes with it.
 */
export function useChromium(): (options?: BrowserContextOptions) => Promise<WatchedPage> {
  let browser: Promise<Browser> | undefined
  afterAll(async () => (await browser)?.close())
  return async (options = DESKTOP) => {
    browser ??= launchChromium()
    return watch(await browser, options)
  }
}

/** Saves a picture to look at, if SCREENSHOTS names a folder. */
export async function screenshot(page: Page, name: string): Promise<void> {
  const folder = process.env.SCREENSHOTS
  if (folder) await page.screenshot({ path: join(folder, `${name}.png`), fullPage: true })
}
