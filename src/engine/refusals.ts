import { InputError } from '../errors.js'

// Bad input that only shows once an engine is running. The keys are the messages that assembly/ aborts with.
const REFUSALS = {
  'out of memory': [
    'this job',
    "needs more than WebAssembly's memory (4 GB, and 1 GB for any one table)",
    'Use fewer forecasters, rows or methods, or a shorter window',
  ],
  'never stationary': [
    'world.regimes',
    'the coefficients are never, or almost never, stationary',
    'Make them smaller, or set world.stationary to false',
  ],
  'too many subsets': [
    'method "subset"',
    'there are more than 65,536 subsets of these forecasters',
    'Bound their size with the option maxSize, as in subset:maxSize=2',
  ],
  exploded: [
    'world.regimes',
    'the series explodes',
    'Make the coefficients smaller, or set world.stationary to true',
  ],
} as const

export function isRefusal(reason: string): reason is keyof typeof REFUSALS {
  return Object.hasOwn(REFUSALS, reason)
}

export function refusal(reason: keyof typeof REFUSALS): InputError {
  const [place, problem, fix] = REFUSALS[reason]
  return new InputError(place, problem, fix)
}
