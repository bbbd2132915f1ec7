import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import { DAY, UNORDERED_DATE, count, isInstant, months, onCalendar, parsePeriod } from './period.js'
import type { DateOrder, Span } from './period.js'

/** The different labels of a column of periods. */
export interface PeriodLabels {
  readonly texts: readonly string[]
  /** Where a label first appears. */
  placeOf(code: number): string
}

/** The meaning of each label; undefined where it has none. */
export interface Timeline extends PeriodLabels {
  readonly written: readonly (Span | undefined)[]
  /** With each date stretched over the period it stands for: 2015-04-01 in quarterly data is 2015Q2. */
  readonly covered: readonly (Span | undefined)[]
}

type Spans = (Span | undefined)[]

const MONDAY = 1

/** Reads columns together, so that their periods can be compared. */
export function readTimelines(columns: readonly PeriodLabels[], given: DateOrder | undefined): Timeline[] {
  const order = given ?? detectOrder(columns)
  const parsed = columns.map(({ texts }) => spellOut(texts).map((text) => parsePeriod(text, order)))
  const isCalendar =
    parsed.some((spans) => spans.some((span) => span?.isCalendar)) || parsed.every(isCompactDates)
  return columns.map((column, k) => {
    const written = isCalendar ? withNumbersAsDates(parsed[k], column.texts) : parsed[k]
    return {
      texts: column.texts,
      placeOf: (code) => column.placeOf(code),
      written,
      covered: stretch(written),
    }
  })
}

/** For labels that are no periods: the order in which they first appear. */
export function inFileOrder(timeline: Timeline): Timeline {
  const spans = timeline.texts.map((text, code) => (text === '' ? undefined : count(code)))
  return { ...timeline, written: spans, covered: spans }
}

export function spanAt(timeline: Timeline, code: number): Span {
  const span = timeline.covered[code]
  if (span !== undefined) return span
  const text = timeline.texts[code]
  const problem = text === '' ? 'the period is missing' : `${quote(text)} is not a period like the others`
  const fix = 'Write it like 2015-01-31, 2015-01 or 2015Q1, or remove the row'
  throw new InputError(timeline.placeOf(code), problem, fix)
}

/** Rewrites the forms that only a whole column makes plain. */
function spellOut(texts: readonly string[]): readonly string[] {
  const filled = texts.filter((text) => text !== '')
  const all = (pattern: RegExp): boolean => filled.every((text) => pattern.test(text))
  if (all(/^\d{4}:0?[1-4]$/)) return texts.map((text) => text.replace(':', 'Q'))
  const isYearDotMonth = all(/^\d{4}\.(0?[1-9]|1[0-2])$/) && filled.some((text) => text.length === 7)
  if (isYearDotMonth || all(/^\d{4}:\d\d?$/)) return texts.map((text) => text.replace(/[.:]/, '-'))
  const isSplitYear = (text: string): boolean =>
    /^\d{4}[-/](\d\d){1,2}$/.test(text) && (+text.slice(0, 4) + 1) % 100 === +text.slice(-2)
  if (filled.length > 1 && filled.every(isSplitYear)) return texts.map((text) => text.slice(0, 4))
  // "Week 1", "Week 2", ...
  const word = /^\p{L}{1,12}[-_ ]?(?=\d{1,15}$)/u.exec(filled[0] ?? '')?.[0]
  const isCounted = word !== undefined && filled.every((text) => text.replace(/\d{1,15}$/, '') === word)
  return isCounted && parsePeriod(filled[0]) === undefined
    ? texts.map((text) => text.slice(word.length))
    : texts
}

