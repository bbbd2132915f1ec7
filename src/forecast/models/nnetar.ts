import { InputError } from '../../errors.js'
import type { Model } from '../model.js'
import { fitAutoregression, meanOf } from './ar.js'
import { isConstant, spreadOf } from './scaling.js'
import { seasonallyAdjusted } from './seasonal-adjustment.js'

const REPEATS = 20
const SEED = 1
/** Without a penalty on the weights, a few networks fit the noise with huge ones and swamp the mean. */
const DECAY = 0.001
const FEWEST_VALUES = 3

/** The mean output of the networks, whose weights lie end to end as `fitNetworks` returns them. */
function meanOutput(weights: Float64Array, units: number, inputs: Float64Array): number {
  let total = 0
  for (let at = 0; at < weights.length;) {
    for (let unit = 0; unit < units; unit++) {
      let activation = 0
      for (const input of inputs) activation += weights[at++] * input
      activation += weights[at++]
      total += weights[at++] / (1 + Math.exp(-activation))
    }
    total += weights[at++]
  }
  return total / REPEATS
}

export const nnetarModel: Model = {
  name: 'nnetar',
  description: `The mean of ${REPEATS} neural networks with one hidden layer, on the lags of the series`,
  fit(kernels, series, season) {
    const n = series.length
    const mean = meanOf(series)
    if (isConstant(series))
      return { summary: 'NNAR(0,0)', forecast: (horizon) => new Float64Array(horizon).fill(mean) }
    if (n < FEWEST_VALUES)
      throw new InputError('nnetar', `needs at least ${FEWEST_VALUES} values, and the series has ${n}`)
    const unit = spreadOf(series)
    const scaled = series.map((value) => (value - mean) / unit)
    const linearOrder = fitAutoregression(seasonallyAdjusted(kernels, scaled, season)).coefficients.length
    const p = Math.min(Math.max(linearOrder, 1), n - 2)
    const isSeasonal = season > 1 && n >= season + 2
    const lags = Float64Array.from({ length: p + Number(isSeasonal && season > p) }, (_, i) =>
      i < p ? i + 1 : season,
    )
    // Half the inputs and the output, a half rounded to even as in R.
    const half = (lags.length + 1) / 2
    const units = Number.isInteger(half) ? half : 2 * Math.round(half / 2)
    const weights = kernels.fitNetworks(scaled, lags, units, DECAY, REPEATS, SEED)
    return {
      summary: isSeasonal ? `NNAR(${p},1,${units})[${season}]` : `NNAR(${p},${units})`,
      forecast(horizon) {
        const path = new Float64Array(n + horizon)
        path.set(scaled)
        for (let t = n; t < path.length; t++)
          path[t] = meanOutput(
            weights,
            units,
            lags.map((lag) => path[t - lag]),
          )
        return path.subarray(n).map((value) => mean + unit * value)
      },
    }
  },
}
