export type DateOrder = 'dmy' | 'mdy' | 'ymd'

/** From `start` up to but not including `end`: milliseconds on the calendar, or else a plain count. */
export interface Span {
  start: number
  end: number
  isCalendar: boolean
}

export const DAY = 86_400_000
const MINUTE = 60_000
const LONGEST_PERIOD = 64
/** Two-digit years from this one on are in the 1900s. */
const CENTURY_PIVOT = 50
const ROMAN = ['i', 'ii', 'iii', 'iv']
const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
)

/** Three numbers whose order the text does not tell. */
export const UNORDERED_DATE = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?!\d)/
const CLOCK =
  /^(.+?)(?:t|,? )(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?([ap]m)? ?(?:z|utc|gmt)?(?:([+-])(\d\d):?(\d\d)?)?$/
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /

type Form = [pattern: RegExp, read: (parts: string[], order: DateOrder) => Span | undefined]

const FORMS: Form[] = [
  [/^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/, ([y, , m, d]) => day(+y, +m, +d)],
  [/^(\d{4})(?:[-/]|[-: ]?m)(\d\d?)$/, ([y, m]) => months(+y, +m, 1)],
  [/^(\d\d?)[-/.]((?:19|20)\d\d)$/, ([m, y]) => months(+y, +m, 1)],
  [/^(-?\d{1,19}(?:\.\d+)?)$/, ([number]) => count(+number)],
  [/^(?:fy ?)?(\d{4}|\d\d)[-:/. ]?q0?(\d)$/, ([y, q]) => months(year(y), +q, 3)],
  [/^(?:q(\d)|(\d)q)[-:/. ]?(?:fy|')?(\d{4}|\d\d)$/, ([q, alsoQ, y]) => months(year(y), +(q ?? alsoQ), 3)],
  [/^(\d{4})[-:/. ]?(i{1,3}|iv)$/, ([y, q]) => months(+y, ROMAN.indexOf(q) + 1, 3)],
  [/^(\d{4})[-: ]?[hs](\d)$/, ([y, h]) => months(+y, +h, 6)],
  [/^[hs](\d)[-/ ]?(\d{4})$/, ([h, y]) => months(+y, +h, 6)],
  [/^(\d{4})[- ]?w(\d\d?)$/, ([y, w]) => isoWeek(+y, +w)],
  [new RegExp(`${UNORDERED_DATE.source}$`), ([a, , b, c], order) => unordered(a, b, c, order)],
  [
    /^([a-z]{3,9})\.?(?:[-/, ]{0,2}(\d{4})|(?:-| ?')(\d\d))$/,
    ([m, y, yy]) => months(year(y ?? yy), month(m), 1),
  ],
  [/^(\d{4})[-/ ]?([a-z]{3,9})$/, ([y, m]) => months(+y, month(m), 1)],
  [/^(\d{4})[-/ ]([a-z]{3,9})[-/ ](\d\d?)$/, ([y, m, d]) => day(+y, month(m), +d)],
  [
    /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)$/,
    ([d, m, y]) => day(year(y), month(m), +d),
  ],
  [/^([a-z]{3,9})\.?[- ](\d\d?)(?:st|nd|rd|th)?,?[- ](\d{4})$/, ([m, d, y]) => day(+y, month(m), +d)],
]

/** A date is the instant at which it begins; how long it lasts depends on the rest of its column. */
export function parsePeriod(written: string, order: DateOrder = 'dmy'): Span | undefined {
  if (written.length > LONGEST_PERIOD) return undefined
  const text = written.normalize('NFKC').trim().toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '')
  const clock = CLOCK.exec(text)
  if (clock === null) return parseDate(text, order)
  const [, date, hours, minutes, seconds = '0', half, sign, zoneHours = '0', zoneMinutes = '0'] = clock
  const midnight = parseDate(date, order)
  if (!midnight?.isCalendar || !isInstant(midnight) || +hours > 24 || +minutes > 59) return undefined
  const hour = half === undefined ? +hours : (+hours % 12) + (half === 'pm' ? 12 : 0)
  const zone = (sign === '-' ? -1 : 1) * (60 * +zoneHours + +zoneMinutes)
  const sinceMidnight = (60 * hour + +minutes - zone) * MINUTE + Math.round(1000 * +seconds.replace(',', '.'))
  return instant(midnight.start + sinceMidnight)
}

function parseDate(text: string, order: DateOrder): Span | undefined {
  for (const [pattern, read] of FORMS) {
    const match = pattern.exec(text)
    const span = match && read(match.slice(1), order)
    if (span) return span
  }
  return undefined
}

/** A bare number as a date: 2015, 201501, 20150131, a spreadsheet's day count or a Unix time. */
export function onCalendar(value: number): Span | undefined {
  if (value >= 10_000 && value < 100_000)
    return instant(Date.UTC(1899, 11, 30) + Math.round(value * 86_400) * 1000)
  if (!Number.isInteger(value) || value < 1000) return undefined
  if (value < 10_000) return months(value, 1, 12)
  if (value < 1e6) return months(Math.floor(value / 100), value % 100, 1)
  if (value < 1e8) return day(Math.floor(value / 10_000), Math.floor(value / 100) % 100, value % 100)
  return value < 1e14 ? instant(value < 1e11 ? value * 1000 : value) : undefined
}

export function isInstant({ start, end }: Span): boolean {
  return end - start === 1
}

export function count(value: number): Span {
  return { start: value, end: value + Math.max(1, Math.abs(value)) * Number.EPSILON, isCalendar: false }
}

function instant(time: number): Span {
  return { start: time, end: time + 1, isCalendar: true }
}

/** The `index`th stretch of `length` months in a year, counted from 1. */
export function months(inYear: number, index: number, length: number): Span | undefined {
  if (inYear < 1000 || index < 1 || index * length > 12) return undefined
  return {
    start: Date.UTC(inYear, (index - 1) * length),
    end: Date.UTC(inYear, index * length),
    isCalendar: true,
  }
}

function day(inYear: number, inMonth: number, date: number): Span | undefined {
  const whole = months(inYear, inMonth, 1)
  if (whole === undefined || date < 1) return undefined
  const start = whole.start + (date - 1) * DAY
  return start < whole.end ? instant(start) : undefined
}

function unordered(first: string, second: string, third: string, order: DateOrder): Span | undefined {
  if (order === 'ymd') return third.length === 2 ? day(year(first), +second, +third) : undefined
  return order === 'dmy' ? day(year(third), +second, +first) : day(year(third), +first, +second)
}

function isoWeek(inYear: number, week: number): Span | undefined {
  if (inYear < 1000 || week < 1 || week > 53) return undefined
  const fourth = new Date(Date.UTC(inYear, 0, 4))
  const start = fourth.getTime() + (7 * (week - 1) - ((fourth.getUTCDay() + 6) % 7)) * DAY
  return { start, end: start + 7 * DAY, isCalendar: true }
}

function year(digits: string): number {
  return digits.length > 2 ? +digits : +digits + (+digits < CENTURY_PIVOT ? 2000 : 1900)
}

/** 0 for a word that is no month. */
function month(name: string): number {
  return MONTHS.findIndex((full) => full.startsWith(name)) + 1
}
