import { Matrix } from '../math/matrix'
import { add, sub } from '../math/simd'
import { Vector, fill } from '../math/vector'
import { Plan } from '../plan'
import { publishAddress } from '../publish'
import { Random } from '../random/random'

/** Room for a row-major table, which the host copies in. */
export function createTable(cells: i32): Vector {
  const table = Vector.uninitialised(cells)
  publishAddress('table', table.address)
  return table
}

/** Row t holds the sums of the rows before t, running on round the circle for one more block. */
function prefixSums(table: Vector, rows: i32, width: i32, blockLength: i32): Matrix {
  const sums = new Matrix(rows + blockLength, width)
  fill(sums.row(0), 0, width)
  for (let t = 1; t < rows + blockLength; t++) {
    const values = table.from(((t - 1) % rows) * width)
    const before = sums.row(t - 1)
    const after = sums.row(t)
    for (let k = 0; k < width; k += 2) after.setPair(k, add(before.pair(k), values.pair(k)))
  }
  return sums
}

/** The circular block bootstrap (Politis and Romano 1992). src/engine/engine.ts describes the job. */
export function runBootstrap(node: i32, table: Vector): void {
  const job = new Plan(node)
  const rows = job.integer('rows')
  const width = job.integer('width')
  const blockLength = job.integer('blockLength')
  const resamples = job.integer('resamples')
  const random = new Random(u64(job.number('seed'))).select(0, 0)
  const sums = prefixSums(table, rows, width, blockLength)
  const totals = Vector.zeros(width)
  const means = Vector.uninitialised(i64(width) * resamples)
  for (let b = 0; b < resamples; b++) {
    fill(totals, 0, width)
    for (let left = rows; left > 0; left -= blockLength) {
      const start = i32(random.uniform() * f64(rows))
      const before = sums.row(start)
      const after = sums.row(start + min(blockLength, left))
      for (let k = 0; k < width; k += 2)
        totals.setPair(k, add(totals.pair(k), sub(after.pair(k), before.pair(k))))
    }
    for (let k = 0; k < width; k++) means[k * resamples + b] = totals[k] / f64(rows)
  }
  publishAddress('means', means.address)
}
