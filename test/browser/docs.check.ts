import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, it } from 'vitest'
import { scratchFolder } from '../cli/run.js'
import { serveFolder } from './folder-server.js'
import { useChromium } from './support.js'

const openPage = useChromium()
const site = scratchFolder()
const HEAD = '<!doctype html><link rel="icon" href="data:,">'
const examples = [...readFileSync('docs/browsers.md', 'utf8').matchAll(/```html\n(.*?)```/gs)].map(
  ([, html]) => html,
)

beforeAll(() => cpSync('dist/browser', join(site, 'blendcast'), { recursive: true }))

it.each(examples)('shows what example %# of docs/browsers.md says', async (html) => {
  writeFileSync(join(site, 'index.html'), HEAD + html)
  const { page, errors, warnings } = await openPage()
  await page.goto(await serveFolder(site))
  if (html.includes('type="file"')) await page.setInputFiles('input', 'examples/panel.csv')
  await expect.poll(() => page.locator('output').textContent()).toBe(/\/\/ shows (.*)/.exec(html)[1])
  expect([...errors, ...warnings]).toEqual([])
})

it('explains a policy that forbids WebAssembly, under which the reference still works', async () => {
  writeFileSync(
    join(site, 'index.html'),
    `${HEAD}<output></output><script type="module" src="app.js"></script>`,
  )
  writeFileSync(
    join(site, 'app.js'),
    `for (const entry of ['index', 'reference']) {
      const { createCombiner } = await import('./blendcast/' + entry + '.js')
      const output = document.querySelector('output')
      try { output.append(createCombiner('mean', { forecasters: 2 }).predict([1, 4])) }
      catch (error) { output.append(error) }
    }`,
  )
  const { page } = await openPage()
  await page.goto(await serveFolder(site, { 'content-security-policy': "script-src 'self'" }))
  await expect
    .poll(() => page.locator('output').textContent())
    .toMatch(/^EngineError: .*allow WebAssembly.*2\.5$/)
})
