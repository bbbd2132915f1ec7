import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { InputError } from '../../src/errors.js'
import { parseState } from '../../src/io/state/format.js'
import { openStateFile } from '../../src/node/state-file.js'
import { lines } from '../io/read.js'
import { expectClose, range } from '../support/close.js'
import { makePanel } from '../support/panels.js'
import { combineText, csv, forecastsOf, type Flags, type Memory } from './in-process.js'
import { CLI, blendcast, scratchFolder } from './run.js'

const DAYS = 12
const method = ['mean', 'best', 'after:window=4', 'ols']
const FROZEN = readFileSync('test/fixtures/state/daily-v1.json', 'utf8')
const FIRST = lines('t,actual,a,b', '1,2,1,5', '2,4,3,9', '3,,5,7')
const scratch = scratchFolder()
const date = (t: number) => new Date(Date.UTC(2024, 0, 1 + t)).toISOString().slice(0, 10)

/** The second forecaster joins on day 4, and the second series on day 3. */
const ROWS = ['north', 'south'].flatMap((store, s) => {
  const { actual, forecasts } = makePanel({ seed: s + 7, rows: DAYS + 3, width: 3, ragged: true })
  return range(DAYS + 3)
    .slice(3 * s)
    .map((t) => ({
      store,
      t,
      actual: actual[t],
      forecasts: forecasts[t].with(1, t < 4 ? NaN : forecasts[t][1]),
    }))
})

const LAYOUTS = {
  wide: (rows: typeof ROWS) => {
    const hasB = rows.some(({ forecasts }) => !Number.isNaN(forecasts[1]))
    const cells = rows.map(({ store, t, actual, forecasts }) => [
      store,
      date(t),
      actual,
      ...forecasts.filter((_, j) => hasB || j !== 1),
    ])
    return csv(`series,date,actual,a,${hasB ? 'b,' : ''}c`, cells)
  },
  long: (rows: typeof ROWS) =>
    csv(
      'series,date,model,forecast,actual',
      rows.flatMap(({ store, t, actual, forecasts }) =>
        forecasts.map((value, j) => [store, date(t), 'abc'[j], value, actual]),
      ),
    ),
}

async function started(flags: Flags = {}): Promise<Memory> {
  const memory: Memory = {}
  await combineText(FIRST, { method: ['best'], ...flags }, memory)
  return memory
}

describe('day by day', () => {
  it.each<[keyof typeof LAYOUTS, 'all' | 'new', Flags]>([
    ['wide', 'all', {}],
    ['wide', 'new', { delay: 3, burnIn: 4 }],
    ['long', 'new', { train: 6 }],
    ['long', 'all', { delay: 2 }],
    ['wide', 'new', { pool: true, delay: 2 }],
  ])('%s files of %s rows with %j give the forecasts of one run', async (layout, part, flags) => {
    const { delay = 1 } = flags
    const knownOn = (day: number) =>
      ROWS.filter(({ t }) => t <= day).map((row) => ({
        ...row,
        actual: row.t <= day - delay ? row.actual : NaN,
      }))
    const whole = await combineText(LAYOUTS[layout](knownOn(DAYS)), { method, ...flags })
    const expected = forecastsOf(whole)
    const memory: Memory = {}
    for (const day of range(DAYS + 1)) {
      const rows = knownOn(day).filter(({ t }) => part === 'all' || t === day || t === day - delay)
      const today = await combineText(LAYOUTS[layout](rows), { method, ...flags }, memory)
      // A wider panel is summed in another order, so the last digit may differ.
      for (const [key, values] of Object.entries(forecastsOf(today)))
        expectClose(values.map(Number), expected[key].map(Number), 1e-12)
      expect(today.warnings).not.toMatch(/came later|already known|here but/)
      if (day < DAYS) continue
      expect(today.series).toEqual(whole.series)
      const before = memory.text
      expect((await combineText(LAYOUTS[layout](rows), { method, ...flags }, memory)).series).toEqual(
        whole.series,
      )
      expect(memory.text).toBe(before)
    }
  })

  it('finds horizons and delays across days, with outcomes from a second file', async () => {
    const made = (day: number) =>
      [1, 2].map((h) => ['x', date(day), date(day + h), Math.sin(day + h), Math.cos(day * h)])
    const outcome = (day: number) => ['x', date(day), Math.sin(day) / 2]
    const run = (days: number[], memory?: Memory) =>
      combineText(
        csv('unique_id,cutoff,ds,a,b', days.flatMap(made)),
        { method, actuals: csv('unique_id,ds,y', days.map(outcome)) },
        memory,
      )
    const whole = await run(range(9))
    const memory: Memory = {}
    for (const day of range(8))
      expect(forecastsOf(whole)).toMatchObject(forecastsOf(await run([day], memory)))
    expect((await run([8], memory)).series).toEqual(whole.series)
    expect(whole.series.map(({ delay }) => delay)).toEqual([1, 2])
  })

  it('matches forecasters by name and periods by meaning', async () => {
    const memory: Memory = {}
    await combineText(
      lines('month,actual,a,b', '2024-01,2,1,5', '2024-02,,3,9'),
      { method: ['best'] },
      memory,
    )
    const { series, notes } = await combineText(
      lines('month,b,y,c,A', 'Feb 2024,9,4,,3', 'Mar 2024,7,,,5', 'Apr 2024,,,1,'),
      {},
      memory,
    )
    expect(series[0]).toMatchObject({ actual: [2, 4, null, null], results: [{ forecast: [3, 3, 5, 1] }] })
    expect(notes).toContain('New forecasters: "c"')
  })
})

