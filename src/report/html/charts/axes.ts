import * as Plot from '@observablehq/plot'
import type { Period } from '../../../panel/panel.js'
import { fitted, widest } from './labels.js'

export const SOFT = 'var(--soft)'
export const GRID = { stroke: 'var(--line)', strokeOpacity: 1 }

const ROUND_STEPS = [1, 2, 5]
const MONTH_STEPS = [1, 2, 3, 6, 12]
const WIDEST_TICK = 130
const TICK_GAP = 22
/** A year, then a month, then a day, at the start of a period's label. */
const CALENDAR_UNITS = [/^\d{4}(?=\D)/, /^\d{4}-\d\d(?=\D)/, /^\d{4}-\d\d-\d\d(?=\D)/]

interface Tick {
  at: number
  text: string
}

/** The least of 1, 2, 5, 10, 20 and so on, or of their tenths, that is at least `size`. */
function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size))
  return power * (ROUND_STEPS.find((step) => step * power >= size) ?? 10)
}

/** Where each year starts; or, if there are few of those, each month or day. Failing all, every row. */
function landmarks(labels: readonly string[]): Tick[] {
  for (const unit of CALENDAR_UNITS) {
    const units = labels.map((label) => unit.exec(label)?.[0])
    if (units.includes(undefined)) break
    const starts = units.flatMap((text = '', at) => (at > 0 && text !== units[at - 1] ? [{ at, text }] : []))
    if (starts.length >= 3) return starts
  }
  return labels.map((text, at) => ({ at, text }))
}

/** Which of the candidates get a tick, if no more than one in `least` may. */
function roundOnes(all: Tick[], least: number): (tick: Tick, k: number) => boolean {
  const [first, gap] = [Number(all[0].text), Number(all[1]?.text) - Number(all[0].text)]
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) < 1e-6
  if (gap > 0 && least > 1 && all.every(({ text }, k) => isNear((Number(text) - first) / gap, k))) {
    const step = roundStep(least * gap)
    const isRound = ({ text }: Tick): boolean => isNear(Number(text) / step, Math.round(Number(text) / step))
    if (all.filter(isRound).length > 1) return isRound
  }
  const months = MONTH_STEPS.find((step) => step >= least)
  if (months !== undefined && /^\d{4}-\d\d$/.test(all[0].text) && all.length > 12)
    return ({ text }) => (Number(text.slice(5)) - 1) % months === 0
  return (_, k) => k % Math.ceil(least) === 0
}

function spaced(all: Tick[], pixelsPerRow: number, rows: number): Tick[] {
  const room = Math.min(
    widest([all[0].text, all[all.length >> 1].text, all[all.length - 1].text]),
    WIDEST_TICK,
  )
  const isTick = roundOnes(all, Math.max(1, ((room + TICK_GAP) * all.length) / (pixelsPerRow * rows)))
  let last = -Infinity
  return all.flatMap((tick, k) => {
    if (!isTick(tick, k) || (tick.at - last) * pixelsPerRow < room + 8) return []
    last = tick.at
    return { at: tick.at, text: fitted(tick.text, WIDEST_TICK) }
  })
}

/** Rows lie evenly, whatever their labels say, so that any kind of period will do. */
export function periodAxis(
  periods: readonly Period[],
  frame: { left: number; length: number; right: number },
  label?: string,
): Plot.Markish {
  const pixelsPerRow = frame.length / periods.length
  const ticks = spaced(landmarks(periods.map(String)), pixelsPerRow, periods.length)
  const overhang = ({ at, text }: Tick): number => {
    const [centre, half] = [(at + 0.5) * pixelsPerRow, widest([text]) / 2]
    return Math.max(0, half - centre - frame.left) - Math.max(0, centre + half - frame.length - frame.right)
  }
  const textAt = new Map(
    ticks.filter((tick) => Math.abs(overhang(tick)) < 8).map(({ at, text }) => [at, text]),
  )
  return Plot.axisX([...textAt.keys()], {
    tickFormat: (at: number) => textAt.get(at),
    tickSize: 4,
    color: SOFT,
    label: label === undefined ? null : fitted(label, frame.length),
    labelAnchor: 'center',
    labelArrow: 'none',
  })
}

export interface ValueScale {
  domain: [number, number]
  ticks: number[]
  format(value: number): string
}

/** Round ticks over a range, written with just enough digits to differ. */
export function valueScale(low: number, high: number, most: number): ValueScale {
  if (!(low <= high)) return valueScale(0, 1, most)
  const size = Math.max(Math.abs(low), Math.abs(high))
  if (high - low <= 1e-13 * size) return valueScale(low - (size / 10 || 1), high + (size / 10 || 1), most)
  const step = roundStep((high - low) / most)
  const first = Math.ceil(low / step - 1e-9)
  const ticks = Array.from(
    { length: Math.floor(high / step + 1e-9) - first + 1 },
    (_, k) => (first + k) * step,
  )
  const digits = Math.max(1, Math.floor(Math.log10(size)) - Math.floor(Math.log10(step) + 1e-9) + 1)
  const isPlain = step >= 1e-5 && size < 1e6
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9))
  const { format } = new Intl.NumberFormat(
    'en',
    isPlain
      ? { minimumFractionDigits: decimals, maximumFractionDigits: decimals }
      : { notation: size >= 1e6 && size < 1e15 ? 'compact' : 'scientific', maximumSignificantDigits: digits },
  )
  return {
    domain: [low, high],
    ticks,
    format: (value) => (value === 0 ? '0' : format(value).replace('-', '−')),
  }
}

export function extentOf(lists: readonly ArrayLike<number>[]): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity]
  for (const list of lists) {
    for (let t = 0; t < list.length; t++) {
      if (Number.isFinite(list[t])) [low, high] = [Math.min(low, list[t]), Math.max(high, list[t])]
    }
  }
  return [low, high]
}
