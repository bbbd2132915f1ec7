import { plural } from '../validate.js'

const FEWEST_BEFORE = 8
/** A series whose least value is under this share of its mean might well reach zero. */
const NEAR_ZERO = 0.1

/** A spreadsheet shows 0 for a period that has not come yet. Gives a warning, or none. */
export function unfilledWarnings(values: ArrayLike<number>): string[] {
  let end = values.length
  let zeros = 0
  for (; end > 0 && !values[end - 1]; end--) zeros += Number(values[end - 1] === 0)
  if (zeros === 0) return []
  let [count, total, least] = [0, 0, Infinity]
  for (let t = 0; t < end; t++) {
    if (Number.isNaN(values[t])) continue
    count++
    total += values[t]
    least = Math.min(least, values[t])
  }
  if (count < FEWEST_BEFORE || least <= 0 || least < (NEAR_ZERO * total) / count) return []
  return [
    `The outcomes end in ${plural(zeros, 'zero')}, far from all before. If 0 stands for "not known yet", leave it empty.`,
  ]
}
