import { InputError } from '../../errors.js'
import type { ResolvedMethod } from '../../methods/resolve.js'

/** The settings that change a forecast, as against those that only judge it. */
export interface Learning {
  methods: ResolvedMethod[]
  /** Undefined for what the file implies. */
  delay: number | undefined
  train: number | undefined
  pool: boolean
  /** Of stored settings: the methods, such as `auto`, that stood for something else when they were stored. */
  redefined?: string[]
}

interface LearningFlags {
  method?: readonly string[]
  delay?: number
  train?: number
  pool?: boolean
  revise?: boolean
}

/** What is not given is as stored. What differs is refused, unless it is to be revised. */
export function settleLearning(
  methods: ResolvedMethod[],
  flags: LearningFlags,
  stored: Learning | undefined,
): { learning: Learning; changes: string[] } {
  const learning: Learning = {
    methods: flags.method === undefined ? (stored?.methods ?? methods) : methods,
    delay: flags.delay ?? stored?.delay,
    train: flags.train ?? stored?.train,
    pool: flags.pool ?? stored?.pool ?? false,
  }
  if (stored === undefined) return { learning, changes: [] }
  const specsOf = (of: Learning): string => JSON.stringify(of.methods.map(({ spec }) => spec))
  const withValue = (flag: string, value: number | undefined): string =>
    value === undefined ? `no ${flag}` : `${flag} ${value}`
  const comparisons: [flag: string, isSame: boolean, was: string][] = [
    [
      '--method',
      specsOf(learning) === specsOf(stored),
      stored.methods.map(({ label }) => `--method ${label}`).join(' '),
    ],
    ['--delay', learning.delay === stored.delay, withValue('--delay', stored.delay)],
    ['--train', learning.train === stored.train, withValue('--train', stored.train)],
    ['--pool', learning.pool === stored.pool, 'no --pool'],
  ]
  const changes = comparisons
    .filter(([, isSame]) => !isSame)
    .map(([flag, , was]) => {
      if (flags.revise)
        return `The state was made with ${was}. Every forecast is now computed with the new ${flag}.`
      const fix = `Leave out ${flag} to go on as before, or give --revise to compute every forecast anew`
      throw new InputError(flag, `the state was made with ${was}`, fix)
    })
  for (const label of stored.redefined ?? []) {
    changes.push(
      `This release defines ${label} otherwise than the one that wrote the state. Its forecasts are computed anew.`,
    )
  }
  return { learning, changes }
}
