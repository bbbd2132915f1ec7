import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { describe, expect, it } from 'vitest'
import { combine } from '../../src/index.js'
import { lines } from '../io/read.js'
import { CLI, blendcast, combineJson, scratchFolder } from './run.js'

const EXAMPLE = 'examples/panel.csv'
const SMALL = lines('year,actual,a,b', '2001,2,1,5', '2002,4,3,9', '2003,,5,7')
const scratch = scratchFolder()
const newFolder = () => mkdtempSync(join(scratch, 'case-'))
const manySeries = (count: number) =>
  lines(
    'series,t,actual,a,b',
    ...Array.from(
      { length: 5 * count },
      (_, k) => `s${k % count},${Math.floor(k / count)},0,1,${2 + (k % 7)}`,
    ),
  )

describe.concurrent('the text report', () => {
  it('ranks the methods, and gives weights and the next forecast', async () => {
    const { stdout, stderr, code } = await blendcast(
      ['combine', '-', '--method', 'mean', '--method', 'best'],
      SMALL,
    )
    expect(code).toBe(0)
    expect(stderr).toContain('Columns: time "year"; actual "actual"; 2 forecasters "a" and "b".')
    expect(stdout).toMatch(
      /best +1\.0000 +1\.0000 +1\.0000 +0\.0000 +0\.400 .*\n +mean +2\.5000 +1\.5811 +1\.5000 +-1\.5000 +1\.000/,
    )
    expect(stdout).toContain('in hindsight: a (MSE 1.0000')
    expect(stdout).toMatch(/Latest weights of best:\n +a +1\.000\n\nForecast by best .*\n +2003 +5\.0000\n$/)
  })

  it('combines the example with no flags', async () => {
    expect((await blendcast(['combine', EXAMPLE])).stdout).toMatch(
      /^5 forecasters, 109 rows[^]*2016-01 +\d+\.\d+\n$/,
    )
  })

  it('sums up many series', async () => {
    const { stdout } = await blendcast(
      ['combine', '-', '--method', 'mean', '--method', 'best'],
      manySeries(20),
    )
    expect(stdout).toMatch(/^20 series[^]*best .* 20 of 20\n +mean +1\.000 +1\.000 +0 of 20/)
  })

  it.each([[[]], [['--json']], [['--out', '-']]])(
    'lets no control character through with %j',
    async (flags) => {
      const input = lines('series,t,actual,\x1b[2Ja\x9b', '\x1b]0;x\x07,1,2,3')
      const { stdout, stderr } = await blendcast(['combine', '-', ...flags], input)
      expect(stdout).toContain('\\u001b')
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/\p{Cc}/u)
    },
  )
})

describe.concurrent('--json', () => {
  it.each(['wasm', 'reference'])("is the library's result, on the %s engine", async (engine) => {
    const methods = ['median', '{"method":"best"}', 'mean']
    const data = {
      periods: ['2001', '2002', '2003'],
      actual: [2, 4, null],
      forecasts: { a: [1, 3, 5], b: [5, 9, 7] },
    }
    const expected: object = JSON.parse(JSON.stringify(combine(data, { methods, burnIn: 1 })))
    const flags = [
      ...methods.flatMap((method) => ['--method', method]),
      '--burn-in',
      '1',
      '--no-mcs',
      '--engine',
      engine,
    ]
    expect(await combineJson(['-', ...flags], SMALL)).toEqual({
      series: [{ id: null, keys: {}, delay: 1, ...expected }],
      skipped: [],
      warnings: [],
    })
  })

  it('arrives whole through a pipe, with a bad series reported and the rest combined', async () => {
    const { series, skipped, warnings } = await combineJson(['-'], `${manySeries(300)}s7,9,oops,1,2\n`)
    expect(series).toHaveLength(299)
    expect(series[298]).toMatchObject({ id: 's299', keys: { series: 's299' } })
    expect(skipped).toEqual([{ id: 's7', error: expect.stringContaining('line 1502, column "actual"') }])
    expect(warnings[0]).toContain('Skipped the series "s7"')
  })

  it('ends quietly when its reader does', async () => {
    const child = spawn(process.execPath, [CLI, 'combine', '-', '--json'])
    child.stdin.end(manySeries(1000))
    child.stdout.once('data', () => child.stdout.destroy())
    expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]])
  })
})