describe('what differs from the state', () => {
  it('keeps the stored outcome and forecast, and says so', async () => {
    const memory = await started()
    const before = memory.text
    const { warnings } = await combineText(lines('t,actual,a,b', '1,5,1,5', '2,9,3,8'), {}, memory)
    expect(warnings).toContain(
      'line 2, column "actual": the outcome is 5 here but 2 in state.json, and so on for 1 more',
    )
    expect(warnings).toContain('line 3, column "b": the forecast is 8 here but 9')
    expect(memory.text).toBe(before)
  })

  it('takes them with --revise', async () => {
    const { series, warnings } = await combineText(
      lines('t,actual', '1,5', '2,9'),
      { revise: true },
      await started(),
    )
    expect(series[0].results[0].forecast).toEqual([3, 9, 7])
    expect(warnings).toContain('The state was revised')
  })

  it.each<[Flags, string]>([
    [{ method: ['mean'] }, '--method best'],
    [{ delay: 2 }, 'no --delay'],
    [{ train: 2 }, 'no --train'],
    [{ pool: true }, 'no --pool'],
  ])('refuses %j without --revise', async (flags, was) => {
    const memory = await started()
    await expect(combineText(FIRST, flags, memory)).rejects.toThrow(`the state was made with ${was}`)
    expect((await combineText(FIRST, { ...flags, revise: true }, memory)).warnings).toContain(was)
    expect((await combineText(FIRST, flags, memory)).warnings).not.toContain(was)
  })

  it('says once that a release has redefined auto', async () => {
    const memory = await started({ method: ['auto'] })
    memory.text = memory.text?.replace('"recipe":{', '"recipe":{"window":9,')
    expect((await combineText(FIRST, {}, memory)).warnings).toContain('defines auto otherwise')
    expect((await combineText(FIRST, {}, memory)).warnings).not.toContain('defines auto')
  })

  it('warns of an outcome or a forecast that comes late', async () => {
    const memory = await started()
    await combineText(lines('t,actual,a,b', '4,,1,2'), {}, memory)
    expect((await combineText(lines('t,actual', '3,7'), {}, memory)).warnings).toContain(
      'came later than a delay of 1',
    )
    expect((await combineText(lines('t,actual,c', '1,,2'), {}, memory)).warnings).toContain('already known')
  })

  it('warns when new rows change the honest delay', async () => {
    const memory: Memory = {}
    await combineText(lines('cutoff,ds,y,a,b', '1,2,0,1,2', '3,4,0,1,2'), {}, memory)
    const { warnings } = await combineText(lines('cutoff,ds,y,a,b', '2,5,,1,2'), {}, memory)
    expect(warnings).toContain('change the honest delay from 1 to 2')
  })

  it.each([
    [lines('series,t,actual,a,b', 'x,4,,1,2'), 'but the state has --time "t"'],
    [lines('actual,a,b', '1,2,3'), 'has no time column'],
    [lines('t,sales,a,b', '3,6,5,7'), 'has no column of outcomes, unless it is among "sales"'],
  ])('refuses other columns: %j', async (content, message) => {
    await expect(combineText(content, {}, await started())).rejects.toThrow(message)
  })

  it.each([
    ['x,2024-03,oops,1,2', 'line 4, column "actual": "oops" is not a number'],
    ['x,soon,,1,2', 'line 4, column "month": "soon" is not a period'],
    ['x,2024-02,,3,4', 'line 4: the forecast for "2024-02" is also in line 2'],
    ['x,2024Q1,,1,2', 'overlap'],
  ])('stores nothing of a series with the row %s', async (bad, message) => {
    const header = 'series,month,actual,a,b'
    const [memory, clean]: Memory[] = [{}, {}]
    for (const each of [memory, clean])
      await combineText(lines(header, 'x,2024-01,1,1,2', 'y,2024-01,1,1,2'), {}, each)
    const { series, errors } = await combineText(
      lines(header, 'x,2024-02,,1,2', 'y,2024-02,,1,2', bad),
      {},
      memory,
    )
    await combineText(lines(header, 'y,2024-02,,1,2'), {}, clean)
    expect([series.map(({ id }) => id), errors]).toEqual([['y'], [expect.stringContaining(message)]])
    expect(memory.text).toBe(clean.text)
  })
})

