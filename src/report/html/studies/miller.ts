import type { Cell, Series } from '../../../studies/study.js'
import { folded, hint, section } from '../page/blocks.js'
import type { Content } from '../page/markup.js'
import { distinct, figure, having, panelGrid, type Panel, type StudyView } from './figure.js'

const SHIFT = 30
/** Before this, the complex methods have too few rows to estimate from, and their errors flatten the rest. */
const FIRST_DRAWN = 15
const CHANGES = [
  'no change',
  'variance increase',
  'variance decrease',
  'correlation increase',
  'correlation decrease',
  'bias increase',
  'bias decrease',
]
const COMPLEX = ['N', 'NL', 'NG']
const SIMPLE = ['A', 'O', 'RP']
const MEASURES = { rmse: 'RMSE', meanError: 'mean error', winRate: 'share of replications won' }

type Run = string | number

function nameOf(run: Run): string {
  return typeof run === 'string'
    ? `Extension ${run}`
    : `Run ${run}: ${CHANGES[(run - 1) >> 1]}, set ${2 - (run % 2)}`
}

/** `names` are methods, or for a win rate pairs such as "RP beats N". Empty if the run was not made. */
function panelOf(series: Series[], run: Run, measure: keyof typeof MEASURES, names: string[]): Panel[] {
  const own = having(series, { run, measure })
  if (own.length === 0) return []
  const lines = names.map((label) => {
    const [method, rival] = label.split(' beats ')
    return { label, values: having(own, { method, rival })[0].values.slice(FIRST_DRAWN - 1) }
  })
  const chart = {
    measure: MEASURES[measure],
    periods: lines[0].values.map((_, t) => FIRST_DRAWN + t),
    periodName: 'period',
    lines,
    baseline: { rmse: undefined, meanError: 0, winRate: 0.5 }[measure],
    divider: run === 1 || run === 2 ? undefined : SHIFT - FIRST_DRAWN,
  }
  return [[nameOf(run), chart]]
}

function figures(series: Series[]): Content {
  const rmse = (runs: Run[], methods: string[]): Panel[] =>
    runs.flatMap((run) => panelOf(series, run, 'rmse', methods))
  const debiasing = (run: number): Panel[] => {
    const methods = COMPLEX.flatMap((method) => [method, `${method}B`])
    const pairs = COMPLEX.map((method) => `${method}B beats ${method}`)
    return [
      ...panelOf(series, run, 'meanError', methods),
      ...rmse([run], methods),
      ...panelOf(series, run, 'winRate', pairs),
    ]
  }
  const shift = `The dotted line is the shift, in period ${SHIFT}.`
  const runs = distinct(series, 'run')
  return [
    figure(
      'Figure 1: no change',
      'Set 1 has similar variances and set 2 unequal ones.',
      rmse([1, 2], [...SIMPLE, ...COMPLEX]),
    ),
    figure('Figure 2: adjusting for a bias that appears', shift, debiasing(11)),
    figure('Figure 3: adjusting for a bias that vanishes', shift, debiasing(14)),
    figure('Figure 4: discounting the past', shift, [
      ...rmse([4], COMPLEX),
      ...panelOf(series, 4, 'winRate', ['NL beats N', 'NG beats N']),
    ]),
    figure('Figure 5: the simple methods', shift, rmse([6, 5, 3], SIMPLE)),
    figure(
      'Figure 6: N against RP',
      `${shift} Of its six runs, the paper's text names 7 and 9; the others are our choice.`,
      rmse([7, 6, 14, 9, 4, 12], ['N', 'RP']),
    ),
    figure(
      'Figure 7: how often RP beats N',
      shift,
      [4, 11, 13].flatMap((run) => panelOf(series, run, 'winRate', ['RP beats N'])),
    ),
    section(
      'Every run',
      hint('The paper gives no parameters for its extensions, so those are ours.'),
      folded('RMSE of A, RP and N', panelGrid(rmse(runs, ['A', 'RP', 'N']))),
    ),
  ]
}

/** The standard error is an upper bound: it ignores that the two share their random numbers. */
function overAverage(all: Cell[]): Cell[] {
  return all.flatMap((cell) => {
    const [{ value, standardError }] = having(all, {
      run: cell.run as Run,
      span: cell.span as string,
      method: 'A',
    })
    if (cell.method === 'A' || typeof cell.run === 'string') return []
    return {
      ...cell,
      value: cell.value / value,
      standardError: Math.hypot(cell.standardError, standardError) / value,
    }
  })
}

export const millerView: StudyView = {
  title: 'Miller, Clemen and Winkler: The effect of nonstationarity on combined forecasts',
  glossary:
    'A is the average, O outperformance and RP relative precision. N is the normal model, and NL and NG discount it linearly and geometrically. A final B adjusts for bias.',
  contest: { measure: 'RMSE', of: 'the runs of Table 1', cells: overAverage },
  figures: ({ series }) => figures(series),
  leftOut: `The curves start in period ${FIRST_DRAWN}: before that, the normal models have too few rows, and their errors would flatten the rest.`,
}
