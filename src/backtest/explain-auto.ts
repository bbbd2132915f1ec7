import { AUTO_CANDIDATES } from '../methods/auto.js'

/** Twice an even share. */
const CLEAR_LEAD = 2 / AUTO_CANDIDATES.length

const percent = (share: number): string => `${Math.round(100 * share)}%`

/** A sentence from the weights of `auto`'s candidates, of which the mean is the first. */
export function explainAuto(blend: readonly number[]): string {
  const most = Math.max(...blend)
  const leader = blend.indexOf(most)
  const { name, suggests } = AUTO_CANDIDATES[leader]
  if (percent(most) === percent(Math.min(...blend)))
    return 'Nothing tells its candidates apart so far, so auto weighs them evenly, the plain average among them.'
  const mean = leader === 0 ? '' : `, against ${percent(blend[0])} on the plain average`
  const split = `${percent(most)} of its weight${mean}`
  return most < CLEAR_LEAD
    ? `No candidate has a clear lead, so auto blends them, with the most on ${name} (${split}).`
    : `auto leans on ${name} (${split}) for the best recent record, which suggests that ${suggests}.`
}
