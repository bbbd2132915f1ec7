import type { Cell, Series } from '../../../studies/study.js'
import { aside } from '../page/blocks.js'
import type { Content } from '../page/markup.js'
import { alongKey, figure, groupsOf, having, type Panel, type StudyView } from './figure.js'

const MEASURE = 'MSE relative to the mean'
const PREDICTORS = { iid: 'independent predictors', ar1: 'AR(1) predictors' }
const NEWCOMERS = { 3: 'a poor forecast', 4: 'a twin', 5: 'a transformed one' }
const METHODS = ['BG', 'AFTER', 'LinReg', 'mAFTER']

function bySignal(cells: Cell[], heading: string, measure: string, methods: string[]): Panel[] {
  if (cells.length === 0) return []
  const { periods, lines } = alongKey(cells, 'signalToNoise', methods)
  const rounded = periods.map((ratio) => Number(Number(ratio).toPrecision(2)))
  return [
    [
      heading,
      { measure, periods: rounded, periodName: 'signal-to-noise ratio, log scale', lines, baseline: 1 },
    ],
  ]
}

function cases(cells: Cell[]): Content {
  const both = (number: number): Panel[] =>
    Object.entries(PREDICTORS).flatMap(([predictors, heading]) =>
      bySignal(having(cells, { case: number, predictors }), `With ${heading}`, MEASURE, METHODS),
    )
  const joined = Object.entries(NEWCOMERS).flatMap(([number, newcomer]) =>
    bySignal(
      having(cells, { case: Number(number), predictors: 'iid' }),
      `Case ${number}: ${newcomer} joins`,
      "MSE over the same method's in Case 2",
      ['SA', 'AFTER'],
    ),
  )
  return [
    figure(
      'Figures 1, 3, A1 and A3: Case 1, where one candidate is right',
      'Combining for adaptation. Below 1 beats the simple average.',
      both(1),
    ),
    figure(
      'Figures 2, 4, A2 and A4: Case 2, where each candidate has half',
      'Combining for improvement. Below 1 beats the simple average.',
      both(2),
    ),
    figure('Figure 5: a useless candidate joins Case 2', 'Above 1, the newcomer does harm.', joined),
  ]
}

function survey(series: Series[]): Content {
  const designs = [
    { screen: 'whole-sample', delay: 'paper', name: "the paper's design, which looks ahead" },
    { screen: 'real-time', delay: 'honest', name: 'in real time' },
  ]
  const all = designs.flatMap(({ name, ...design }) =>
    groupsOf(having(series, { figure: 6, ...design }), ['variable']).map(([{ variable }, own]): Panel => {
      const lines = METHODS.map((method) => ({ label: method, values: having(own, { method })[0].values }))
      return [
        `${variable}, ${name}`,
        {
          measure: MEASURE,
          periods: lines[0].values.map((_, h) => h + 1),
          periodName: 'quarters ahead',
          lines,
          baseline: 1,
        },
      ]
    }),
  )
  if (all.length === 0) return aside('Figure 6 is left out: it needs the US survey, which --data gives.')
  return figure(
    'Figure 6: the US survey before 1990',
    "With gaps filled by regression. Quarter 1 is the survey's own.",
    all,
  )
}

export const qianView: StudyView = {
  title: 'Qian, Rolling, Cheng and Yang: On the Forecast Combination Puzzle',
  glossary:
    'SA is the simple average, BG Bates and Granger, and LinReg regression. mAFTER applies AFTER to the forecasts of SA, AFTER and LinReg.',
  contest: {
    measure: 'MSE',
    of: 'Cases 1 and 2',
    cells: (all) => all.filter((cell) => cell.case === 1 || cell.case === 2),
  },
  figures: ({ series }, cells) => [cases(cells), survey(series)],
}
