import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import { NumberReader } from '../cells/number-reader.js'
import type { CellOptions, Remarks } from '../options.js'
import { placeOf, textOf, type Cell, type Table } from '../sheet.js'

/** Given as levels whose base or benchmark changes between surveys, so that only growth is comparable. */
const LEVELS = 'NGDP PGDP CPROF EMP INDPROD RGDP RCONSUM RNRESIN RRESINV RFEDGOV RSLGOV'.split(' ')
/** Column 1 is the quarter before the survey, column 2 its own quarter, and so on. */
const QUARTERS = [1, 2, 3, 4, 5, 6]

interface Answer {
  /** Counted from the year 0. */
  quarter: number
  forecaster: Cell
  values: number[]
  line: number
}

/**
 * The Philadelphia Fed's individual responses to the Survey of Professional Forecasters, as a long table.
 * Undefined for any other table.
 */
export function fromUsSurvey(
  table: Table,
  options: CellOptions,
  hasOutcomeFile: boolean,
  remarks: Remarks,
): Table | undefined {
  const header = table.header.map((name) => name.toUpperCase())
  const variable = header.at(4)?.slice(0, -1) ?? ''
  const expected = ['YEAR', 'QUARTER', 'ID', 'INDUSTRY', ...QUARTERS.map((k) => variable + k)]
  if (!expected.every((name, j) => header[j] === name)) return undefined
  const answers = readAnswers(table, options)
  const isLevel = LEVELS.includes(variable)
  const outcomes = isLevel || hasOutcomeFile ? undefined : reportedOutcomes(answers)
  remarks.notes.push(
    `Read as the US Survey of Professional Forecasters: ${variable}, 0 to 4 quarters ahead` +
      (isLevel ? ", as annualised growth in percent from each forecaster's own levels." : '.'),
  )
  if (!hasOutcomeFile) {
    remarks.warnings.push(
      isLevel
        ? 'The survey holds no outcomes, so nothing can be learned or scored. Give growth rates with --actuals.'
        : `The survey holds no outcomes, so each is the median ${variable}1 of the next survey, ` +
            'which is what forecasters saw as the first release. Give others with --actuals.',
    )
  }
  return {
    name: table.name,
    unit: table.unit,
    header: ['survey', 'target', 'horizon', 'forecaster', 'forecast', ...(outcomes ? ['actual'] : [])],
    *rows() {
      for (const { quarter, forecaster, values, line } of answers) {
        for (let horizon = 0; horizon + 1 < values.length; horizon++) {
          const value = isLevel
            ? 100 * ((values[horizon + 1] / values[horizon]) ** 4 - 1)
            : values[horizon + 1]
          if (Number.isNaN(value)) continue
          const cells = [quarterName(quarter), quarterName(quarter + horizon), horizon, forecaster, value]
          yield { cells: outcomes ? [...cells, outcomes.get(quarter + horizon) ?? ''] : cells, line }
        }
      }
    },
  }
}

function quarterName(quarter: number): string {
  return `${Math.floor(quarter / 4)}Q${(quarter % 4) + 1}`
}

function readAnswers(table: Table, options: CellOptions): Answer[] {
  const reader = new NumberReader(table, { ...options, decimal: options.decimal ?? '.' })
  return Array.from(table.rows(), ({ cells, line }) => {
    const survey = `${textOf(cells[0])}Q${textOf(cells[1])}`
    if (!/^\d{4}Q[1-4]$/.test(survey)) {
      throw new InputError(placeOf(table, line), `${quote(survey)} is not a year and a quarter`)
    }
    const values = QUARTERS.map((k) => {
      const value = reader.read(cells[3 + k], line)
      if (value === undefined)
        throw reader.explain(cells[3 + k], placeOf(table, line, table.header[3 + k]), '')
      return value
    })
    return { quarter: 4 * +survey.slice(0, 4) + +survey.slice(5) - 1, forecaster: cells[2], values, line }
  })
}

function reportedOutcomes(answers: Answer[]): Map<number, number> {
  const reports = new Map<number, number[]>()
  for (const { quarter, values } of answers) {
    if (Number.isNaN(values[0])) continue
    if (!reports.has(quarter - 1)) reports.set(quarter - 1, [])
    reports.get(quarter - 1)?.push(values[0])
  }
  return new Map(Array.from(reports, ([quarter, values]) => [quarter, median(values)]))
}

function median(values: number[]): number {
  const sorted = Float64Array.from(values).sort()
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}
