import { Vector, addScaled, dot, fill } from '../math/vector'
import { Numbers } from '../numbers'
import { Rounds } from './rounds'

const MOST_STEPS = 2000
const SETTLED: f64 = 1e-11
const LEAST_WEIGHT: f64 = 1e-100

function fit(
  weights: Vector,
  densities: Vector,
  present: Vector,
  rows: i32,
  n: i32,
  prior: f64,
  work: Vector,
): void {
  const credit = work
  const exposure = work.from(n + 1)
  fill(weights, 1, n)
  let change: f64 = 1
  for (let step = 0; step < MOST_STEPS && change > SETTLED; step++) {
    fill(work, 0, 2 * n + 2)
    for (let at = 0; at < rows * n; at += n) {
      addScaled(credit, densities.from(at), 1 / dot(weights, densities.from(at), n), n)
      addScaled(exposure, present.from(at), 1 / dot(weights, present.from(at), n), n)
    }
    let total: f64 = 0
    let seen: f64 = 0
    for (let j = 0; j < n; j++) {
      if (exposure[j] == 0) continue
      credit[j] = (weights[j] * credit[j] + prior) / (exposure[j] + prior)
      total += credit[j]
      seen++
    }
    change = 0
    for (let j = 0; j < n; j++) {
      if (exposure[j] == 0) continue
      const weight = max((credit[j] * seen) / total, LEAST_WEIGHT)
      change = max(change, abs(weight - weights[j]))
      weights[j] = weight
    }
  }
}

/** See src/engine/reference/probabilistic/log-score.ts. */
export function logScoreWeights(densities: Numbers, schedule: Numbers, models: i32, prior: f64): Numbers {
  const result = new Numbers(densities.length)
  const history = Vector.zeros(densities.length)
  const present = Vector.zeros(densities.length)
  const weights = Vector.filled(models, 1)
  const work = Vector.zeros(2 * models + 2)
  const rounds = new Rounds(schedule)
  let rows = 0
  let fitted = 0
  while (!rounds.isOver) {
    for (let left = rounds.next(); left > 0; left--) {
      const row = densities.values.from(rounds.next() * models)
      for (let j = 0; j < models; j++) {
        if (isNaN(row[j])) continue
        history[rows * models + j] = row[j]
        present[rows * models + j] = 1
      }
      rows++
    }
    if (rows > fitted && (rows <= 200 || 100 * (rows - fitted) >= rows)) {
      fit(weights, history, present, rows, models, prior, work)
      fitted = rows
    }
    for (let left = rounds.next(); left > 0; left--)
      memory.copy(result.values.from(rounds.next() * models).address, weights.address, usize(models) << 3)
  }
  return result
}
