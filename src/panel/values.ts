import { InputError } from '../errors.js'
import { LARGEST_VALUE, quote } from '../validate.js'

export const MOST_FORECASTERS = 100_000

export function isUsable(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= LARGEST_VALUE
}

export function isMissing(value: unknown): boolean {
  return value === null || value === undefined || Number.isNaN(value)
}

/** The error for a value that is neither usable nor missing. */
export function badValue(value: unknown, place: string): InputError {
  return typeof value === 'number'
    ? new InputError(
        place,
        `${value} is too large`,
        `Rescale it to within ±${LARGEST_VALUE}, or mark it missing`,
      )
    : new InputError(place, `must be a number, not ${quote(value)}`, 'Use null or NaN for a missing value')
}

export function checkList(value: unknown, place: string): ArrayLike<unknown> {
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView))
  if (!isList) throw new InputError(place, `must be a list, not ${quote(value)}`)
  return value as ArrayLike<unknown>
}

export function checkNames(value: unknown, place: string): string[] {
  const names = Array.from(checkList(value, place))
  const seen = new Set<unknown>()
  names.forEach((name, j) => {
    if (typeof name !== 'string') throw new InputError(`${place}[${j}]`, `must be text, not ${quote(name)}`)
    if (seen.has(name)) throw new InputError(`${place}[${j}]`, `${quote(name)} appears twice`, 'Rename one')
    seen.add(name)
  })
  return names as string[]
}

export function checkWidth(width: number, place: string): void {
  if (width === 0) throw new InputError(place, 'has no forecasters', 'Give at least one')
  if (width > MOST_FORECASTERS)
    throw new InputError(place, `has ${width} forecasters; the limit is ${MOST_FORECASTERS}`)
}

/** A copy with NaN for the missing. */
export function toNumbers(
  given: ArrayLike<unknown>,
  place: string,
  out: Float64Array = new Float64Array(given.length),
): Float64Array {
  for (let i = 0; i < given.length; i++) {
    const value = given[i]
    if (isUsable(value)) out[i] = value
    else if (isMissing(value)) out[i] = NaN
    else throw badValue(value, `${place}[${i}]`)
  }
  return out
}
