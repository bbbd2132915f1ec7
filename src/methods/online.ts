import { realNumber, trueOrFalse, wholeNumber } from '../validate.js'
import { method, option, optional } from './define.js'
import { lossOptions, memoryOptions, recordOptions } from './shared-options.js'

const regretOptions = {
  gradient: option(trueOrFalse, true, {
    description:
      'Whether to judge by the tangent of the loss, and so seek the best mixture, not the best forecaster.',
  }),
  ...lossOptions,
}

const eta = optional(realNumber({ min: 1e-250 }), {
  description: 'The learning rate, per unit of loss.',
  otherwise: 'from the range and variance of the regrets so far',
})

export const onlineMethods = [
  method({
    name: 'ewa',
    description: "Weights that grow exponentially with each forecaster's lead over the combination.",
    source: "Cesa-Bianchi and Lugosi (2006); Cesa-Bianchi, Mansour and Stoltz (2007); opera's EWA",
    tags: ['convex'],
    options: { eta, ...regretOptions },
  }),
  method({
    name: 'fixed-share',
    description:
      'Exponential weights, of which a part is shared out again each row, to follow a change of leader.',
    source: "Herbster and Warmuth (1998); opera's FS",
    tags: ['convex'],
    options: {
      eta,
      alpha: optional(realNumber({ min: 0, max: 1 }), {
        description: 'The part of the weight that is shared equally after each row.',
        otherwise: '1 / (t + 1) after row t',
      }),
      ...regretOptions,
    },
  }),
  method({
    name: 'mlpol',
    description: 'Weights in proportion to positive regret, at a rate for each forecaster; nothing to tune.',
    source: "Gaillard, Stoltz and van Erven (2014); opera's MLpol",
    tags: ['convex'],
    options: regretOptions,
  }),
  method({
    name: 'mlprod',
    description: 'Weights multiplied by one plus the scaled regret, at a rate for each forecaster.',
    source: "Gaillard, Stoltz and van Erven (2014); opera's MLprod",
    tags: ['convex'],
    options: {
      offset: option(realNumber({ min: 0 }), 0, {
        description: 'Added to each sum of squared regrets, in squared units of loss. opera adds 1.',
      }),
      ...regretOptions,
    },
  }),
  method({
    name: 'mlewa',
    description: 'Exponential weights at a rate for each forecaster.',
    source: "opera's MLewa",
    tags: ['convex'],
    options: regretOptions,
  }),
  method({
    name: 'boa',
    description: 'Bernstein online aggregation: exponential weights that also punish erratic regret.',
    source: 'Wintenberger (2017); BOA in opera 1.2.2',
    tags: ['convex'],
    options: regretOptions,
  }),
  method({
    name: 'ogd',
    description: 'Gradient steps on the weights, which are kept non-negative and summing to one.',
    source: "Zinkevich (2003); opera's OGD",
    tags: ['convex'],
    options: {
      alpha: option(realNumber({ min: 0, max: 1 }), 0.5, {
        description: 'The step after row t is at most 1 / t^alpha long.',
      }),
      centred: option(trueOrFalse, false, {
        description:
          "Whether to size the steps by the forecasts less their mean, so that the data's level does not slow them.",
      }),
      ...lossOptions,
    },
  }),
  method({
    name: 'rank',
    description: "Weights in inverse proportion to the rank of each forecaster's record.",
    source: 'Aiolfi and Timmermann (2006); Timmermann (2006), equation 38',
    tags: ['convex'],
    options: recordOptions,
  }),
  method({
    name: 'spread',
    description: 'Extra weight on the best forecasters, paid for by negative weight on the worst.',
    source: 'Aiolfi and Timmermann (2006); Timmermann (2006), equation 39',
    tags: [],
    options: {
      fraction: option(realNumber({ above: 0, max: 0.5 }), 0.25, {
        description: 'The share of those present at each end: rounded, and at least one.',
      }),
      short: option(realNumber({ min: 0, max: 100 }), 0.1, {
        description: 'The worst together get minus this weight, and the best one plus it.',
      }),
      ...recordOptions,
    },
  }),
  method({
    name: 'odds-matrix',
    description: 'Weights that best fit the odds of each forecaster beating each other.',
    source: 'Gupta and Wilton (1987); Timmermann (2006), section 3.5',
    tags: ['convex'],
    options: {
      prior: option(realNumber({ min: 0.001, max: 1e6 }), 0.5, {
        description: 'Wins credited to both sides of every pair, which keeps the odds finite.',
      }),
      ...recordOptions,
    },
  }),
  method({
    name: 'greedy',
    description:
      'An average built by adding, with repeats, whichever forecaster most lowers past squared error.',
    source: 'Caruana, Niculescu-Mizil, Crew and Ksikes (2004)',
    tags: ['convex', 'imputes'],
    options: {
      steps: option(wholeNumber(1, 10_000), 25, {
        description: 'The most picks; the best ensemble on the way is used.',
      }),
      ...memoryOptions,
    },
  }),
  method({
    name: 'trimmed-auto',
    description: 'The trimmed mean, at the percentage with the best record so far.',
    source: "ForecastComb's comb_TA; Zhao, section 2",
    tags: ['convex'],
    options: recordOptions,
  }),
  method({
    name: 'winsorized-auto',
    description: 'The winsorised mean, at the percentage with the best record so far.',
    source: "ForecastComb's comb_WA; Zhao, section 2",
    tags: ['convex'],
    options: recordOptions,
  }),
] as const
