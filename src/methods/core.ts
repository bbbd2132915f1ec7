import { oneOf, realNumber, trueOrFalse, wholeNumber } from '../validate.js'
import { innerMethod, innerMethods, method, option, optional, preset } from './define.js'
import { memoryOptions, recordOptions } from './shared-options.js'

const trimOptions = {
  count: optional(wholeNumber(0), {
    description: 'Forecasts to take from each end.',
    otherwise: 'by `percent`',
  }),
  percent: option(realNumber({ min: 0, max: 50 }), 10, {
    description: 'The same as a percentage of those present: rounded, and at least one unless 0.',
    insteadOf: 'count',
  }),
}

const l210 = { only: { loss: ['l210'] } }
const rampStart = realNumber({ min: 0, max: 0.999 })

const afterOptions = {
  ...memoryOptions,
  loss: option(oneOf('squared', 'absolute', 'huber', 'l210'), 'squared', {
    description: 'How an error is judged.',
  }),
  lambda: option(realNumber({ min: 0, max: 1e6 }), 0.5, {
    description: 'How hard an error is punished; 0.5 is the likelihood.',
  }),
  scale: option(oneOf('current', 'past'), 'current', {
    description:
      "Whether an error's scale includes that error (Zhao) or only earlier ones (Qian and others).",
  }),
  forget: option(trueOrFalse, false, {
    description:
      'Whether the window and discount limit the weights too (Qian and others), not just the scale (Zhao).',
  }),
  threshold: option(realNumber({ above: 0 }), 1, {
    description: 'Where the Huber loss of a positive scaled error turns linear; a negative one turns at -1.',
    only: { loss: ['huber'] },
  }),
  m: optional(realNumber({ min: 1e-99 }), {
    description: "The size of a typical error, in the data's units.",
    otherwise: 'twice the mean absolute error so far',
    ...l210,
  }),
  alpha1: option(realNumber({ min: 0, max: 1e6 }), 1, {
    description: 'The weight of the squared part.',
    ...l210,
  }),
  alpha2: option(realNumber({ min: 0, max: 1e6 }), 1, {
    description: 'The weight of the outlier part.',
    ...l210,
  }),
  gamma1: option(realNumber({ above: 0 }), 1, {
    description: 'An error above gamma1 × m is an outlier.',
    ...l210,
  }),
  gamma2: option(realNumber({ below: 0 }), -1, { description: 'So is one below gamma2 × m.', ...l210 }),
  r1: option(rampStart, 0.75, { description: 'The penalty starts at this share of gamma1 × m.', ...l210 }),
  r2: option(rampStart, 0.75, { description: 'The same for gamma2.', ...l210 }),
}

