/** Scores within this ratio of each other tie, whatever order they were summed in. */
export const TIE = 1e-9

/** A mean loss below this is a perfect record: its reciprocal would overflow. */
export const PERFECT = 1e-290

/** 0 for a difference so small beside its operands that it is rounding. */
export function snap(difference: number, level: number): number {
  return Math.abs(difference) > Math.abs(level) * 2 ** -49 ? difference : 0
}
