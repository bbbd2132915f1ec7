import { InputError } from '../../errors.js'
import type { Fitted, Model } from '../model.js'
import { meanOf } from './ar.js'

/** A fit whose forecast is a formula in the number of steps ahead, from 1. */
export function fittedBy(summary: string, ahead: (steps: number) => number): Fitted {
  return { summary, forecast: (horizon) => new Float64Array(horizon).map((_, h) => ahead(h + 1)) }
}

export function requireLength(model: string, series: Float64Array, least: number): void {
  if (series.length < least)
    throw new InputError(model, `needs at least ${least} values, and has ${series.length}`)
}

export const meanModel: Model = {
  name: 'mean',
  description: 'The mean of all values',
  fit(_kernels, series) {
    const mean = meanOf(series)
    return fittedBy('Mean', () => mean)
  },
}

export const naiveModel: Model = {
  name: 'naive',
  description: 'A random walk: the last value',
  fit(_kernels, series) {
    const last = series[series.length - 1]
    return fittedBy('Random walk', () => last)
  },
}

export const driftModel: Model = {
  name: 'drift',
  description: 'A random walk with drift: the line through the first and last values',
  fit(_kernels, series) {
    requireLength('drift', series, 2)
    const last = series[series.length - 1]
    const drift = (last - series[0]) / (series.length - 1)
    return fittedBy('Random walk with drift', (steps) => last + steps * drift)
  },
}

export const seasonalNaiveModel: Model = {
  name: 'seasonal-naive',
  description: 'A seasonal random walk: the last value of the same season',
  fit(_kernels, series, season) {
    requireLength('seasonal-naive', series, season)
    const cycle = series.slice(-season)
    return fittedBy(`Seasonal random walk[${season}]`, (steps) => cycle[(steps - 1) % season])
  },
}
