import { realNumber } from '../validate.js'
import { method, option, preset } from './define.js'

/** What `auto` chooses among, the benchmark first. docs/auto.md gives the reason for each. */
export const AUTO_CANDIDATES = [
  { spec: 'mean', name: 'the plain average', suggests: 'no weighting has paid' },
  {
    spec: 'trimmed:percent=25',
    name: 'the middle half of the forecasts',
    suggests: 'the extreme ones mislead',
  },
  { spec: 'mlpol', name: 'a long-run weighting', suggests: 'some forecasters add more than others' },
  {
    spec: 'after:forget=true,discount=0.9',
    name: 'the recent leaders',
    suggests: 'a good run tends to last',
  },
  {
    spec: 'stack:methods=mean,by=ridge',
    name: 'a rescaled average',
    suggests: 'the forecasts are together too large or too small',
  },
] as const

export const autoMethods = [
  preset({
    name: 'auto',
    description:
      'The default: blends the mean with four other methods, and follows the evidence on which is best.',
    source: 'After Qian and others (2019), section 5; docs/auto.md',
    tags: ['composite'],
    options: {},
    mayChange: true,
    expand: () => ({ method: 'stack', methods: AUTO_CANDIDATES.map(({ spec }) => spec), by: 'evidence' }),
  }),
  method({
    name: 'evidence',
    description:
      'Weights by recent likelihood, with no credit for repeating errors; made to be the `by` of a stack.',
    source: 'Yang (2004), on errors filtered as by Cochrane and Orcutt (1949); docs/auto.md',
    tags: ['convex'],
    options: {
      discount: option(realNumber({ above: 0, max: 1 }), 0.98, {
        description: 'The share of the evidence that is kept after each row.',
      }),
    },
  }),
] as const