export const coreMethods = [
  method({
    name: 'mean',
    description: 'The plain average: the benchmark that other methods must beat.',
    source: 'Zhao, section 2',
    tags: ['memoryless', 'convex'],
    options: {},
  }),
  method({
    name: 'median',
    description: 'The middle forecast.',
    source: 'Zhao, section 2',
    tags: ['memoryless', 'convex'],
    options: {},
  }),
  method({
    name: 'trimmed',
    description: 'The average without the highest and lowest forecasts.',
    source: 'Zhao, section 2',
    tags: ['memoryless', 'convex'],
    options: trimOptions,
  }),
  method({
    name: 'winsorized',
    description: 'The average with the highest and lowest forecasts pulled in to the next.',
    source: 'Zhao, section 2',
    tags: ['memoryless', 'convex'],
    options: trimOptions,
  }),
  preset({
    name: 'best',
    description: 'The forecaster with the best record so far; window=1 is "recent best".',
    source: 'Zhao, section 2; Timmermann (2006), section 7.2',
    tags: ['convex'],
    options: recordOptions,
    expand: (options) => ({ ...options, method: 'top', count: 1 }),
  }),
  method({
    name: 'top',
    description: 'The average of the forecasters with the best records.',
    source: 'Pike and Vazquez-Grande, section 2.2; Timmermann (2006), sections 3.6 and 7.6',
    tags: ['convex'],
    options: {
      count: optional(wholeNumber(1), { description: 'Forecasters to keep.', otherwise: 'by `fraction`' }),
      fraction: option(realNumber({ above: 0, max: 1 }), 0.5, {
        description: 'The same as a share of those present: rounded, and at least one.',
        insteadOf: 'count',
      }),
      ...recordOptions,
    },
  }),
  method({
    name: 'inverse-mse',
    description: 'Weights in inverse proportion to mean squared error.',
    source: 'Bates and Granger (1969); Timmermann (2006), equations 36, 47, 49 and 50',
    tags: ['convex'],
    options: {
      power: option(realNumber({ min: 0, max: 1e6 }), 1, {
        description: 'The exponent: 0 is the mean, and a large one picks the best.',
      }),
      smoothing: option(realNumber({ min: 0, below: 1 }), 0, {
        description: "The share of the last row's weights that is carried over.",
      }),
      ...recordOptions,
    },
  }),
  method({
    name: 'outperformance',
    description: 'Weights in proportion to the share of rows that each forecaster won.',
    source: 'Bunn (1975); Miller, Clemen and Winkler (1992), section 2',
    tags: ['convex'],
    options: memoryOptions,
  }),
  method({
    name: 'ols',
    description: 'Least-squares regression of the outcome on the forecasts.',
    source: 'Granger and Ramanathan (1984); Timmermann (2006), equations 33, 34 and 52',
    tags: ['imputes', 'iterative'],
    options: {
      intercept: option(trueOrFalse, true, { description: 'Whether to fit a constant.' }),
      constraint: option(oneOf('none', 'sum', 'convex'), 'none', {
        description: '`sum` makes the weights sum to one; `convex` also keeps them non-negative.',
      }),
      lower: option(realNumber({ max: 1 }), 0, {
        description: 'The least weight, unless equal weights are less.',
        only: { constraint: ['convex'] },
      }),
      upper: optional(realNumber({ above: 0 }), {
        description: 'The greatest weight, unless equal weights are more.',
        otherwise: 'none',
        only: { constraint: ['convex'] },
      }),
      trend: option(trueOrFalse, false, {
        description: 'Lets the weights and intercept move linearly with time. The fit is then `refitted`.',
        only: { constraint: ['none', 'sum'] },
      }),
      ...memoryOptions,
    },
  }),
  method({
    name: 'after',
    description: "Exponential reweighting by each forecaster's likelihood; homes in on the best one.",
    source: 'Yang (2004); Zhao, equations 1 to 7; Qian and others (2019), equation 1',
    tags: ['convex'],
    options: afterOptions,
  }),
  method({
    name: 'sancetta',
    description: 'Exponentiated gradient steps, with a floor that keeps every forecaster in play.',
    source: 'Sancetta (2010); Zhao, equation 8',
    tags: ['convex'],
    options: {
      eta: optional(realNumber({ above: 0 }), {
        description: 'The learning rate, per unit of loss.',
        otherwise: '1 over the mean size of the gradient so far',
      }),
      alpha: option(realNumber({ min: 0, max: 1 }), 0.5, {
        description: 'Row t learns at the rate eta / t^alpha.',
      }),
      gamma: option(realNumber({ min: 0, max: 1 }), 0.5, {
        description: 'A weight under gamma times the equal weight is raised to that.',
      }),
      ...recordOptions,
    },
    ignores: ({ eta }) => (eta === undefined ? [] : Object.keys(memoryOptions)),
  }),
  preset({
    name: 'mafter',
    description: 'AFTER over the mean, AFTER and regression: follows whichever of them is doing best.',
    source: 'Qian and others (2019), section 5',
    tags: ['composite', 'imputes'],
    options: afterOptions,
    expand: (options) => {
      const after = { ...options, method: 'after' }
      const { window, discount, discountPower } = options
      return {
        method: 'stack',
        methods: ['mean', after, { method: 'ols', window, discount, discountPower }],
        by: after,
      }
    },
  }),
  method({
    name: 'stack',
    description: 'Any method over the forecasts of any list of methods.',
    source: 'Qian and others (2019), section 5',
    tags: ['composite'],
    options: {
      methods: innerMethods(
        ['mean', 'median', 'inverse-mse'],
        'The methods that make the candidate forecasts.',
      ),
      by: innerMethod('after', 'The method that combines them.'),
    },
  }),
  method({
    name: 'debiased',
    description: "Corrects each forecast by its forecaster's mean error, then combines.",
    source: 'Miller, Clemen and Winkler (1992), section 2',
    tags: ['composite'],
    options: {
      of: innerMethod('mean', 'The method that combines the corrected forecasts.'),
      ...memoryOptions,
    },
  }),
  method({
    name: 'reset',
    description: 'Starts a method afresh at regular intervals.',
    source: 'Zhao, section 3.3',
    tags: ['composite'],
    options: {
      of: innerMethod('after', 'The method to restart.'),
      every: option(wholeNumber(1), 24, { description: 'Learned rows between restarts.' }),
    },
  }),
  method({
    name: 'grouped',
    description: 'Ranks the forecasters, averages them in equal groups, then combines the groups.',
    source: 'Zhao, section 4',
    tags: ['composite'],
    options: {
      of: innerMethod('after', 'The method that combines the groups.'),
      groups: option(wholeNumber(1, 1000), 3, { description: 'How many groups.' }),
      ...recordOptions,
    },
  }),
] as const
