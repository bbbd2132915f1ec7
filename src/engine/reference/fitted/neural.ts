import { distribute, rankWithTies } from '../math/ranking.js'
import { TIE } from '../math/rounding.js'
import { dot } from '../math/vector.js'
import type { Random } from '../random/random.js'
import type { Point, Term } from './expansion.js'
import type { Sample } from './sample.js'

/** Logistic nodes with inner weights from U(-1, 1), given out by the rank of the errors (Donaldson and Kamstra 1996). */
export function neuralTerms(sample: Sample, nodes: number, random: Random): Term[] {
  return Array.from({ length: nodes }, (_, k) => {
    random.select(k, 0)
    const [constant, ...draws] = Array.from({ length: sample.p + 1 }, () => 2 * random.uniform() - 1)
    const inner = new Float64Array(sample.p)
    distribute(inner, rankWithTies(sample.meanSquares, sample.p, TIE), (rank) => draws[rank])
    const value = ({ z }: Point): number => 1 / (1 + Math.exp(-constant - dot(inner, z, sample.p)))
    return { value, slope: (point, m) => value(point) * (1 - value(point)) * inner[m] }
  })
}
