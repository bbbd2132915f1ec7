import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { checkOutputFlags } from '../../src/cli/deliver.js'
import { blendcast, scratchFolder } from './run.js'

const folder = scratchFolder()

// test/browser/reports.check.ts writes and opens the report of every command.
describe('--report', () => {
  it('writes only to an HTML file that is not an input', () => {
    const input = join(folder, 'table.html')
    writeFileSync(input, 'actual,a\n1,2\n')
    for (const report of ['data.csv', '-', ''])
      expect(() => checkOutputFlags({ report }, [])).toThrow('ends in .html')
    expect(() => checkOutputFlags({ report: input }, [input])).toThrow('is also the input')
  })

  it('leaves the old report, and no draft, when the run fails', async () => {
    const own = join(folder, 'failing')
    mkdirSync(own)
    writeFileSync(join(own, 'r.html'), 'old')
    const { code } = await blendcast(['combine', '-', '--report', join(own, 'r.html')], 'actual,a\n')
    expect([code, readdirSync(own), readFileSync(join(own, 'r.html'), 'utf8')]).toEqual([
      2,
      ['r.html'],
      'old',
    ])
  })

  it('fails on a bad path before any work', async () => {
    const { code, stdout, stderr } = await blendcast([
      'combine',
      'examples/panel.csv',
      '--report',
      join(folder, 'none', 'r.html'),
    ])
    expect([code, stdout]).toEqual([2, ''])
    expect(stderr).toContain('r.html')
  })
})
