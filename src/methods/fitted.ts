import { LARGEST_VALUE, either, oneOf, realNumber, trueOrFalse, wholeNumber } from '../validate.js'
import { innerMethod, method, option, optional, preset } from './define.js'
import { lossOptions, memoryOptions } from './shared-options.js'

export const refitOptions = {
  ...memoryOptions,
  refitEvery: optional(wholeNumber(1), {
    description: 'Learned rows between fits.',
    otherwise: 'every row up to 200, then whenever 1% of the rows are new',
  }),
}

const intercept = option(trueOrFalse, true, { description: 'Whether to fit a constant.' })
const constraint = option(oneOf('none', 'sum'), 'none', {
  description: '`sum` makes the weights sum to one.',
})
const kappa = { description: 'The strength of the shrinkage.' }

export const fittedMethods = [
  method({
    name: 'min-variance',
    description: 'The weights, summing to one, with the least squared error given how errors move together.',
    source:
      'Newbold and Granger (1974); Ledoit and Wolf (2003); Timmermann (2006), equations 23, 48, 51, 70 and 71',
    tags: ['imputes', 'iterative'],
    options: {
      covariance: option(oneOf('sample', 'single-factor', 'ledoit-wolf'), 'sample', {
        description: 'The estimate of the error moments. The last two need few rows, and are `refitted`.',
      }),
      lower: optional(realNumber({ max: 1 }), {
        description: 'The least weight, unless equal weights are less.',
        otherwise: 'none',
      }),
      upper: optional(realNumber({ above: 0 }), {
        description: 'The greatest weight, unless equal weights are more.',
        otherwise: 'none',
      }),
      ...memoryOptions,
      refitEvery: { ...refitOptions.refitEvery, only: { covariance: ['single-factor', 'ledoit-wolf'] } },
    },
    alias: ({ covariance, lower, ...options }) => {
      if (covariance !== 'sample') return undefined
      const isBounded = lower !== undefined || options.upper !== undefined
      const bounds = isBounded
        ? { constraint: 'convex', lower: lower ?? -LARGEST_VALUE }
        : { constraint: 'sum' }
      return { ...options, method: 'ols', intercept: false, ...bounds }
    },
  }),
  method({
    name: 'ridge',
    description: 'Regression with a penalty on the distance from equal weights.',
    source: 'Hoerl and Kennard (1970), in the form of the R package opera',
    tags: ['imputes'],
    options: {
      lambda: optional(realNumber({ min: 0 }), {
        description: "The penalty, in the data's units squared.",
        otherwise: "4 × the forecasters present × the median forecast's MSE so far",
      }),
      intercept: { ...intercept, default: false },
      constraint,
      ...memoryOptions,
    },
  }),
  method({
    name: 'shrink',
    description: "Pulls another method's weights toward equal weights.",
    source: 'Diebold and Pauly (1990); Stock and Watson (2004); Timmermann (2006), section 5',
    tags: ['composite'],
    options: {
      of: innerMethod('ols:intercept=false', 'The method whose weights are shrunk.'),
      rule: option(oneOf('stock-watson', 'g-prior', 'empirical-bayes'), 'stock-watson', {
        description: 'What sets the amount.',
      }),
      kappa: option(realNumber({ min: 0 }), 0.5, { ...kappa, only: { rule: ['stock-watson'] } }),
      g: option(realNumber({ min: 0 }), 1, {
        description: 'Equal weights count g times as much as the estimate.',
        only: { rule: ['g-prior'] },
      }),
      window: {
        ...memoryOptions.window,
        description: 'The rows that the rule counts; set it to the window of `of`.',
      },
    },
  }),
  method({
    name: 'subset',
    description:
      'Regressions on subsets of the forecasts: the best by a criterion, or an average of them all.',
    source: 'Swanson and Zeng (2001); Elliott, Gargano and Timmermann (2013)',
    tags: ['imputes', 'refitted', 'exponential'],
    options: {
      weighting: option(oneOf('best', 'equal', 'akaike', 'standardized'), 'best', {
        description:
          'The best subset; all alike (complete subset regressions); by exp(-criterion / 2); or that after standardising the criteria.',
      }),
      criterion: option(oneOf('sic', 'aic', 'aicc', 'hq'), 'sic', {
        description: 'How size is penalised.',
        only: { weighting: ['best', 'akaike', 'standardized'] },
      }),
      minSize: option(wholeNumber(1), 1, {
        description: 'The fewest forecasters in a subset, unless that leaves none.',
      }),
      maxSize: optional(wholeNumber(1), {
        description: 'The most. At most 65,536 subsets are allowed.',
        otherwise: 'all',
      }),
      ...refitOptions,
    },
  }),
  method({
    name: 'eigen',
    description: 'The eigenvector of the error moments that makes the best weights.',
    source: 'Hsiao and Wan (2014)',
    tags: ['imputes', 'refitted', 'iterative'],
    options: {
      intercept: { ...intercept, default: false, description: 'Whether to correct for bias.' },
      count: optional(either(wholeNumber(1), oneOf('auto')), {
        description:
          'Keeps only this many of the best forecasters; `auto` takes the number that fits past rows best.',
        otherwise: 'all',
      }),
      ...refitOptions,
    },
  }),
  method({
    name: 'factor',
    description: 'Regression on the first principal components of the forecasts.',
    source: 'Timmermann (2006), equations 40 and 41',
    tags: ['imputes', 'refitted', 'iterative'],
    options: { count: option(wholeNumber(1), 1, { description: 'Components to keep.' }), ...refitOptions },
  }),
  method({
    name: 'cluster',
    description:
      'Finds clusters of similar forecasters by k-means, averages each, and combines the averages.',
    source: 'Aiolfi and Timmermann (2006); Timmermann (2006), equations 43 and 44',
    tags: ['imputes', 'refitted'],
    options: {
      clusters: option(wholeNumber(1, 1000), 2, { description: 'How many clusters.' }),
      by: option(oneOf('mse', 'correlation'), 'mse', {
        description: 'What makes forecasters similar: the size of their errors, or how they correlate.',
      }),
      strategy: option(oneOf('best', 'ols', 'shrunk'), 'best', {
        description:
          'The best cluster alone, least squares on the clusters, or that shrunk toward equal weights.',
      }),
      kappa: option(realNumber({ min: 0 }), 2.5, { ...kappa, only: { strategy: ['shrunk'] } }),
      ...refitOptions,
    },
  }),
  method({
    name: 'm-estimator',
    description: 'The weights and intercept with the least loss on past rows, for any loss.',
    source: 'Elliott and Timmermann (2004); Timmermann (2006), section 3.4',
    tags: ['imputes', 'refitted', 'iterative'],
    options: {
      ...lossOptions,
      loss: { ...lossOptions.loss, default: 'huber' as const },
      intercept,
      constraint,
      ...refitOptions,
    },
  }),
  preset({
    name: 'lad',
    description: 'Median regression: least absolute deviations, or any other quantile.',
    source: 'Koenker and Bassett (1978)',
    tags: ['imputes', 'refitted', 'iterative'],
    options: {
      tau: option(lossOptions.tau.rule, 0.5, { description: 'The quantile.' }),
      intercept,
      constraint,
      ...refitOptions,
    },
    expand: (options) => ({ ...options, method: 'm-estimator', loss: 'pinball' }),
  }),
  method({
    name: 'kalman',
    description: 'Regression whose weights follow a random walk, tracked by the Kalman filter.',
    source: 'Sessions and Chatterjee (1989); Timmermann (2006), equation 53',
    tags: [],
    options: {
      drift: option(realNumber({ min: 0, max: 1e6 }), 0.0005, {
        description: "The variance of a weight's step from one row to the next.",
      }),
      prior: option(realNumber({ min: 0, max: 1e6 }), 0.05, {
        description: 'Its variance around the equal weight at the start.',
      }),
      noise: optional(realNumber({ above: 0 }), {
        description: "The variance of the outcome around the combination, in the data's units squared.",
        otherwise: "estimated from the filter's own errors so far",
      }),
      constraint,
    },
  }),
  method({
    name: 'switching',
    description: "Two sets of weights, chosen by the mean forecast's last error.",
    source: 'Deutsch, Granger and Teräsvirta (1994); Timmermann (2006), equation 54',
    tags: ['composite'],
    options: {
      of: innerMethod('ols', 'The method that each regime runs on its own rows.'),
      indicator: option(oneOf('sign', 'size'), 'sign', {
        description: 'Whether that error was positive, or larger than usual.',
      }),
    },
  }),
  method({
    name: 'markov',
    description: 'A regression for each of several hidden regimes, mixed by how likely each is next.',
    source: 'Elliott and Timmermann (2005); Timmermann (2006), equations 55 to 59',
    tags: ['imputes', 'refitted', 'iterative'],
    options: {
      regimes: option(wholeNumber(2, 10), 2, { description: 'How many regimes.' }),
      iterations: option(wholeNumber(1, 1000), 12, { description: 'Steps of the EM algorithm in each fit.' }),
      ...refitOptions,
    },
  }),
  method({
    name: 'arch',
    description: 'Least-variance weights for an error covariance that responds to recent errors and reverts.',
    source: 'Engle, Granger and Kraft (1984)',
    tags: ['imputes'],
    options: {
      discount: option(realNumber({ min: 1e-6, max: 1 }), 0.8, {
        description: "How slowly a recent error fades: GARCH's β.",
      }),
      share: optional(realNumber({ min: 0, max: 0.999 }), {
        description: "The weight of the recent errors against the long run: GARCH's α / (1 - β).",
        otherwise: 'whichever of 0, 0.3, 0.6, 0.85 and 0.95 has forecast best so far',
      }),
    },
  }),
  method({
    name: 'polynomial',
    description: 'Regression on the forecasts and their powers.',
    source: 'Timmermann (2006), equation 60',
    tags: ['imputes', 'refitted', 'nonlinear', 'iterative'],
    options: {
      degree: option(wholeNumber(1, 5), 2, { description: 'The highest power.' }),
      interactions: option(trueOrFalse, false, {
        description: 'Whether to add the product of each pair of forecasts.',
      }),
      ...refitOptions,
    },
  }),
  method({
    name: 'neural',
    description: 'Regression on the forecasts and on a few logistic nodes.',
    source: 'Donaldson and Kamstra (1996); Timmermann (2006), equation 62',
    tags: ['imputes', 'refitted', 'nonlinear', 'iterative'],
    options: {
      nodes: option(wholeNumber(0, 100), 2, { description: 'How many nodes.' }),
      seed: option(wholeNumber(0), 1, { description: "For the nodes' inner weights." }),
      ...refitOptions,
    },
  }),
] as const
