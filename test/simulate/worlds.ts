const U = (low, high) => ({ uniform: [low, high] })

export const MATRIX = [
  [1, 0.8, 0.6],
  [0.8, 1, 0.7],
  [0.6, 0.7, 1],
]

/** Between them, these use every part of a world. */
export const WORLDS = {
  plain: { forecasters: 5, periods: 41, bias: U(0, 1) },
  changing: {
    forecasters: 4,
    periods: 50,
    bias: {
      start: [0, 1, U(0, 2), { normal: { mean: 1, variance: 2 } }],
      changes: [{ at: 7, every: 9, probability: 0.5 }],
    },
    variance: {
      start: U(0.5, 2),
      changes: [
        { at: 1, over: 12, to: 3 },
        { at: 45, over: 20 },
      ],
    },
    correlation: { start: U(-0.2, 0.5), changes: [{ at: 20, over: 5, to: 0.9 }] },
    noise: { t: { df: 1.5 } },
  },
  matrix: {
    forecasters: 3,
    periods: 30,
    shock: 0,
    correlation: { start: 0.1, changes: [{ at: 10, over: 7, to: MATRIX }] },
  },
  groups: {
    forecasters: 7,
    periods: 40,
    shock: {
      mixture: [
        { weight: 3, of: { normal: {} } },
        { weight: 1, of: { t: { df: 5, scale: 2 } } },
      ],
    },
    groups: [
      { share: 2, variance: 0.5, shock: U(-1, 1) },
      {
        outliers: { probability: U(0, 0.3), size: U(2, 6) },
        presence: { absence: 0.6, joins: U(1, 20), leaves: U(20, 40) },
      },
    ],
  },
  deserted: { forecasters: 2, periods: 40, assign: 'panel', presence: { absence: 0.9 } },
  'a perfect forecaster': {
    forecasters: 3,
    periods: 30,
    shock: 0,
    variance: [
      1,
      {
        mixture: [
          { weight: 1, of: 0 },
          { weight: 1, of: 1 },
        ],
      },
      2,
    ],
  },
  'a hopeless forecaster': {
    forecasters: 2,
    periods: 400,
    variance: { start: [1, 1e8], changes: [{ at: 100, to: [1e8, 1] }] },
  },
  regimes: {
    type: 'regimes',
    periods: 40,
    probability: 0.3,
    persistence: 0.8,
    factorMeans: [1, -2],
    factorVariances: [2, 0.5],
    factorCorrelation: 0.4,
    noiseVariances: [0.3, 1],
    shockVariance: 0.5,
  },
  regression: {
    type: 'regression',
    coefficients: [1, U(0, 1), 0],
    correlation: 0.4,
    persistence: 0.7,
    estimation: 20,
    periods: 30,
    candidates: [['x1'], ['intercept', 'x2', 'x3'], ['exp(x2)']],
  },
  screening: {
    type: 'regression',
    coefficients: [1, 0, 0.5, 0, 0.2, 0, 0, 0.1, 0, 0, 0],
    correlation: 0.8,
    estimation: 25,
    periods: 30,
    refit: false,
    candidates: { bestSubsets: 11 },
  },
  autoregression: {
    type: 'autoregression',
    estimation: 15,
    periods: 40,
    regimes: [{ coefficients: [U(0, 1), U(0, 1), U(0, 1)] }, { from: 20, coefficients: [-0.5] }],
    candidates: [1, 2, 4],
  },
}

/** Settings that the SIMD lanes take, and some near them that they must leave alone. */
export const LANE_SPECS = [
  ...[
    'mean',
    'median',
    'trimmed:percent=25',
    'winsorized',
    'best',
    'best:window=1',
    'best:loss=absolute,window=4',
    'top',
  ],
  ...[
    'inverse-mse',
    'inverse-mse:window=7',
    'inverse-mse:loss=huber,delta=1',
    'inverse-mse:loss=huber',
    'inverse-mse:window=500',
  ],
  ...[
    'after',
    'after:window=7,lambda=1',
    'after:loss=absolute',
    'after:loss=huber,threshold=2',
    'after:loss=l210,m=2',
    'after:scale=past',
  ],
  ...['sancetta:eta=0.02', 'sancetta:eta=0.01,gamma=1,alpha=0.2', 'sancetta:eta=0.02,loss=absolute'],
]
