// Each model of the pool against R's forecast package, on a seeded sample of the M3 series:
//   tsx bench/m3.ts FOLDER [MODEL]... [--r-only]
// or methods of combining the whole pool against each other:
//   tsx bench/m3.ts FOLDER METHOD... --combine
// FOLDER holds series.csv. R's answers are kept in build/m3/; delete a file there to ask again.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import Papa from 'papaparse'
import { wasmModelKernels } from '../src/engine/wasm/models/index.js'
import { InputError } from '../src/errors.js'
import { forecast } from '../src/forecast/index.js'
import type { Model } from '../src/forecast/model.js'
import { MODELS } from '../src/forecast/models/index.js'

const SAMPLE_SIZE = 300
const SEED = 1
const CACHE = 'build/m3'

interface Series {
  season: number
  train: Float64Array
  test: Float64Array
}

const numbersIn = (text: string): Float64Array => Float64Array.from(text.split(' ').filter(Boolean), Number)
const digest = (text: string): string => createHash('sha256').update(text).digest('hex')
const meanOf = (values: number[]): number => values.reduce((a, b) => a + b, 0) / values.length

function readSample(folder: string): Series[] {
  const text = readFileSync(join(folder, 'series.csv'), 'utf8')
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true })
    .data.map((row) => ({ row, lot: digest(`${SEED} ${row.series}`) }))
    .sort((a, b) => (a.lot < b.lot ? -1 : 1))
    .slice(0, SAMPLE_SIZE)
    .map(({ row }) => ({
      season: Number(row.frequency),
      train: numbersIn(row.train),
      test: numbersIn(row.test),
    }))
}

function askR(model: string, input: string, cached: string): string {
  if (!existsSync(cached)) execFileSync('Rscript', ['bench/m3.R', model, input, cached], { stdio: 'inherit' })
  return readFileSync(cached, 'utf8')
}

function forecastsOfR(model: string, sample: Series[]): Float64Array[] {
  const rows = sample.map(({ season, train, test }) => `${season},${test.length},${train.join(' ')}\n`)
  const csv = `season,horizon,train\n${rows.join('')}`
  const stem = join(CACHE, `${model}-${digest(csv).slice(0, 8)}`)
  writeFileSync(`${stem}.csv`, csv)
  return askR(model, `${stem}.csv`, `${stem}.txt`).split('\n').map(numbersIn)
}

function ownForecast(model: Model, { season, train, test }: Series): Float64Array {
  try {
    return model.fit(wasmModelKernels, train, season).forecast(test.length)
  } catch (error) {
    if (error instanceof InputError) return new Float64Array()
    throw error
  }
}

/** NaN if there is no forecast. */
function smape(forecast: Float64Array, actual: Float64Array): number {
  return meanOf(
    Array.from(actual, (y, h) => (200 * Math.abs(y - forecast[h])) / (Math.abs(y) + Math.abs(forecast[h]))),
  )
}

function cpuSeconds(work: () => void): number {
  const before = process.cpuUsage()
  work()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1e6
}

function compareAccuracy(model: Model, sample: Series[]): string {
  const theirs = forecastsOfR(model.name, sample)
  let ours: Float64Array[] = []
  const seconds = cpuSeconds(() => (ours = sample.map((series) => ownForecast(model, series))))
  const scores = sample.map(({ test }, i) => [smape(ours[i], test), smape(theirs[i], test)])
  const shared = scores.filter((pair) => pair.every(Number.isFinite))
  const [own, r] = [0, 1].map((side) => meanOf(shared.map((pair) => pair[side])))
  const failures = [0, 1].map((side) => scores.filter((pair) => !Number.isFinite(pair[side])).length)
  return (
    `sMAPE ${own.toFixed(3)}, R ${r.toFixed(3)}, ratio ${(own / r).toFixed(4)} on ${shared.length} series; ` +
    `failed on ${failures[0]}, R on ${failures[1]}; ${seconds.toFixed(2)} s of CPU`
  )
}

async function compareMethods(methods: string[], sample: Series[]): Promise<void> {
  const scores: number[][] = []
  for (const { season, train, test } of sample) {
    const { results } = await forecast(train, { season, horizon: test.length, methods })
    scores.push(results.map((result) => smape(Float64Array.from(result.forecast), test)))
  }
  methods.forEach((method, k) =>
    console.log(method.padEnd(15), `sMAPE ${meanOf(scores.map((row) => row[k])).toFixed(3)}`),
  )
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'r-only': { type: 'boolean' }, combine: { type: 'boolean' } },
})
const [folder, ...asked] = positionals
if (folder === undefined) throw new Error('Give the folder that holds the series.csv of M3.')
mkdirSync(CACHE, { recursive: true })
const sample = readSample(folder)
const names = asked.length > 0 ? asked : MODELS.map((model) => model.name)
if (flags.combine) await compareMethods(asked, sample)
for (const name of flags.combine ? [] : names) {
  if (flags['r-only']) {
    forecastsOfR(name, sample)
    continue
  }
  const model = MODELS.find((candidate) => candidate.name === name)
  if (model === undefined) throw new Error(`There is no model ${name}.`)
  console.log(name.padEnd(15), compareAccuracy(model, sample))
}
