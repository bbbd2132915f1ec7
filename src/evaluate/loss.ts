import { InputError } from '../errors.js'
import { resolveMethod } from '../methods/resolve.js'
import { lossOptions } from '../methods/shared-options.js'
import { parseSpecText } from '../methods/spec-text.js'
import { check, checkKeys, isRecord, quote } from '../validate.js'

/** As in the methods, so that one wild forecast cannot make a total infinite. */
const LARGEST_LINEX_EXPONENT = 200
const LARGEST_LOSS = 1e210
/** An outcome this small gives no unit for a percentage. */
export const SMALLEST_OUTCOME = 1e-100

/** The same options that a method takes for its loss. */
export interface LossSpec {
  loss: (typeof lossOptions)['loss']['default']
  /** Pinball and asymmetric: the weight on forecasts that are too low. Default 0.5. */
  tau?: number
  /** Huber: where it turns linear. Default: twice the MAE of the mean. */
  delta?: number
  /** Linex: positive punishes forecasts that are too low. Default: 1 over twice the MAE of the mean. */
  a?: number
}

export type LossFunction = (error: number, actual: number) => number

/** Checks `pinball:tau=0.9` or its object. It is read as the options of `best`, which shares their rules. */
export function resolveLoss(given: unknown): LossSpec {
  const fields = typeof given === 'string' ? parseLossText(given.trim()) : given
  if (!isRecord(fields)) {
    const fix = "Write 'pinball:tau=0.9' or { loss: 'pinball', tau: 0.9 }"
    throw new InputError('loss', `must be a loss, not ${quote(fields)}`, fix)
  }
  checkKeys(fields, Object.keys(lossOptions), 'loss')
  check(lossOptions.loss.rule, fields.loss, 'loss')
  if (fields.a === 0)
    throw new InputError('loss, option a', 'is 0, which makes every loss 0', 'Use squared loss')
  const { spec } = resolveMethod({ ...fields, method: 'best' }, 'loss')
  return Object.fromEntries(Object.entries(spec).filter(([key]) => key in lossOptions)) as unknown as LossSpec
}

function parseLossText(text: string): unknown {
  if (text.startsWith('{')) return parseSpecText(text, 'loss')
  return { ...(parseSpecText(`best:loss=${text.replace(':', ',')}`, 'loss') as object), method: undefined }
}

/** Fills in a constant that has units, alike for every method, from the size of the benchmark's errors. */
export function withUnits(spec: LossSpec, meanAbsoluteError: number): LossSpec {
  const unit = meanAbsoluteError > SMALLEST_OUTCOME ? 2 * meanAbsoluteError : 1
  if (spec.loss === 'huber') return { ...spec, delta: spec.delta ?? unit }
  return spec.loss === 'linex' ? { ...spec, a: spec.a ?? 1 / unit } : { ...spec }
}

/** For a spec that has its units. */
export function lossFunction({ loss, tau = NaN, delta = NaN, a = NaN }: LossSpec): LossFunction {
  const side = (error: number): number => (error > 0 ? tau : 1 - tau)
  switch (loss) {
    case 'squared':
      return (error) => error * error
    case 'absolute':
      return Math.abs
    case 'percentage':
      return (error, actual) =>
        Math.abs(actual) > SMALLEST_OUTCOME ? Math.min(Math.abs(error / actual), LARGEST_LOSS) : 0
    case 'huber':
      return (error) => (Math.abs(error) > delta ? delta * (2 * Math.abs(error) - delta) : error * error)
    case 'pinball':
      return (error) => side(error) * Math.abs(error)
    case 'asymmetric':
      return (error) => side(error) * error * error
    case 'linex':
      return (error) => {
        const x = Math.min(a * error, LARGEST_LINEX_EXPONENT)
        return Math.expm1(x) - x
      }
  }
}

/** Whether one of these linex losses was cut short of its true value. */
export function hasCappedLoss(losses: Float64Array): boolean {
  return losses.includes(Math.expm1(LARGEST_LINEX_EXPONENT) - LARGEST_LINEX_EXPONENT)
}
