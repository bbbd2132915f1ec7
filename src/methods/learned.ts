import { oneOf, realNumber, trueOrFalse, wholeNumber } from '../validate.js'
import { method, option, optional } from './define.js'
import { refitOptions } from './fitted.js'

const folds = option(wholeNumber(2, 10), 5, {
  description: 'Blocks of consecutive past rows that cross-validation holds out in turn.',
})

const lassoOptions = {
  lambda: optional(realNumber({ min: 0 }), {
    description: 'The penalty, as in glmnet with `standardize = FALSE`.',
    otherwise: 'chosen by cross-validation',
  }),
  alpha: option(realNumber({ min: 0, max: 1 }), 1, {
    description: 'The elastic-net mix: 1 is the lasso, 0 a ridge toward zero.',
  }),
  intercept: option(trueOrFalse, true, { description: 'Whether to fit a constant.' }),
  steps: option(wholeNumber(2, 1000), 40, {
    description: 'Penalties on the path, which spans a factor of 1e5.',
  }),
  folds,
}

const treeOptions = {
  centred: option(trueOrFalse, false, {
    description:
      "Whether to measure forecasts and outcome from the row's median. Set it for a series that trends.",
  }),
  repeats: option(wholeNumber(1, 1000), 1, { description: 'Fits to average, each tuned and drawn afresh.' }),
  seed: option(wholeNumber(0), 1, { description: 'For the draws of rows and forecasters.' }),
  folds,
  ...refitOptions,
  refitEvery: { ...refitOptions.refitEvery, otherwise: 'whenever 10% of the rows are new' },
}

const share = realNumber({ above: 0, max: 1 })
const treeCount = wholeNumber(1, 100_000)

export const learnedMethods = [
  method({
    name: 'lasso',
    description: 'Regression with a penalty that sets the weights of the less useful forecasters to zero.',
    source: 'Tibshirani (1996); Friedman, Hastie and Tibshirani (2010); Pike and Vazquez-Grande, section 2.2',
    tags: ['imputes', 'refitted', 'iterative', 'tuned'],
    options: { ...lassoOptions, ...refitOptions },
  }),
  method({
    name: 'pelasso',
    description:
      'The partially egalitarian lasso: selects by `lasso`, then shrinks the survivors toward equal weights.',
    source: 'Diebold and Shin (2019); Pike and Vazquez-Grande, section 2.2',
    tags: ['imputes', 'refitted', 'iterative', 'tuned'],
    options: {
      ...lassoOptions,
      second: option(oneOf('lasso', 'ridge', 'average'), 'lasso', {
        description: "The penalty on the survivors' distance from equal weights; `average` allows none.",
      }),
      secondLambda: {
        ...lassoOptions.lambda,
        description: 'The size of that penalty, on the scale of `lambda`.',
        only: { second: ['lasso', 'ridge'] },
      },
      ...refitOptions,
    },
  }),
  method({
    name: 'forest',
    description: 'A random forest: the mean of regression trees of the outcome on the forecasts.',
    source: 'Breiman (2001); Pike and Vazquez-Grande, section 2.3 and algorithm 1',
    tags: ['imputes', 'refitted', 'tuned', 'importance'],
    options: {
      trees: option(treeCount, 100, { description: 'How many trees.' }),
      features: optional(wholeNumber(1), {
        description: 'Forecasters drawn as candidates for each split.',
        otherwise: 'a third, two thirds or all of them, by cross-validation',
      }),
      nodeSize: optional(wholeNumber(1), {
        description: 'A node with no more rows than this is not split.',
        otherwise: '5, 10, 20 or 40, by cross-validation',
      }),
      subsample: option(share, 1, {
        description: 'The share of the rows drawn for a tree, with replacement.',
      }),
      ...treeOptions,
    },
  }),
  method({
    name: 'boosted',
    description:
      'Stochastic gradient boosting: small regression trees, each fitted to the errors of those before.',
    source: 'Friedman (2002); Pike and Vazquez-Grande, section 2.3 and algorithm 2',
    tags: ['imputes', 'refitted', 'tuned', 'importance'],
    options: {
      trees: optional(treeCount, {
        description: 'How many trees.',
        otherwise: 'up to `maxTrees`, by cross-validation',
      }),
      maxTrees: option(treeCount, 100, {
        description: 'The most trees that cross-validation tries.',
        insteadOf: 'trees',
      }),
      splits: optional(wholeNumber(1, 1000), {
        description: 'Splits in a tree, the most useful first.',
        otherwise: '1, 2 or 4, by cross-validation',
      }),
      rate: option(share, 0.1, { description: 'The share of each tree that is added.' }),
      leafSize: option(wholeNumber(1), 5, { description: 'The fewest rows in a leaf.' }),
      subsample: option(share, 0.5, {
        description: 'The share of the rows drawn for a tree, without replacement.',
      }),
      ...treeOptions,
    },
  }),
] as const
