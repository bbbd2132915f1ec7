import type { Series } from '../../../studies/study.js'
import { PUBLISHED_METHODS } from '../../../studies/zhao-published.js'
import type { Content } from '../page/markup.js'
import { alongKey, figure, groupsOf, having, type Keys, type Panel, type StudyView } from './figure.js'

const MEASURE = 'MSE relative to the mean'
const SIZES = ['forecasters', 'window']
const BURN_IN = 60
const MOVING_AVERAGES: [figure: number, about: string][] = [
  [4, 'exercise 2-3, biased forecasts in a stable world'],
  [5, 'exercise 3-3, a break in the biases'],
  [6, 'exercise 4-4, three breaks'],
]

const headingOf = ({ forecasters, window }: Keys): string => `${forecasters} forecasters, window ${window}`

function movingAverage(series: Series[], [number, about]: (typeof MOVING_AVERAGES)[number]): Content {
  const all = groupsOf(having(series, { figure: number }), SIZES).map(([keys, own]): Panel => {
    const lines = PUBLISHED_METHODS.map((method) => ({
      label: method,
      values: having(own, { method })[0].values.slice(BURN_IN),
    }))
    const periods = lines[0].values.map((_, t) => BURN_IN + t + 1)
    return [headingOf(keys), { measure: MEASURE, periods, periodName: 'period', lines, baseline: 1 }]
  })
  return figure(
    `Figure ${number}: ${about}`,
    'The relative MSE over the 12 periods up to each scored one. Below 1 beats the mean.',
    all,
  )
}

export const zhaoView: StudyView = {
  title: 'Zhao: Robustness of Forecast Combination in Unstable Environment',
  glossary:
    'BG is Bates and Granger, RB the recent best, SAN1 and SAN2 Sancetta; SAFTER, L1A, HA and L210A are AFTER with squared, absolute, Huber and L210 loss; ME, TM and WM are the median and the trimmed and winsorised means.',
  contest: {
    measure: 'MSE',
    of: 'the simulations of Tables 1 to 6',
    cells: (all) => having(all, { table: undefined, variance: undefined }),
  },
  figures: ({ series }, cells) => [
    figure(
      'Figure 3: exercise 1, the cost of estimation',
      'All forecasters are alike, so equal weights are best, and whatever lies above 1 is the price of estimating them.',
      groupsOf(having(cells, { exercise: '1' }), SIZES).map(([keys, own]) => [
        headingOf(keys),
        {
          measure: MEASURE,
          ...alongKey(own, 'variance', PUBLISHED_METHODS),
          periodName: 'error variance',
          baseline: 1,
        },
      ]),
    ),
    MOVING_AVERAGES.map((own) => movingAverage(series, own)),
  ],
  leftOut: 'Figures 1 and 2 are not redrawn: they show the shapes of loss functions, and hold no results.',
}
