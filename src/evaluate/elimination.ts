import type { BootstrapJob, CombiningEngine } from '../engine/engine.js'

/** Losses this close on every row, relative to their size, belong to one model. */
const SAME_LOSS = 1e-10
/** The least standard error of a difference, relative to the losses: below it is the bootstrap's rounding. */
const ROUNDING = 1e-11
/** Discrete losses make resampled statistics that equal the observed one, but for rounding. */
const TIE = 1e-9
const ROWS_FOR_TYPICAL_LOSS = 64

type Resampling = Omit<BootstrapJob, 'width'>

interface Model {
  mean: number
  /** Each resample's mean, less `mean`. */
  deviations: Float64Array
}

/**
 * The p-value of each model under the range statistic, T_R and e_R of Hansen, Lunde and Nason (2011).
 * It compares pairs, so one wild model cannot hide the differences among the rest. Twins share a p-value.
 */
export function eliminationPValues(
  engine: CombiningEngine,
  losses: Float64Array[],
  resampling: Resampling,
): number[] {
  const distinct: Float64Array[] = []
  const positions = losses.map((column) => {
    const unit = typicalSize(column)
    const twin = distinct.findIndex((other) => isTwin(column, other, unit))
    return twin >= 0 ? twin : distinct.push(column) - 1
  })
  const pValues = distinct.length === 1 ? [1] : eliminate(resample(engine, distinct, resampling))
  return positions.map((position) => pValues[position])
}

function typicalSize(column: Float64Array): number {
  const sizes = new Float64Array(ROWS_FOR_TYPICAL_LOSS).map((_, i) =>
    Math.abs(column[Math.floor((i * column.length) / ROWS_FOR_TYPICAL_LOSS)]),
  )
  return sizes.sort()[ROWS_FOR_TYPICAL_LOSS / 2]
}

function isTwin(a: Float64Array, b: Float64Array, unit: number): boolean {
  for (let t = 0; t < a.length; t++)
    if (Math.abs(a[t] - b[t]) > SAME_LOSS * (Math.abs(a[t]) + unit)) return false
  return true
}

/** Only differences matter, so each loss is taken over its row's least: a shared outlier then costs no precision. */
function resample(engine: CombiningEngine, losses: Float64Array[], resampling: Resampling): Model[] {
  const { rows, resamples, blockLength, seed } = resampling
  const width = losses.length
  const table = new Float64Array(rows * width)
  const means = new Float64Array(width)
  for (let t = 0; t < rows; t++) {
    let least = Infinity
    for (let k = 0; k < width; k++) if (losses[k][t] < least) least = losses[k][t]
    for (let k = 0; k < width; k++) means[k] += table[t * width + k] = losses[k][t] - least
  }
  for (let k = 0; k < width; k++) means[k] /= rows
  for (let t = 0; t < rows; t++) for (let k = 0; k < width; k++) table[t * width + k] -= means[k]
  const deviations = engine.bootstrap(table, { rows, width, resamples, blockLength, seed })
  return losses.map((_, k) => ({
    mean: means[k],
    deviations: deviations.subarray(k * resamples, (k + 1) * resamples),
  }))
}

function standardErrorOfDifference(a: Model, b: Model): number {
  const size = a.mean + b.mean + 1e-300
  const perSize = 1 / size
  let squares = 0
  for (let r = 0; r < a.deviations.length; r++) {
    const difference = (a.deviations[r] - b.deviations[r]) * perSize
    squares += difference * difference
  }
  return size * Math.max(Math.sqrt(squares / a.deviations.length), ROUNDING)
}

function eliminate(models: Model[]): number[] {
  const errors = models.map((a, i) => models.slice(0, i).map((b) => standardErrorOfDifference(a, b)))
  const errorOf = (i: number, j: number): number => (i > j ? errors[i][j] : errors[j][i])
  const statistics = models.map((a, i) =>
    Float64Array.from(models, (b, j) => (i === j ? 0 : (a.mean - b.mean) / errorOf(i, j))),
  )
  const order = eliminationOrder(statistics)

  // Going from the last survivor outwards, each set's resampled maxima extend those of the set before.
  const maxima = new Float64Array(models[0].deviations.length)
  const tests = new Float64Array(order.length)
  for (let step = order.length - 1; step >= 0; step--) {
    const { model, statistic } = order[step]
    for (const { model: rival } of order.slice(step + 1))
      raiseMaxima(maxima, models[model].deviations, models[rival].deviations, 1 / errorOf(model, rival))
    tests[step] = maxima.filter((maximum) => maximum >= statistic - TIE).length / maxima.length
  }
  const pValues = new Array<number>(models.length)
  let largest = 0
  order.forEach(({ model }, step) => (pValues[model] = largest = Math.max(largest, tests[step])))
  return pValues
}

/** The worst model first, each with the statistic of the set that it was the worst of. */
function eliminationOrder(statistics: Float64Array[]): { model: number; statistic: number }[] {
  const left = statistics.map((_, i) => i)
  return statistics.map(() => {
    let worst = { model: left[0], statistic: 0 }
    for (const model of left) {
      const row = statistics[model]
      for (const rival of left) if (row[rival] > worst.statistic) worst = { model, statistic: row[rival] }
    }
    left.splice(left.indexOf(worst.model), 1)
    return worst
  })
}

function raiseMaxima(maxima: Float64Array, a: Float64Array, b: Float64Array, factor: number): void {
  for (let r = 0; r < maxima.length; r++) {
    const statistic = Math.abs(a[r] - b[r]) * factor
    if (statistic > maxima[r]) maxima[r] = statistic
  }
}
