import { InputError } from '../../errors.js'
import { listOf, quote, suggest } from '../../validate.js'
import { isNumeric } from '../cells/number.js'
import { parsePeriod } from '../cells/period.js'
import type { Cell, Table } from '../sheet.js'

const words = (text: string): readonly string[] => text.split(' ')

/** What people call each kind of column, as `plainName` spells it, the likeliest first. */
export const NAMES = {
  time: words('ds timestamp datetime date time period periods observationdate day week month quarter year t'),
  target: words('target targetenddate targetdate targetperiod targettime validtime'),
  origin: words(
    'origin forecastorigin origindate survey surveydate referencedate forecastdate issuedate issuetime',
  ),
  cutoff: words('cutoff cutoffdate trainend'),
  horizon: words('horizon h lead leadtime stepsahead'),
  actual: words('actual actuals y outcome observed observation obs truth ytrue realized realised'),
  forecaster: words(
    'forecaster forecasterid model modelid modelname method expert respondent team source name id',
  ),
  forecast: words('forecast prediction predicted pred yhat ypred point estimate value'),
  series: words('uniqueid series seriesid'),
  /** These tell series apart in some files, and only describe a row in others. */
  maybeSeries: words('id item itemid sku product store location country region variable ticker symbol'),
  rowNumber: words('index unnamed0 row rownames'),
} as const

const KNOWN = new Set(Object.values(NAMES).flat())
const MOST_LISTED = 8

/** Without case, spacing, punctuation or a unit in brackets. */
export function plainName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=.)[([][^()[\]]*[)\]]\s*$/, '')
    .replace(/[^\p{L}\p{N}]/gu, '')
}

export function countKnownNames(cells: readonly Cell[], also: readonly string[] = []): number {
  const names = cells.map((cell) => plainName(String(cell)))
  return names.filter((name) => KNOWN.has(name) || also.includes(name)).length
}

/** "Real price", "actual_sales", "GDP actual". */
export function soundsLikeOutcome(name: string): boolean {
  return /^(actuals?|observed|reali[sz]ed|real|true)[-_. ](?!time)|[-_. ](actuals?|observed)$/i.test(name)
}

/** An end or a quantile of a prediction interval: `ETS-lo-90`, `Hi 95`, `yhat_upper`, `TFT-median` beside `TFT`. */
export function isIntervalName(name: string, header: readonly string[]): boolean {
  const isEnd =
    /(^|[-_. ])((lo|hi|ql)[-_. ]?[\d.]{1,8}%?|(lower|upper|lwr|upr)([-_. ]?[\d.]{1,8}%?)?)$/i.test(name)
  return isEnd || (name.endsWith('-median') && header.includes(name.slice(0, -'-median'.length)))
}

/** `2020-01`, `2020`, `March`. Other numbers may name forecasters or shops. */
export function isPeriodName(name: string): boolean {
  if (isNumeric(name)) return /^(19|20)\d\d$/.test(name)
  // Only a word gets a year, since m1 and q1 are more often models than periods.
  const text = /^[a-z]+$/i.test(name) ? `${name} 2000` : name
  return (parsePeriod(text) ?? parsePeriod(text, 'mdy'))?.isCalendar === true
}

/** Worked out from the outcome: `Ann error`, `abs_err`, `MAPE`, `Variance %`, `Ann diff` beside `Ann`. */
export function isErrorName(name: string, header: readonly string[]): boolean {
  const parts = name
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean)
  const isError = (word = ''): boolean => /^(errors?|err|residuals?|resid|ape)$/.test(word)
  const isGap = (word = ''): boolean => /^(variance|difference|diff|deviation|accuracy|mape)$/.test(word)
  const isQualifier = (rest: string[]): boolean =>
    /^(abs|absolute|pct|percent|squared)?(forecast)?$/.test(rest.join('')) ||
    header.some((other) => plainName(other) === rest.join(''))
  const [first, last] = [parts[0], parts.at(-1)]
  return (
    isError(last) ||
    (isGap(last) && isQualifier(parts.slice(0, -1))) ||
    ((isError(first) || isGap(first)) && isQualifier(parts.slice(1)))
  )
}

/** The columns that a typed name may mean: the exact one, or else those that differ in case or punctuation. */
export function columnsNamed(header: readonly string[], typed: string): number[] {
  const columns = [...header.keys()]
  const exact = columns.filter((j) => header[j] === typed)
  const plain = plainName(typed)
  return exact.length > 0 || plain === '' ? exact : columns.filter((j) => plainName(header[j]) === plain)
}

export function columnFor(table: Table, typed: string, flag: string): number {
  const { header, name } = table
  const matches = columnsNamed(header, typed)
  if (matches.length === 1) return matches[0]
  if (matches.length > 1) {
    throw new InputError(
      flag,
      `${name} has ${matches.length} columns called ${quote(typed)}`,
      'Rename all but one',
    )
  }
  const fix = suggest(typed, header) ?? `Its columns are ${sampleOfNames(header)}`
  throw new InputError(flag, `${name} has no column ${quote(typed)}`, fix)
}

/** A list short enough for a message. */
export function sampleOfNames(names: readonly string[]): string {
  const shown = names.slice(0, names.length > MOST_LISTED + 1 ? MOST_LISTED : undefined).map(quote)
  return listOf(
    shown.length < names.length ? [...shown, `${names.length - shown.length} more`] : shown,
    'and',
  )
}
