import type { Series } from '../../../studies/study.js'
import { extentOf } from '../charts/axes.js'
import { OUTCOME_PEN, pen } from '../charts/legend.js'
import { lineChart } from '../charts/lines.js'
import { hint, section } from '../page/blocks.js'
import { markup, type Content } from '../page/markup.js'
import { groupsOf, having, type StudyView } from './figure.js'

function periodsOf({ firstYear, perYear, values }: Series): string[] {
  const size = Number(perYear)
  return values.map((_, t) => {
    const at = Math.round(Number(firstYear) * size) + t
    const part = (at % size) + 1
    return `${Math.floor(at / size)}${size === 4 ? `Q${part}` : `-${String(part).padStart(2, '0')}`}`
  })
}

function rangeFigure(series: Series[], number: number, heading: string): Content {
  const charts = groupsOf(having(series, { figure: number }), ['variable']).map(([{ variable }, own]) => {
    const [outcome, mean] = ['outcome', 'mean'].map((method) => having(own, { method })[0])
    const ranges = outcome.values.map((_, t) =>
      extentOf([own.flatMap((curve) => (curve === outcome ? [] : curve.values[t]))]),
    )
    const end = (k: number): number[] => ranges.map((range) => (Number.isFinite(range[k]) ? range[k] : NaN))
    const chart = lineChart({
      measure: 'growth, %',
      periods: periodsOf(outcome),
      lines: [
        { label: 'outcome', values: outcome.values, pen: OUTCOME_PEN },
        { label: 'mean', values: mean.values, pen: pen(0) },
      ],
      bands: [{ label: 'range of the combinations', lower: end(0), upper: end(1) }],
    })
    return [markup`<h3>${variable}</h3>`, chart]
  })
  const caption =
    'Forecasts a year ahead, by the period forecast. Each combination learns from this series with the honest delay.'
  return charts.length > 0 && section(`Figure ${number}: ${heading}`, hint(caption), charts)
}

export const pikeView: StudyView = {
  title: 'Pike and Vazquez-Grande: Combining forecasts: Can machines beat the average?',
  glossary:
    'N1 to N4 average the best one to four forecasters so far, pelasso is the partially egalitarian lasso, and fforma weights models by the features of a series.',
  contest: {
    measure: 'RMSE',
    of: 'Tables 1 and 2, with the honest delay',
    cells: (all) =>
      having(all, { delay: 'honest', measure: 'relative-rmse' }).filter(
        ({ table }) => table === 1 || table === 2,
      ),
  },
  leftOut:
    'fforma is not ranked, since Table 1 has none. In Table 2 and Figure 2 it learned from M3, whose series run into the 1990s, so its earlier forecasts have some hindsight.',
  figures: ({ series }) => [
    rangeFigure(series, 1, "the ECB's survey"),
    rangeFigure(series, 2, 'US payrolls and industrial production'),
  ],
}
