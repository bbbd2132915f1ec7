import type { Engine } from '../engine/engine.js'
import type { MethodSpec } from '../methods/catalogue.js'
import type { Cell, Findings } from './study.js'
import { DESIGNS, REAL_TIME_SHARES, relativeMses, tablesByDesign } from './surveys-designs.js'
import { HORIZONS, readSurvey, type OpenSurvey } from './surveys-panels.js'
import { withStandardError } from './surveys-ratio.js'
import { PUBLISHED_METHODS } from './zhao-published.js'
import { TABLE_7 } from './zhao-surveys-published.js'
import { ZHAO_METHODS } from './zhao.js'

// Zhao, section 4. docs/surveys.md lists where the paper had to be interpreted.

const WINDOW = 20

const SAMPLES = [
  { sample: '1968-90', span: ['1968Q4', '1990Q4'], answers: 45, share: REAL_TIME_SHARES.early, groups: 5 },
  { sample: '2000-14', span: ['2000Q1', '2014Q4'], answers: 36, share: REAL_TIME_SHARES.late, groups: 3 },
] as const

/** Recent best keeps its own window of one row. */
function groupedMethods(groups: number): MethodSpec[] {
  return PUBLISHED_METHODS.map((name) => ({
    method: 'grouped',
    groups,
    window: WINDOW,
    of: { window: WINDOW, ...ZHAO_METHODS[name] } as MethodSpec,
  }))
}

/** Table 7, from CPI.csv, PGDP.csv, RGDP.csv and UNEMP.csv. */
export async function zhaoSurveys(engine: Engine, open: OpenSurvey): Promise<Findings> {
  const cells: Cell[] = []
  for (const variable of ['CPI', 'PGDP', 'RGDP', 'UNEMP']) {
    const panelOf = await readSurvey(open, variable)
    for (const { sample, span, answers, share, groups } of SAMPLES) {
      const published = TABLE_7[`${variable} ${sample}`]
      if (published === undefined) continue
      const setting = { regulars: { answers }, share, methods: groupedMethods(groups), burnIn: 0 }
      for (const horizon of HORIZONS) {
        const panel = panelOf(horizon, span)
        for (const design of DESIGNS) {
          const ratios = relativeMses(engine, { ...design, ...setting, panel, horizon, fill: 'regression' })
          const keys = { table: 7, ...design, variable, sample, horizon }
          PUBLISHED_METHODS.forEach((method, k) => {
            cells.push({
              ...keys,
              method,
              ...withStandardError(ratios[k]),
              published: published[method][horizon],
            })
          })
        }
      }
    }
  }
  return { tables: tablesByDesign('Table 7', ['variable', 'sample', 'horizon'], cells), series: [] }
}
