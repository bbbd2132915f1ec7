// FFORMA's accuracy on all of M3: tsx bench/fforma.ts FOLDER [--folds-only]
// FOLDER holds series.csv. No forecast is weighted by a model that saw that series' test period.
import { m3Series, m3Trials } from '../scripts/m3-trials.js'
import { wasmModelKernels } from '../src/engine/wasm/models/index.js'
import { blend } from '../src/forecast/fforma/blend.js'
import { mase, smape, type Trial } from '../src/forecast/fforma/losses.js'
import { modelFromTrials } from '../src/forecast/fforma/train.js'
import { weightsFromTrees } from '../src/forecast/fforma/trees.js'
import { meanOf } from '../src/forecast/models/ar.js'
import { MODELS } from '../src/forecast/models/index.js'

const FOLDS = 5

const names = MODELS.map(({ name }) => name)
const collection = await m3Series(process.argv[2])
const trials = m3Trials(collection, 'test')
const periods = [...new Set(collection.map(({ period }) => period))]

function blended({ future, forecasts }: Trial, weights: ArrayLike<number>): Float64Array {
  return future.map((_, h) =>
    blend(
      weights,
      forecasts.map((forecast) => forecast?.[h] ?? NaN),
    ),
  )
}

function trainedOn(training: Trial[]): (trial: Trial) => Float64Array {
  const { trees } = modelFromTrials(wasmModelKernels, names, training)
  return (trial) => blended(trial, weightsFromTrees(trees, trial.features, names.length))
}

function printRow(label: string, cells: string[]): void {
  console.log(label.padEnd(42) + cells.map((cell) => cell.padStart(11)).join(''))
}

function report(label: string, forecastOf: (trial: Trial, i: number) => Float64Array): void {
  const forecasts = trials.map(forecastOf)
  const smapes = Float64Array.from(trials, ({ future }, i) => smape(future, forecasts[i]))
  const points = trials.reduce((total, { future }) => total + future.length, 0)
  const figures = [
    meanOf(smapes),
    trials.reduce((total, { future }, i) => total + future.length * smapes[i], 0) / points,
    meanOf(Float64Array.from(trials, (trial, i) => mase(trial, forecasts[i]))),
    ...periods.map((period) => meanOf(smapes.filter((_, i) => collection[i].period === period))),
  ]
  printRow(
    label,
    figures.map((figure) => figure.toFixed(3)),
  )
}

printRow(`${trials.length} series`, ['sMAPE', 'by point', 'MASE', ...periods])
names.forEach((name, m) => {
  const failures = trials.filter(({ forecasts }) => forecasts[m] === undefined).length
  const label = failures === 0 ? name : `${name} (naive on ${failures} series)`
  report(label, ({ forecasts, past, future }) => forecasts[m] ?? future.map(() => past[past.length - 1]))
})
report('average of the pool', (trial) =>
  blended(
    trial,
    names.map(() => 1),
  ),
)
const byFold = Array.from({ length: FOLDS }, (_, fold) =>
  trainedOn(trials.filter((_, i) => i % FOLDS !== fold)),
)
report(`FFORMA, ${FOLDS} folds of series`, (trial, i) => byFold[i % FOLDS](trial))
// Related series share a test period, so folds may flatter. This model sees no test period at all.
if (!process.argv.includes('--folds-only'))
  report('FFORMA, from the training periods alone', trainedOn(m3Trials(collection, 'validation')))
