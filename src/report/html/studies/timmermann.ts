import type { Cell } from '../../../studies/study.js'
import { diversification } from '../../../theory/diversification.js'
import { rankingChart } from '../charts/ranking.js'
import { hint, section } from '../page/blocks.js'
import { markup, type Content } from '../page/markup.js'
import { distinct, figure, groupsOf, having, type Panel, type StudyView } from './figure.js'

const RATIOS = [0.2, 0.4, 0.6, 0.8, 1]
const CORRELATIONS = Array.from({ length: 39 }, (_, k) => (k - 19) / 20)

/** Equation (19), for a better forecast whose errors are `kappa` times as large. */
function gainPanel(): Panel {
  const lines = RATIOS.map((kappa) => ({
    label: `κ = ${kappa}`,
    values: CORRELATIONS.map((rho) => {
      const covariance = [
        [1, rho * kappa],
        [rho * kappa, kappa ** 2],
      ]
      return diversification({ covariance }).optimal.relativeToBest
    }),
  }))
  return [
    'Two unbiased forecasts',
    {
      measure: "best combination's MSE over the better forecast's",
      periods: CORRELATIONS,
      periodName: 'correlation of the errors',
      lines,
      baseline: 1,
    },
  ]
}

function weightPanels(cells: Cell[]): Panel[] {
  return groupsOf(cells, ['a']).map(([{ a }, own]) => {
    const lines = distinct(own, 'weight').map((weight) => ({
      label: `weight ${weight}`,
      values: having(own, { weight }).map(({ value }) => value),
    }))
    return [
      `Asymmetry a = ${a}`,
      {
        measure: 'optimal weight',
        periods: distinct(own, 'p'),
        periodName: 'chance of the volatile regime',
        lines,
      },
    ]
  })
}

function bivariate(cells: Cell[]): Content {
  const charts = groupsOf(cells, ['horizon']).map(([{ horizon }, own]) => {
    const ranks = own.map(({ method, value, standardError }) => ({
      label: String(method),
      value,
      low: value - 2 * standardError,
      high: value + 2 * standardError,
    }))
    return [
      markup`<h3>Horizon ${horizon}</h3>`,
      rankingChart(
        "MSE relative to the previous best model's",
        ranks.sort((a, b) => a.value - b.value),
      ),
    ]
  })
  return (
    charts.length > 0 &&
    section(
      'Table 2, on the data given',
      hint('Averaged over the variables. A bar reaches two standard errors each way.'),
      charts,
    )
  )
}

export const timmermannView: StudyView = {
  title: 'Timmermann: Forecast Combinations',
  glossary:
    "κ is the size of the better forecast's errors over the other's. Table 1 is solved, not simulated.",
  figures: (_, cells) => [
    figure(
      'Figure 1: the gain from diversifying',
      'Combining gains nothing only where the correlation equals κ. This is equation (19), with a line for each of five values of κ.',
      [gainPanel()],
    ),
    figure(
      'Table 1: optimal weights under asymmetric loss',
      'The probabilities of the table, spaced evenly.',
      weightPanels(having(cells, { table: undefined })),
    ),
    bivariate(having(cells, { table: 2 })),
  ],
}