describe('the file', () => {
  const NEXT = lines('store,cutoff,ds,a,b', 'north,2024-04,2024-06,10,20')
  const resume = (text: string) =>
    combineText(NEXT, { actuals: lines('store,ds,y', 'north,2024-04,15') }, { text })

  it('of version 1 is still read', async () => {
    const [north, south] = (await resume(FROZEN)).series
    expect(north).toMatchObject({ id: 'north', delay: 2, actual: [11, 15, null, null] })
    expect(north.results.map(({ method, forecast }) => [method, forecast])).toEqual([
      ['mean', [12, 14, 15, 15]],
      ['best:window=1', [12, 14, 13, 20]],
    ])
    expect(south.results[0].forecast).toEqual([5])
  })

  it('of a later version, or of something else, is refused', () => {
    expect(() => parseState(FROZEN.replace('"version":1', '"version":2'), 's')).toThrow('Upgrade blendcast')
    expect(() => parseState(FIRST, 's')).toThrow('is not a blendcast state')
    expect(() => parseState(FROZEN.slice(0, -9), 's')).toThrow('is damaged')
  })

  it('gives a result or a typed error however it is damaged', async () => {
    const replaceOne = ([pick, value]: [number, unknown]): string => {
      let count = 0
      JSON.parse(FROZEN, (_, old: unknown) => (count++, old))
      let left = pick % count
      return JSON.stringify(JSON.parse(FROZEN, (_, old: unknown) => (left-- === 0 ? value : old))) ?? ''
    }
    const values = fc.oneof(
      fc.jsonValue({ maxDepth: 1 }),
      fc.constantFrom(undefined, null, '', 'series', 'origin', 1e300, [], '2024-03'),
    )
    const damaged = fc.oneof(
      { weight: 4, arbitrary: fc.tuple(fc.nat(1e4), values).map(replaceOne) },
      fc
        .tuple(fc.nat(FROZEN.length), fc.nat(9), fc.string())
        .map(([at, cut, text]) => FROZEN.slice(0, at) + text + FROZEN.slice(at + cut)),
    )
    const property = fc.asyncProperty(damaged, async (text) => {
      const outcome: unknown = await resume(text).catch((error: unknown) => error)
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError)
      else expect(outcome).toHaveProperty('series')
    })
    await fc.assert(property, { seed: 1, numRuns: 250 * Number(process.env.THOROUGH ?? 1) })
  })

  it('is left whole by a run that is killed while writing', async () => {
    const folder = mkdtempSync(join(scratch, 'case-'))
    const [state, hook] = ['state.json', 'die.cjs'].map((name) => join(folder, name))
    const { text: before = '' } = await started()
    writeFileSync(state, before)
    writeFileSync(
      hook,
      `const files = require('node:fs/promises')
      const { open } = files
      files.open = async (...given) => {
        const file = await open(...given)
        file.writeFile = (text) => file.write(text.slice(0, 20)).then(() => process.kill(process.pid, 'SIGKILL'))
        return file
      }`,
    )
    const args = ['combine', '-', '--state', state, '--out', '-']
    const input = lines('t,actual,a,b', '3,6,,', '4,,1,2')
    expect(spawnSync(process.execPath, ['--require', hook, CLI, ...args], { input }).status).not.toBe(0)
    const draft = readdirSync(folder).find((name) => name.endsWith('.tmp')) as string
    expect([readFileSync(join(folder, draft)).length, readFileSync(state, 'utf8')]).toEqual([20, before])
    expect((await blendcast(args, input)).stdout).toContain('3,6,5\n4,,1\n')
    expect(parseState(readFileSync(state, 'utf8'), state).forecasts.rows).toHaveLength(4)
  })

  it('is not overwritten after another run has changed it', async () => {
    const path = join(scratch, 'shared.json')
    const [first, second] = [await openStateFile(path), await openStateFile(path)]
    await first.save(parseState(FROZEN, path))
    await expect(second.save(parseState(FROZEN, path))).rejects.toThrow('changed by another run')
    await second.discard()
    expect(readFileSync(path, 'utf8')).toBe(FROZEN)
  })
})
