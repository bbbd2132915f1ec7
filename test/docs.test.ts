import { existsSync, readFileSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import * as blendcast from '../src/index.js'

const pages = ['README.md', ...readdirSync('docs').map((file) => join('docs', file))]
const AsyncFunction = (async () => undefined).constructor

/** A figure in the docs is the value cut off after the digits shown. */
function expectShown(value, shown) {
  if (Array.isArray(shown)) return shown.forEach((item, i) => expectShown(value[i], item))
  if (typeof shown !== 'number') return expect(value).toEqual(shown)
  const decimals = String(shown).split('.')[1]?.length ?? 9
  expect(Math.abs(value - shown)).toBeLessThan(10 ** -decimals)
}

describe.each(pages)('%s', (page) => {
  const text = readFileSync(page, 'utf8')

  it('links only to files that exist', () => {
    const targets = [...text.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) =>
      join(dirname(page), target),
    )
    expect(targets.filter((target) => !existsSync(target))).toEqual([])
  })

  const examples = [...text.matchAll(/```js\n(.*?)```/gs)]
    .map(([, code]) => code)
    .filter((code) => code.includes('// =>'))
  it.each(examples)('shows what example %# gives', async (code) => {
    const body = code
      .replace(/import (\{.*?\}) from 'blendcast'/, 'const $1 = blendcast')
      .replace(/^(.*) \/\/ => (.*)$/gm, ';expectShown($1, $2)')
    await AsyncFunction('blendcast', 'expectShown', body)(blendcast, expectShown)
  })
})
