import { existsSync, readFileSync, readdirSync, symlinkSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { transformSync } from 'esbuild'
import { beforeAll, describe, expect, it } from 'vitest'
import { blendcast, scratchFolder } from './cli/run.js'
import { AIR_PASSENGERS } from './forecast/air-passengers.js'
import { range } from './support/close.js'

const pages = [
  'README.md',
  'examples/README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => join('docs', file)),
]
const AsyncFunction = (async () => undefined).constructor

const ENTRIES = {
  blendcast: () => import('../src/index.js'),
  'blendcast/forecast': () => import('../src/forecast/index.js'),
  'blendcast/probabilistic': () => import('../src/probabilistic/index.js'),
  'blendcast/report': () => import('../src/report/html/index.js'),
}

/** What examples take the reader to have. */
const sales = Array.from(AIR_PASSENGERS.subarray(0, 66))
const GIVEN = {
  sales,
  manySeries: range(12).map((k) => Array.from(AIR_PASSENGERS.subarray(8 * k, 8 * k + 40))),
  data: {
    actual: sales.slice(12),
    forecasts: { lastMonth: sales.slice(11, -1), lastYear: sales.slice(0, -12) },
  },
}

/** A figure in the docs is the value cut off after the digits shown. */
function expectShown(value, shown) {
  if (Array.isArray(shown)) return shown.forEach((item, i) => expectShown(value[i], item))
  if (typeof shown !== 'number') return expect(value).toEqual(shown)
  const decimals = String(shown).split('.')[1]?.length ?? 9
  expect(Math.abs(value - shown)).toBeLessThan(10 ** -decimals)
}

const blocksOf = (text, language) =>
  [...text.matchAll(new RegExp(`\`\`\`(?:${language})\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code)
const anchorsOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

const folder = scratchFolder()
beforeAll(() => symlinkSync(resolve('examples'), join(folder, 'examples'), 'junction'))
const helps = new Map()

describe.each(pages)('%s', (page) => {
  const text = readFileSync(page, 'utf8')

  it('links only to files and headings that exist', () => {
    const broken = [...text.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
      const target = file === '' ? page : join(dirname(page), file)
      return !existsSync(target) || (anchor !== '' && !anchorsOf(target).includes(anchor))
    })
    expect(broken.map(([link]) => link)).toEqual([])
  })

  it.each(blocksOf(text, 'js|ts'))('runs example %#, and gets the figures that it shows', async (code) => {
    const body = code
      .replace(/import (\{.*?\}) from ('.*')/g, 'const $1 = await ENTRIES[$2]()')
      .replace(/^(.*) \/\/ => (.*)$/gm, ';expectShown($1, $2)')
    const script = transformSync(body, { loader: 'ts' }).code
    const example = AsyncFunction('ENTRIES', 'expectShown', ...Object.keys(GIVEN), `{${script}}`)
    await expect(example(ENTRIES, expectShown, ...Object.values(GIVEN))).resolves.toBeUndefined()
  })

  const commands = blocksOf(text, 'sh').flatMap((code) =>
    [...code.matchAll(/^(?:npx )?blendcast ([^#\n]*)/gm)].map(([, line]) => line.trim()),
  )
  const [runnable, others] = [true, false].map((wanted) =>
    commands.filter((line) => /^methods|\bexamples\//.test(line) === wanted),
  )

  it.each(runnable)('runs blendcast %s', async (line) => {
    const { stdout, stderr, code } = await blendcast(line.replaceAll("'", '').split(' '), '', folder)
    expect(code, stderr).toBe(0)
    // Output that the page quotes comes straight after its command.
    const quoted = text.split(`${line}\n\`\`\`\n\n\`\`\`text\n`)[1]?.split('\n```')[0] ?? ''
    for (const shown of quoted.split('\n').filter((shown) => shown.trim() !== '…'))
      expect(stdout).toContain(shown)
  })

  // These need the reader's files, a server or minutes.
  it.each(others)('knows the flags of blendcast %s', async (line) => {
    const [name] = line.split(' ')
    if (!helps.has(name)) helps.set(name, (await blendcast([name, '--help'])).stdout)
    for (const flag of [`blendcast ${name}`, ...(line.match(/--[a-z-]+/g) ?? [])])
      expect(helps.get(name)).toContain(`${flag} `)
  })
})
