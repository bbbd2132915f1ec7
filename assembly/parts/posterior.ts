import { Vector } from '../math/vector'
import { Row } from './row'

/** The most that one row takes from a weight, as a power of 2: a whole number that a double holds exactly. */
export const STEEPEST_FALL: f64 = -1e15

/** Positive weights, updated by multiplying. */
export abstract class Posterior {
  abstract reset(): void

  /** Packed, and proportional to the weights. */
  abstract shares(row: Row): Vector

  /**
   * Multiplies the weights of those present by factor × 2^power, then restores their total, so
   * that being absent neither costs nor earns (the specialists' rule of Freund and others, 1997).
   */
  abstract multiply(row: Row, factors: Vector, powers: Vector): void

  abstract visit(): void
}
