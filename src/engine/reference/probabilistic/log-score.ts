import { roundsOf } from './rounds.js'

const MOST_STEPS = 2000
const SETTLED = 1e-11
const LEAST_WEIGHT = 1e-100

/**
 * Maximises Σ ln(Σ w f / Σ w) + prior × Σ (ln w − w), with each row's sums over those present, by
 * minorisation. On full rows that is the EM step for a mixture. Weights average 1, which a newcomer gets.
 */
function fit(history: Float64Array[], n: number, prior: number): Float64Array {
  const weights = new Float64Array(n).fill(1)
  let change = 1
  for (let step = 0; step < MOST_STEPS && change > SETTLED; step++) {
    const credit = new Float64Array(n)
    const exposure = new Float64Array(n)
    for (const row of history) {
      let pooled = 0
      let mass = 0
      for (let j = 0; j < n; j++) {
        if (Number.isNaN(row[j])) continue
        pooled += weights[j] * row[j]
        mass += weights[j]
      }
      for (let j = 0; j < n; j++) {
        if (Number.isNaN(row[j])) continue
        credit[j] += (weights[j] * row[j]) / pooled
        exposure[j] += 1 / mass
      }
    }
    const seen = [...weights.keys()].filter((j) => exposure[j] > 0)
    const next = seen.map((j) => (credit[j] + prior) / (exposure[j] + prior))
    const average = next.reduce((total, weight) => total + weight) / seen.length
    change = 0
    for (const [k, j] of seen.entries()) {
      const weight = Math.max(next[k] / average, LEAST_WEIGHT)
      change = Math.max(change, Math.abs(weight - weights[j]))
      weights[j] = weight
    }
  }
  return weights
}

/**
 * The real-time weights of the optimal pool (Geweke and Amisano 2011), rows × models and not normalised.
 * `densities` has the same shape, with NaN for the absent; a row that is learned has a positive one.
 */
export function logScoreWeights(
  densities: Float64Array,
  schedule: Float64Array,
  models: number,
  prior: number,
): Float64Array {
  const result = new Float64Array(densities.length)
  const history: Float64Array[] = []
  let weights: Float64Array = new Float64Array(models).fill(1)
  let fitted = 0
  for (const [learn, forecast] of roundsOf(schedule)) {
    for (const t of learn) history.push(densities.subarray(t * models, (t + 1) * models))
    const rows = history.length
    // As in the other refitted methods: at every row up to 200, then when 1% are new.
    if (rows > fitted && (rows <= 200 || 100 * (rows - fitted) >= rows)) {
      weights = fit(history, models, prior)
      fitted = rows
    }
    for (const t of forecast) result.set(weights, t * models)
  }
  return result
}
