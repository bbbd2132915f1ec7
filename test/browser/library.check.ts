import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { listMethods } from 'blendcast'
import type { Page } from 'playwright-core'
import { build, createServer } from 'vite'
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import writeWorkbook from 'write-excel-file/node'
import { scratchFolder } from '../cli/run.js'
import { packInto } from '../package/pack.js'
import { WORLDS } from '../simulate/worlds.js'
import * as inNode from './app/uses.js'
import { serveFolder } from './folder-server.js'
import { useChromium } from './support.js'

const openPage = useChromium()
const scratch = scratchFolder()
const app = join(scratch, 'app')
const installed = join(app, 'node_modules/blendcast')

const METHODS = ['median', 'inverse-mse:window=12', 'after', 'sancetta', 'ols', 'boa', 'ridge', 'auto']
const SCENARIOS = Object.values(WORLDS).map((world, seed) => ({ world, methods: METHODS, draws: 12, seed }))
SCENARIOS.push({ world: WORLDS.plain, methods: listMethods().map(({ name }) => name), draws: 2, seed: 1 })
/** Several blocks, so that both workers take part. */
const LONGER = { world: WORLDS.changing, methods: ['after', 'trimmed'], draws: 9000 }
const files = { csv: readFileSync('examples/panel.csv', 'utf8'), workbook: [] as number[] }
let expected

beforeAll(async () => {
  cpSync('test/browser/app', app, { recursive: true })
  writeFileSync(join(app, 'package.json'), '{ "private": true, "type": "module" }')
  // Unpacked rather than installed, since the browser build must need no other package.
  mkdirSync(installed, { recursive: true })
  execFileSync('tar', ['-xzf', packInto(scratch), '-C', installed, '--strip-components=1'])
  const sheet = [
    ['t', 'actual', 'a'],
    [1, 10.5, 9],
  ]
  files.workbook = [...(await writeWorkbook(sheet).toBuffer())]
  expected = {
    entries: await inNode.everyEntry(files),
    longer: await inNode.simulations({ scenarios: [LONGER], threads: 1 }),
  }
})

async function call(page: Page, where: 'inPage' | 'inWorker', name: string, given?: unknown) {
  await page.waitForFunction(() => globalThis.app)
  return page.evaluate(([where, name, given]) => globalThis.app[where](name, given), [where, name, given])
}

/** These only say where the app is, and keep Vite quiet. */
const VITE = { root: app, configFile: false, logLevel: 'error' } as const

async function viteDev(): Promise<string[]> {
  const server = await createServer({ ...VITE, server: { host: '127.0.0.1', port: 0 } })
  onTestFinished(() => server.close())
  return [(await server.listen()).resolvedUrls.local[0]]
}

async function viteBuild(): Promise<string[]> {
  await build(VITE)
  return [await serveFolder(join(app, 'dist'))]
}

/** The same app with each package name replaced by an address on another origin, as on a CDN. */
async function plainScripts(headers = {}): Promise<string[]> {
  const cdn = await serveFolder(installed, { 'access-control-allow-origin': '*' })
  const site = join(scratch, 'plain')
  cpSync('test/browser/app', site, { recursive: true })
  const source = readFileSync(join(site, 'uses.js'), 'utf8').replace(
    /'blendcast(?:\/(\w+))?'/g,
    (_, entry = 'index') => `'${cdn}/dist/browser/${entry}.js'`,
  )
  writeFileSync(join(site, 'uses.js'), source)
  return [await serveFolder(site, headers), cdn]
}

async function openApp(serve: () => Promise<string[]>) {
  const origins = await serve()
  const watched = await openPage()
  const workers = { started: 0 }
  watched.page.on('worker', (worker) => void (workers.started += Number(worker.url().startsWith('blob:'))))
  await watched.page.goto(origins[0])
  return { ...watched, origins, workers }
}

it.each([
  ["Vite's dev server", viteDev],
  ["Vite's build", viteBuild],
  ['plain module scripts from another origin', plainScripts],
])('gives what Node gives, in a page and in a worker, with %s', async (_, serve) => {
  const { page, errors, warnings, requests, origins, workers } = await openApp(serve)
  for (const where of ['inPage', 'inWorker'] as const) {
    expect(await call(page, where, 'everyEntry', files)).toEqual(expected.entries)
    expect(await call(page, where, 'simulations', { scenarios: [LONGER], threads: 2 })).toEqual(
      expected.longer,
    )
  }
  expect(workers.started).toBeGreaterThanOrEqual(2)
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(false)
  expect([...errors, ...warnings]).toEqual([])
  expect(requests.filter((url) => !origins.some((origin) => url.startsWith(origin)))).toEqual([])
  expect(requests.some((url) => url.includes('/.vite/deps/blendcast.js'))).toBe(serve === viteDev)
})

describe('simulate', () => {
  it('gives the bits that Node gives, in every kind of world and for every method', async () => {
    const { page, errors, warnings, workers } = await openApp(plainScripts)
    expect(await call(page, 'inPage', 'simulations', { scenarios: SCENARIOS, threads: 2 })).toEqual(
      await inNode.simulations({ scenarios: SCENARIOS, threads: 1 }),
    )
    // One pair of workers served every run.
    expect(workers.started).toBe(2)
    expect([...errors, ...warnings]).toEqual([])
  })

  it('runs the reference engine on workers too', async () => {
    const { page, warnings, workers } = await openApp(plainScripts)
    const given = { scenarios: [{ ...LONGER, methods: ['inverse-mse'], draws: 50 }], isReference: true }
    expect(await call(page, 'inPage', 'simulations', { ...given, threads: 2 })).toEqual(
      await inNode.simulations({ ...given, threads: 1 }),
    )
    expect([workers.started, warnings]).toEqual([2, []])
  })

  it('reports progress, and stops its workers when cancelled', async () => {
    const { page, errors, workers } = await openApp(plainScripts)
    const { reason, fractions } = await call(page, 'inPage', 'cancelled')
    expect(reason).toBe('enough')
    expect(fractions).toHaveLength(3)
    expect(fractions[2]).toBeGreaterThan(fractions[0])
    expect(workers.started).toBe(await page.evaluate(() => navigator.hardwareConcurrency))
    await expect.poll(() => page.workers().length).toBe(0)
    expect(errors).toEqual([])
  })

  it('says so once, and gives the same result, where a policy forbids workers', async () => {
    const { page, warnings } = await openApp(() =>
      plainScripts({ 'content-security-policy': "worker-src 'none'" }),
    )
    for (let run = 0; run < 2; run++)
      expect(await call(page, 'inPage', 'simulations', { scenarios: [LONGER], threads: 2 })).toEqual(
        expected.longer,
      )
    expect(warnings).toEqual([expect.stringMatching(/cannot start Web Workers.*worker-src blob:/)])
  })
})
