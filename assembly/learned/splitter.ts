import { Columns } from '../math/columns'
import { Indices } from '../math/indices'
import { Ranking } from '../math/ranking'
import { snap } from '../math/rounding'
import { Vector, fill } from '../math/vector'
import { Node } from './node'
import { TrainingSet } from './training-set'

/** Just past halfway, so that a value midway between two others goes left in any units. */
const MIDWAY: f64 = 0.500001
/** A side with less of the node's weight than this is lost in rounding. */
const LEAST_SHARE: f64 = 1e-6

/**
 * Finds a node's best split on one feature. Each feature is sorted once for the whole fit. A node's
 * rows are then put in order without comparisons, by marking their ranks in a bitmap and reading it back.
 */
export class Splitter {
  /** For each feature, the rows in order and then each row's rank. */
  private readonly sorted: Columns = new Columns()
  /** A bit for each rank, and a bit for each word of those that is not empty. */
  private readonly bitmaps: Columns = new Columns()
  private ranking: Ranking = new Ranking(0)
  private capacity: i32 = 0

  constructor(
    private readonly set: TrainingSet,
    private readonly leafSize: i32,
  ) {}

  /** Sorts the features, and returns the median of the target. */
  load(): f64 {
    const set = this.set
    const n = set.n
    if (n > this.capacity) {
      this.capacity = 2 * n
      this.ranking = new Ranking(2 * n)
    }
    const ranking = this.ranking
    const words = (n >> 6) + 1
    this.bitmaps.reserve(2, words)
    fill(this.bitmaps.at(0), 0, words)
    fill(this.bitmaps.at(1), 0, words)
    this.sorted.reserve(set.p, n)
    for (let k = 0; k < set.p; k++) {
      const order = changetype<Indices>(this.sorted.at(k))
      ranking.sort(set.feature(k), n)
      order.copyFrom(ranking.order, n)
      for (let rank = 0; rank < n; rank++) order[n + order[rank]] = rank
    }
    ranking.sort(set.target, n)
    return ranking.median()
  }

  /** Replaces the node's split by any that gains `margin` more. `pulls` are mass × (target - the node's mean). */
  improve(node: Node, feature: i32, rows: Indices, masses: Vector, pulls: Vector, margin: f64): void {
    const order = changetype<Indices>(this.sorted.at(feature))
    const values = this.set.feature(feature)
    const words = this.bitmaps.at(0).address
    const groups = this.bitmaps.at(1).address
    const count = node.end - node.start
    const mass = node.mass
    const leafSize = this.leafSize
    this.mark(rows.from(node.start), count, order.from(this.set.n))
    let toBeat = (node.gain + margin) / mass
    let leftMass: f64 = 0
    let leftPull: f64 = 0
    let previous = 0
    for (let group = 0, seen = 0; seen < count; group++) {
      for (let filled = take(groups, group); filled != 0; filled &= filled - 1) {
        const word = (group << 6) + i32(ctz(filled))
        for (let bits = take(words, word); bits != 0; bits &= bits - 1) {
          const row = order[(word << 6) + i32(ctz(bits))]
          const balance = leftMass * (mass - leftMass)
          if (leftPull * leftPull > toBeat * balance && seen >= leafSize && count - seen >= leafSize) {
            const gap = snap(values[row] - values[previous], values[row])
            if (gap > 0 && balance > LEAST_SHARE * mass * mass) {
              node.gain = ((leftPull * leftPull) / balance) * mass
              node.feature = feature
              node.threshold = values[previous] + MIDWAY * gap
              toBeat = (node.gain + margin) / mass
            }
          }
          leftMass += masses[row]
          leftPull += pulls[row]
          previous = row
          seen++
        }
      }
    }
  }

  private mark(rows: Indices, count: i32, ranks: Indices): void {
    const words = this.bitmaps.at(0).address
    const groups = this.bitmaps.at(1).address
    for (let i = 0; i < count; i++) {
      const rank = ranks[rows[i]]
      setBit(words, rank)
      setBit(groups, rank >> 6)
    }
  }
}

/** @inline */
function setBit(bitmap: usize, bit: i32): void {
  const address = bitmap + (usize(bit >> 6) << 3)
  store<u64>(address, load<u64>(address) | (u64(1) << u64(bit)))
}

/** Reads a word and clears it. @inline */
function take(bitmap: usize, word: i32): u64 {
  const address = bitmap + (usize(word) << 3)
  const bits = load<u64>(address)
  store<u64>(address, 0)
  return bits
}
