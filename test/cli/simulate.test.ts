import { mkdtempSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { simulate } from '../../src/index.js'
import { readJsonDocument } from '../../src/io/json-document.js'
import { sourceOf } from '../../src/io/source.js'
import { throughJson } from '../support/engines.js'
import { blendcast, scratchFolder, start } from './run.js'

const folder = scratchFolder()
const scenario = {
  world: { forecasters: 3, periods: 30 },
  methods: ['mean', 'best'],
  draws: 20,
  spans: { '=late': [21, 30] },
}
const read = (content) => readJsonDocument(sourceOf('s.json', content), { notes: [], warnings: [] })

describe('scenario files', () => {
  it('may have comments, trailing commas, a byte-order mark or UTF-16', () => {
    const content = '\uFEFF{ // note\r\n "a": [1, 2,], }'
    expect([read(content), read(Buffer.from(content, 'utf16le'))]).toEqual([{ a: [1, 2] }, { a: [1, 2] }])
  })

  it.each([
    ['{"a": 1,\n "a": 2}', 's.json, line 2, column 2: "a" is given twice'],
    ['{"a": 1\n "b": 2}', 's.json, line 2, column 2: is not valid JSON (comma expected)'],
    ['['.repeat(1e5), 'is nested too deeply'],
    ['{"__proto__": {}}', 'cannot be a key'],
  ])('name the place of a fault (%#)', (content, message) => expect(() => read(content)).toThrow(message))

  // A scenario is stored data: these were valid in a release, and gave these figures.
  it.each(JSON.parse(readFileSync('test/fixtures/scenarios-v1.json', 'utf8')))(
    'of version 1 keep their meaning (%#)',
    async ({ scenario, mse }) => {
      const { cases } = await simulate(scenario, { threads: 1 })
      expect(cases.flatMap(({ results }) => results.map((result) => result.mse))).toEqual(
        mse.map((value) => expect.closeTo(value, 9)),
      )
    },
  )

  it.each(readdirSync('examples/scenarios'))('examples/scenarios/%s runs', async (file) => {
    const { cases } = await simulate(
      { ...read(readFileSync(join('examples/scenarios', file))), draws: 2 },
      { threads: 1 },
    )
    expect(cases[0].results.every(({ mse }) => mse > 0)).toBe(true)
  })
})

describe.concurrent('blendcast simulate', () => {
  it("prints the library's result, with the flags overriding the file", async () => {
    const out = join(folder, 'scores.csv')
    const { stdout } = await blendcast(
      ['simulate', '-', '--json', '--seed', '5', '--threads', '2', '--out', out],
      JSON.stringify(scenario),
    )
    const expected = await simulate({ ...scenario, seed: 5 })
    expect(JSON.parse(stdout)).toEqual(throughJson(expected))
    const lines = readFileSync(out, 'utf8').split('\n')
    expect(lines[0]).toBe(
      'method,span,mse,mseStandardError,relativeMse,relativeMseStandardError,winRate against mean,winRate against best',
    )
    expect(lines[4]).toContain(`best,"'=late",${expected.cases[0].results[1].spans['=late'].mse},`)
  })

  it('prints a table, or a row for each period', async () => {
    const given = JSON.stringify(scenario)
    expect((await blendcast(['simulate', '-'], given)).stdout).toMatch(
      /1\. mean +\d\.\d+ ± \d\.\d+ +1\.0000 ± 0\.0000/,
    )
    expect(
      (await blendcast(['simulate', '-', '--by-period', '--out', '-'], given)).stdout.trim().split('\n'),
    ).toHaveLength(61)
  })

  it('names the file and the field of a bad scenario', async () => {
    const run = await blendcast(
      ['simulate', '-'],
      JSON.stringify({ ...scenario, world: { ...scenario.world, variance: -1 } }),
    )
    expect(run).toEqual({
      code: 2,
      stdout: '',
      stderr: 'blendcast: stdin, world.variance: must be at least 0, not -1.\n',
    })
  })

  it('stops on Ctrl-C, and leaves the old output whole', async () => {
    const own = mkdtempSync(join(folder, 'interrupted'))
    const out = join(own, 'out.csv')
    writeFileSync(out, 'old')
    const run = start(['simulate', 'examples/scenarios/break.json', '--draws', '10000000', '--out', out])
    await new Promise((done) => setTimeout(done, 1000))
    run.kill('SIGINT')
    expect([130, 'SIGINT']).toContain(await run.ended)
    expect([readdirSync(own), readFileSync(out, 'utf8')]).toEqual([['out.csv'], 'old'])
  })
})

describe.concurrent('blendcast reproduce', () => {
  it('gives cells with their keys, standard errors and published figures', async () => {
    const flags = [
      '--exercise',
      '2-1',
      '--forecasters',
      '5',
      '--window',
      '24',
      '--draws',
      '50',
      '--repeats',
      '2',
      '--json',
    ]
    const { cells } = JSON.parse((await blendcast(['reproduce', 'zhao', ...flags])).stdout)
    expect(cells[0]).toEqual({
      ...{ exercise: '2-1', forecasters: 5, window: 24, method: 'BG', published: 0.991 },
      ...{ value: expect.closeTo(0.991, 1), standardError: expect.closeTo(0.001, 2) },
    })
  })

  it('prints ours beside the published figure', async () => {
    expect((await blendcast(['reproduce', 'timmermann'])).stdout).toMatch(
      /1 +0\.05 +0\.346 \(0\.346\) +0\.324 \(0\.324\)/,
    )
  })

  it.each([
    [['miller', '--draws', '5'], '--draws: does not apply to miller'],
    [['miller', '--run', '15'], '--run: there is no run "15"'],
    [['qian', '--part', 'table9'], '--part: must be cases, limits'],
    [['zhou'], 'Allowed choices are zhao'],
  ])('refuses %j', async (words, message) => {
    expect(await blendcast(['reproduce', ...words])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    })
  })
})
