import type { ProbabilisticKernels } from '../../engine/reference/probabilistic/index.js'
import { plural } from '../../validate.js'
import type { Plan } from '../catalogue.js'
import { logSumExp, type BaseDistribution } from '../distributions/distribution.js'
import { mix } from '../distributions/mixture.js'
import { multiply } from '../distributions/product.js'
import type { DensityPanel } from './panels.js'
import { learningOnly, packSchedule, type Round } from './schedule.js'
import { fixedWeights, normalised } from './weights.js'

/** So that a model which once ruled out the outcome can still recover. */
const LEAST_LIKELIHOOD = 1e-300

type PoolPlan = Plan<'linear-pool' | 'log-pool' | 'bma' | 'log-score'>

interface PoolRun {
  pools: (BaseDistribution | undefined)[]
  /** Those of the latest round. */
  weights: number[]
  /** Those of any round, among the models that took part in it. */
  weightsIn(round: Round): number[]
  warnings: string[]
}

/** The logarithms of a row's weights, up to a constant. */
type LogWeights = (t: number) => readonly number[]

interface Evidence {
  /** By row and model: the density at the outcome over the row's greatest, or NaN. */
  likelihoods: number[][]
  rounds: Round[]
}

export function runPoolRule(kernels: ProbabilisticKernels, panel: DensityPanel, plan: PoolPlan): PoolRun {
  const warnings: string[] = []
  const logWeights = logWeightsFor(kernels, panel, plan, warnings)
  const weightsOf = (t: number, isPresent: (j: number) => boolean): number[] => {
    const logs = logWeights(t).map((log, j) => (isPresent(j) ? log : -Infinity))
    const total = logSumExp(logs)
    return normalised(logs.map((log) => Math.exp(log - total)))
  }
  let undefinedPools = 0
  const pools = panel.forecasts.map((row, t) => {
    const all = weightsOf(t, (j) => row[j] !== undefined)
    const parts = row.filter((_, j) => all[j] > 0) as BaseDistribution[]
    const weights = all.filter((weight) => weight > 0)
    if (parts.length === 0) return undefined
    if (plan.method !== 'log-pool') return mix(parts, weights)
    const product = multiply(parts, weights)
    if (product === undefined) undefinedPools++
    return product ?? mix(parts, weights)
  })
  if (undefinedPools > 0) {
    warnings.push(
      `the linear pool stands in on ${plural(undefinedPools, 'row')} where each outcome is ruled out by some model, or one has tied quantiles.`,
    )
  }
  const weightsIn = ({ forecast }: Round): number[] =>
    weightsOf(forecast[0], (j) => forecast.some((t) => panel.forecasts[t][j] !== undefined))
  return { pools, weights: weightsIn(panel.rounds[panel.rounds.length - 1]), weightsIn, warnings }
}

function logWeightsFor(
  kernels: ProbabilisticKernels,
  panel: DensityPanel,
  plan: PoolPlan,
  warnings: string[],
): LogWeights {
  const n = panel.models.length
  if (plan.method === 'log-score') {
    const { likelihoods, rounds } = evidenceIn(panel, warnings)
    const weights = kernels.logScoreWeights(
      Float64Array.from(likelihoods.flat()),
      packSchedule(rounds),
      n,
      plan.prior,
    )
    return (t) => Array.from(weights.subarray(t * n, (t + 1) * n), Math.log)
  }
  const given = fixedWeights(plan.weights, panel.models).map(Math.log)
  return plan.method === 'bma' ? posterior(evidenceIn(panel, warnings), given, plan) : () => given
}

function evidenceIn({ forecasts, actual, rounds }: DensityPanel, warnings: string[]): Evidence {
  let skipped = 0
  const isUsable = new Uint8Array(actual.length)
  const likelihoods = forecasts.map((row, t) => {
    const logs = row.map((forecast) =>
      forecast && !Number.isNaN(actual[t]) ? forecast.logDensity(actual[t]) : NaN,
    )
    const top = logs.reduce((most, log) => (log > most ? log : most), -Infinity)
    if (Number.isFinite(top)) isUsable[t] = 1
    else if (!logs.every(Number.isNaN)) skipped++
    return logs.map((log) => Math.exp(log - top))
  })
  if (skipped > 0) {
    warnings.push(
      `nothing is learned from ${plural(skipped, 'row')} whose outcome every model ruled out, or that fell on tied quantiles.`,
    )
  }
  return { likelihoods, rounds: learningOnly(rounds, (t) => isUsable[t] === 1) }
}

/**
 * Timmermann (78) and (80). Each likelihood is taken relative to that of the pool of those present,
 * which changes nothing on full rows, and keeps an absent model level with the pool.
 */
function posterior(
  { likelihoods, rounds }: Evidence,
  prior: number[],
  { discount, floor }: Plan<'bma'>,
): LogWeights {
  const byRow: number[][] = []
  let record = prior.map(() => 0)
  let logs = prior
  for (const { learn, forecast } of rounds) {
    if (learn.length > 0) record = record.map((total) => discount * total)
    for (const t of learn) {
      const own = likelihoods[t].map((likelihood) => Math.log(Math.max(likelihood, floor, LEAST_LIKELIHOOD)))
      const present = [...own.keys()].filter((j) => !Number.isNaN(own[j]) && prior[j] > -Infinity)
      const pooled = logSumExp(present.map((j) => logs[j] + own[j])) - logSumExp(present.map((j) => logs[j]))
      for (const j of present) record[j] += own[j] - pooled
    }
    logs = record.map((total, j) => prior[j] + total)
    for (const t of forecast) byRow[t] = logs
  }
  return (t) => byRow[t]
}
