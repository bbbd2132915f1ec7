import { normalise } from '../math/vector.js'

/** The transitions that each regime is credited with before any is seen. */
const PRIOR_STAYS = 4.5
const PRIOR_LEAVES = 0.5

/** A hidden Markov chain of regimes with normal errors. */
export class Chain {
  variances: number[] = []
  private transitions: Float64Array[]

  constructor(private readonly regimes: number) {
    this.transitions = this.priorTallies()
    for (const row of this.transitions) normalise(row, regimes)
  }

  /** A row's posterior chances, given each regime's error. */
  observe(chances: number[], errors: number[]): number[] {
    const penalties = errors.map((error, s) => Math.min((error * error) / (2 * this.variances[s]), 1e100))
    const mildest = Math.min(...penalties)
    return normalised(
      chances.map((chance, s) => (chance * Math.exp(mildest - penalties[s])) / Math.sqrt(this.variances[s])),
    )
  }

  advance(chances: number[]): number[] {
    return chances.map((_, next) =>
      chances.reduce((total, chance, s) => total + chance * this.transitions[s][next], 0),
    )
  }

  /** Turns filtered chances, by row, into smoothed ones, and estimates the transitions from them (Kim 1994). */
  smooth(chances: number[][], weights: Float64Array): void {
    const tallies = this.priorTallies()
    for (let t = chances.length - 2; t >= 0; t--) {
      const predicted = this.advance(chances[t])
      chances[t] = chances[t].map((chance, s) =>
        predicted.reduce((total, prior, next) => {
          const joint = (chance * this.transitions[s][next] * chances[t + 1][next]) / prior
          tallies[s][next] += weights[t + 1] * joint
          return total + joint
        }, 0),
      )
    }
    for (const row of tallies) normalise(row, this.regimes)
    this.transitions = tallies
  }

  private priorTallies(): Float64Array[] {
    const { regimes } = this
    return Array.from({ length: regimes }, (_, s) =>
      new Float64Array(regimes).fill(PRIOR_LEAVES / (regimes - 1)).fill(PRIOR_STAYS, s, s + 1),
    )
  }
}

export function normalised(values: number[]): number[] {
  const total = values.reduce((sum, value) => sum + value, 0)
  return values.map((value) => value / total)
}
