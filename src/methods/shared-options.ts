import { either, oneOf, realNumber, wholeNumber } from '../validate.js'
import { option, optional } from './define.js'

export const memoryOptions = {
  window: optional(wholeNumber(1), {
    description: 'Learn from only this many of the latest rows.',
    otherwise: 'all',
  }),
  discount: optional(
    either(realNumber({ min: 1e-6, max: 1 }), oneOf('linear', 'geometric', 'power', 'box-cox')),
    {
      description: 'Count older rows less. A number is the geometric factor per row; `geometric` is 1/1.1.',
      otherwise: 'none',
    },
  ),
  discountPower: option(realNumber({ min: 0, max: 10 }), 0.5, {
    description: 'The exponent of a power or Box-Cox discount.',
    only: { discount: ['power', 'box-cox'] },
  }),
}

export const lossOptions = {
  loss: option(
    oneOf('squared', 'absolute', 'percentage', 'huber', 'pinball', 'asymmetric', 'linex'),
    'squared',
    {
      description: 'How an error is judged.',
    },
  ),
  tau: option(realNumber({ above: 0, below: 1 }), 0.5, {
    description: 'The weight on forecasts that are too low.',
    only: { loss: ['pinball', 'asymmetric'] },
  }),
  delta: optional(realNumber({ above: 0 }), {
    description: "Where the Huber loss turns linear, in the data's units.",
    only: { loss: ['huber'] },
    otherwise: 'twice the mean absolute error so far',
  }),
  a: optional(realNumber(), {
    description: 'The linex asymmetry, per unit of the data; positive punishes forecasts that are too low.',
    only: { loss: ['linex'] },
    otherwise: '1 over twice the mean absolute error so far',
  }),
}

export const recordOptions = { ...memoryOptions, ...lossOptions }