function detectOrder(columns: readonly PeriodLabels[]): DateOrder {
  const doubtful = columns.flatMap(({ texts }) => texts.filter((text) => UNORDERED_DATE.test(text)))
  if (doubtful.length === 0) return 'dmy'
  const readings = ordersInUse(doubtful[0]).map((order) => {
    const starts = doubtful.map((text) => parsePeriod(text, order)?.start ?? NaN)
    return { order, starts, failures: starts.filter(Number.isNaN).length }
  })
  const fewest = Math.min(...readings.map(({ failures }) => failures))
  const [first, ...rivals] = readings.filter(({ failures }) => failures === fewest)
  // A column on its own serves only to sort the rows.
  const isOnlySorted = columns.length === 1 && doubtful.length === columns[0].texts.length
  const differs = (starts: number[], k: number): boolean => !Object.is(starts[k], first.starts[k])
  const rival = rivals.find(
    ({ starts }) =>
      starts.some((_, k) => differs(starts, k)) && !(isOnlySorted && sortAlike(first.starts, starts)),
  )
  if (rival === undefined) return first.order
  const text = doubtful.find((_, k) => differs(rival.starts, k)) as string
  const column = columns.find(({ texts }) => texts.includes(text)) as PeriodLabels
  throw new InputError(
    column.placeOf(column.texts.indexOf(text)),
    `the order of day, month and year in ${quote(text)} is ambiguous`,
    `Give --date-order ${first.order} or --date-order ${rival.order}`,
  )
}

/** Nobody writes 12.31.2015, and only dashes go with a two-digit year in front. */
function ordersInUse(example: string): DateOrder[] {
  if (/^\d+\./.test(example)) return ['dmy']
  return /^\d+-/.test(example) ? ['dmy', 'mdy', 'ymd'] : ['dmy', 'mdy']
}

function sortAlike(first: number[], second: number[]): boolean {
  const ranked = [...first.keys()].sort((a, b) => first[a] - first[b])
  return ranked.every((k, rank) => rank === 0 || second[k] > second[ranked[rank - 1]])
}

/** 201501 or 20150131 throughout. */
function isCompactDates(spans: Spans): boolean {
  const isCompact = (value: number): boolean =>
    /^(19|20)\d\d(\d\d){1,2}$/.test(String(value)) && onCalendar(value) !== undefined
  return spans.every((span) => span === undefined || isCompact(span.start))
}

function withNumbersAsDates(spans: Spans, texts: readonly string[]): Spans {
  // Among dates, a stray 12345 is more likely a slip than a day in 1933.
  const isAmongDates = spans.some((span) => span?.isCalendar)
  return spans.map((span, code) => {
    if (span === undefined || span.isCalendar) return span
    return isAmongDates && !/^(19|20)\d\d|^[34]\d{4}\b/.test(texts[code]) ? undefined : onCalendar(span.start)
  })
}

function stretch(written: Spans): Spans {
  const isDate = (span: Span | undefined): span is Span =>
    span !== undefined && span.isCalendar && isInstant(span)
  const times = written.filter(isDate).map(({ start }) => start)
  if (times.length === 0) return written
  const cover = coverFor(times)
  return written.map((span) => (isDate(span) ? cover(span.start) : span))
}

function coverFor(times: number[]): (time: number) => Span | undefined {
  const lasting = (length: number) => (start: number) => ({ start, end: start + length, isCalendar: true })
  if (times.some((time) => time % DAY !== 0)) {
    const gap = smallestGap(times)
    return lasting(gap === Infinity ? DAY : gap)
  }
  for (const length of [12, 3, 1]) {
    const around = (time: number): Span | undefined => {
      const date = new Date(time)
      return months(date.getUTCFullYear(), Math.floor(date.getUTCMonth() / length) + 1, length)
    }
    const areFirstDays = times.every((time) => around(time)?.start === time)
    if (areFirstDays || times.every((time) => around(time)?.end === time + DAY)) return around
  }
  return lasting(times.every((time) => new Date(time).getUTCDay() === MONDAY) ? 7 * DAY : DAY)
}

/** Infinity when the values are all the same. */
export function smallestGap(values: readonly number[]): number {
  const sorted = Float64Array.from(values).sort()
  let smallest = Infinity
  for (let k = 1; k < sorted.length; k++) {
    if (sorted[k] > sorted[k - 1]) smallest = Math.min(smallest, sorted[k] - sorted[k - 1])
  }
  return smallest
}
