import { resolveMethods, type ResolvedMethod } from '../methods/resolve.js'
import { check, checkKeys, wholeNumber } from '../validate.js'

const DEFAULT_METHODS = [
  'mean',
  'median',
  'trimmed',
  'best',
  'inverse-mse',
  'after',
  'sancetta',
  'ols',
  'ols:constraint=convex,intercept=false',
  'mafter',
]

/** Checked options, which may serve many panels. */
export interface Settings {
  methods: ResolvedMethod[]
  delay: number
  burnIn: number
  train: number | undefined
}

export function toSettings(options: unknown): Settings {
  const given = checkKeys(options, ['methods', 'delay', 'burnIn', 'train'], 'options')
  return {
    methods: resolveMethods(given.methods ?? DEFAULT_METHODS),
    delay: check(wholeNumber(1), given.delay ?? 1, 'delay'),
    burnIn: check(wholeNumber(0), given.burnIn ?? 0, 'burnIn'),
    train: given.train === undefined ? undefined : check(wholeNumber(1), given.train, 'train'),
  }
}
