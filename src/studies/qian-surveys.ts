import type { Engine } from '../engine/engine.js'
import { QIAN_METHODS } from './qian.js'
import type { Cell, Findings, Series } from './study.js'
import { DESIGNS, REAL_TIME_SHARES, relativeMses, tablesByDesign } from './surveys-designs.js'
import { HORIZONS, readSurvey, type OpenSurvey } from './surveys-panels.js'
import { meanRatio, withStandardError } from './surveys-ratio.js'

// Qian, Rolling, Cheng and Yang (2019), section 9. docs/surveys.md lists where it had to be interpreted.

const NAMES = ['LinReg', 'BG', 'AFTER', 'mAFTER'] as const
const METHODS = NAMES.map((name) => QIAN_METHODS[name])
const FILLS = { REG: 'regression', SA: 'row-mean' } as const
const BURN_IN = 20

/** For each variable: how many forecasters the paper has, and its figures in the order of NAMES. */
const TABLES = [
  {
    table: 3,
    sample: '1968-90',
    span: ['1968Q4', '1990Q4'],
    share: REAL_TIME_SHARES.early,
    PGDP: { most: 14, REG: [1.88, 0.95, 0.9, 0.9], SA: [2.17, 0.98, 0.95, 0.95] },
    RGDP: { most: 14, REG: [1.64, 1, 1.11, 1.01], SA: [1.83, 1, 1.13, 1.03] },
    UNEMP: { most: 13, REG: [1.79, 0.99, 0.98, 0.98], SA: [1.69, 0.99, 0.97, 0.98] },
  },
  {
    table: 4,
    sample: '2000-13',
    span: ['2000Q1', '2013Q4'],
    share: REAL_TIME_SHARES.late,
    PGDP: { most: 19, REG: [5.7, 1, 1.15, 1.02], SA: [8.05, 1, 1.15, 1.02] },
    RGDP: { most: 19, REG: [6.55, 1, 1.03, 1.02], SA: [3.03, 1.02, 1.03, 1.02] },
    UNEMP: { most: 19, REG: [1.03, 0.95, 0.9, 0.91], SA: [1.01, 0.96, 0.92, 0.93] },
  },
] as const

/** Tables 3 and 4 and Figure 6, from PGDP.csv, RGDP.csv and UNEMP.csv. */
export async function qianSurveys(engine: Engine, open: OpenSurvey): Promise<Findings> {
  const cells: Cell[] = []
  const series: Series[] = []
  for (const variable of ['PGDP', 'RGDP', 'UNEMP'] as const) {
    const panelOf = await readSurvey(open, variable)
    for (const { table, sample, span, share, [variable]: paper } of TABLES) {
      const setting = { regulars: { most: paper.most }, share, methods: METHODS, burnIn: BURN_IN }
      const panels = HORIZONS.map((horizon) => ({ horizon, panel: panelOf(horizon, span) }))
      for (const imputation of ['REG', 'SA'] as const) {
        for (const design of DESIGNS) {
          const run = { ...design, ...setting, fill: FILLS[imputation] }
          const byHorizon = panels.map((panel) => relativeMses(engine, { ...run, ...panel }))
          const keys = { table, ...design, variable, sample, imputation }
          NAMES.forEach((method, k) => {
            const ratio = meanRatio(byHorizon.map((ratios) => ratios[k]))
            cells.push({ ...keys, method, ...withStandardError(ratio), published: paper[imputation][k] })
            if (table === 3 && imputation === 'REG' && variable !== 'UNEMP')
              series.push({
                figure: 6,
                ...keys,
                method,
                by: 'horizon',
                values: byHorizon.map((ratios) => ratios[k].value),
              })
          })
        }
      }
    }
  }
  const tables = TABLES.flatMap(({ table }) =>
    tablesByDesign(
      `Table ${table}`,
      ['variable', 'imputation'],
      cells.filter((cell) => cell.table === table),
    ),
  )
  return { tables, series }
}
