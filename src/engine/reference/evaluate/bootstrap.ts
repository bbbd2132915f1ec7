import type { BootstrapJob } from '../../engine.js'
import { Random } from '../random/random.js'

/** Row t holds the sums of the rows before t, running on round the circle for one more block. */
function prefixSums(table: Float64Array, { rows, width, blockLength }: BootstrapJob): Float64Array {
  const sums = new Float64Array((rows + blockLength) * width)
  for (let cell = width; cell < sums.length; cell++)
    sums[cell] = sums[cell - width] + table[(cell - width) % table.length]
  return sums
}

/** The circular block bootstrap (Politis and Romano 1992). */
export function bootstrap(table: Float64Array, job: BootstrapJob): Float64Array {
  const { rows, width, blockLength, resamples } = job
  const random = new Random(job.seed)
  random.select(0, 0)
  const sums = prefixSums(table, job)
  const totals = new Float64Array(width)
  const means = new Float64Array(width * resamples)
  for (let b = 0; b < resamples; b++) {
    totals.fill(0)
    for (let left = rows; left > 0; left -= blockLength) {
      const start = Math.floor(random.uniform() * rows)
      const end = start + Math.min(blockLength, left)
      for (let k = 0; k < width; k++) totals[k] += sums[end * width + k] - sums[start * width + k]
    }
    for (let k = 0; k < width; k++) means[k * resamples + b] = totals[k] / rows
  }
  return means
}
