import { readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { cycling, noise, trending } from '../forecast/fforma-series.js'
import { range } from '../support/close.js'
import { blendcast, scratchFolder } from './run.js'

const csvOf = (columns) =>
  [
    ['quarter', ...columns.map((_, j) => `s${j}`)],
    ...Array.from(columns[0], (_, t) => [
      `${2000 + (t >> 2)}Q${(t % 4) + 1}`,
      ...columns.map((values) => values[t]),
    ]),
  ].join('\n')

describe.concurrent('blendcast train-fforma', () => {
  const [folder, untouched] = [scratchFolder(), scratchFolder()]
  const pool = ['--horizon', '4', '--model', 'drift', '--model', 'seasonal-naive']

  it('writes a model that forecast uses', async () => {
    const out = join(folder, 'model.json')
    const collection = csvOf(range(15).flatMap((seed) => [trending(seed), cycling(seed)]))
    expect(await blendcast(['train-fforma', '-', ...pool, '--out', out], collection)).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('The season is taken as 4'),
    })
    const flags = [...pool, '--method', 'fforma', '--fforma-model', out, '--origins', '0', '--json']
    const [{ forecast }] = JSON.parse(
      (await blendcast(['forecast', '-', ...flags], csvOf([cycling(77)]))).stdout,
    ).series
    forecast.forEach((value, h) => expect(Math.abs(value - [30, 60, 40, 20][h])).toBeLessThan(1.5))
  })

  it('leaves an earlier model as it was when it fails', async () => {
    const out = join(untouched, 'model.json')
    writeFileSync(out, 'earlier')
    const { code, stderr } = await blendcast(['train-fforma', '-', ...pool, '--out', out], csvOf([[1, 2, 3]]))
    expect([code, readFileSync(out, 'utf8'), readdirSync(untouched)]).toEqual([2, 'earlier', ['model.json']])
    expect(stderr).toContain('at least 7 values')
  })
})

describe.concurrent('blendcast reproduce, with models', () => {
  it("adds Timmermann's Table 2 for a file", async () => {
    const { stdout } = await blendcast(
      ['reproduce', 'timmermann', '--data', '-'],
      csvOf(range(4).map((seed) => noise(seed + 1, 60))),
    )
    expect(stdout).toMatch(/Table 1.*Table 2.*TMB25%.*PB\n +1 +4 .* 1\.000\n/s)
  })

  it.each([
    [['pike'], '--data: is needed for pike'],
    [['pike', '--data', '.', '--table', '6'], '--table: must be 1, 2, 3, 4 or 5'],
  ])('refuses %j', async (words, message) => {
    expect(await blendcast(['reproduce', ...words])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    })
  })
})