describe.concurrent('the delay', () => {
  const TWO_AHEAD = lines('cutoff,ds,y,a,b', '1,3,0,0,2', '2,4,0,0,2', '3,5,0,0,2')

  it('is the honest one when not given', async () => {
    const { stdout, stderr } = await blendcast(['combine', '-', '--method', 'best', '--out', '-'], TWO_AHEAD)
    expect(stderr).toContain('Delay: 2')
    expect(stdout).toBe(lines('ds,actual,best', '3,0,1', '4,0,1', '5,0,0'))
  })

  it('is obeyed when given, with a warning if it looks ahead', async () => {
    const { series, warnings } = await combineJson(['-', '--method', 'best', '--delay', '1'], TWO_AHEAD)
    expect(series[0].results[0].forecast).toEqual([1, 0, 0])
    expect(warnings[0]).toMatch(/--delay 1 looks ahead.*honest delay is 2/)
  })
})

describe.concurrent('--out', () => {
  it('writes CSV in which no name is a formula', async () => {
    const folder = newFolder()
    const [out, actuals] = ['out.csv', 'actuals.csv'].map((name) => join(folder, name))
    writeFileSync(actuals, lines('series,t,y', '=1+1,-1,-2', '"@a,b",1,'))
    const input = lines('series,t,a,b', '=1+1,-1,-1,-2', '"@a,b",1,1,2')
    await blendcast(['combine', '-', '--method', 'mean', '--actuals', actuals, '--out', out], input)
    expect(readFileSync(out, 'utf8')).toBe(
      lines('series,t,actual,mean', `"'=1+1",-1,-2,-1.5`, `"'@a,b",1,,1.5`),
    )
    expect(readdirSync(folder)).toEqual(['actuals.csv', 'out.csv'])
  })

  it('leaves the old file whole when the run fails', async () => {
    const folder = newFolder()
    const out = join(folder, 'out.csv')
    writeFileSync(out, 'old')
    expect((await blendcast(['combine', '-', '--burn-in', '9', '--out', out], SMALL)).code).toBe(2)
    expect([readdirSync(folder), readFileSync(out, 'utf8')]).toEqual([['out.csv'], 'old'])
  })

  it('refuses to overwrite the input, through a link too', async () => {
    const folder = newFolder()
    const [input, link] = ['in.csv', 'link.csv'].map((name) => join(folder, name))
    writeFileSync(input, SMALL)
    symlinkSync(input, link)
    expect(await blendcast(['combine', input, '--out', link])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('also the input'),
    })
    expect(readFileSync(input, 'utf8')).toBe(SMALL)
  })
})

describe.concurrent('bad input gives one message and exit 2', () => {
  it.each<[string[], string, string?]>([
    [['absent.csv'], 'absent.csv: no such file'],
    [['examples'], 'examples: is a folder'],
    [['-', '--json'], 'stdin, line 3, column "b": "9x" is not a number', SMALL.replace('9', '9x')],
    [['-'], 'stdin, line 3: has 3 cells but the header has 4', SMALL.replace(',9', '')],
    [[EXAMPLE, '--method', 'medin'], 'unknown method "medin". Did you mean "median"?'],
    [[EXAMPLE, '--method', 'after:windw=3'], 'unknown option "windw"'],
    [[EXAMPLE, '--burnin', '3'], "unknown option '--burnin'. Did you mean --burn-in?"],
    [[EXAMPLE, '--burn-in', '500'], '--burn-in: 500 leaves none'],
    [[EXAMPLE, '--delay', '0'], '--delay: must be a whole number, 1 or more'],
    [[EXAMPLE, '--loss', 'pinball:tau=2'], '--loss, option tau: must be'],
    [[EXAMPLE, '--state', EXAMPLE], 'is also the input'],
    [[EXAMPLE, '--where', 'month'], 'COLUMN=VALUE'],
    [[EXAMPLE, '--out', 'absent/out.csv'], 'absent/out.csv: no such file or folder'],
    [[], "missing required argument 'FILE'"],
  ])('%j', async (args, message, input) => {
    const { stdout, stderr, code } = await blendcast(['combine', ...args], input)
    expect({ stdout, code }).toEqual({ stdout: '', code: 2 })
    expect(stderr).toContain(message)
    expect(stderr).toMatch(/^blendcast: .*\n$/)
  })
})
