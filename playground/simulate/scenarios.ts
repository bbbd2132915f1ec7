import type { ErrorWorld, Scenario } from 'blendcast'
import type { Settings } from '../settings.js'

export const PERIODS = 200
export const BURN_IN = 20
export const BREAK_AT = 101

/** The plain average comes first, as the benchmark of `pool`. */
export const METHODS = ['mean', 'median', 'inverse-mse', 'after', 'debiased', 'auto']

/** Those that take the window, with any option that it needs. Without `forget`, it limits only after's scale. */
const WINDOWED: Record<string, string> = { 'inverse-mse': '', after: ',forget=true', debiased: '' }

interface Story {
  title: string
  story: string
  /** `spreads` are the standard deviations of the forecasters' own noise, best first. */
  traits(spreads: number[], size: number): Partial<ErrorWorld>
}

const isLeader = (i: number, spreads: number[]): boolean => i < spreads.length / 3

function leadersBiased(spreads: number[], size: number, over: number = 1): Partial<ErrorWorld> {
  const to = spreads.map((_, i) => (isLeader(i, spreads) ? size : 0))
  return { bias: { start: 0, changes: [{ at: BREAK_AT, to, over }] } }
}

export const SCENARIOS = {
  bias: {
    title: 'The best go astray',
    story: `At period ${BREAK_AT}, the best third of the forecasters start to forecast too high.`,
    traits: leadersBiased,
  },
  drift: {
    title: 'The best drift away',
    story: `From period ${BREAK_AT}, the best third grow biased little by little, over 60 periods.`,
    traits: (spreads, size) => leadersBiased(spreads, size, 60),
  },
  noise: {
    title: 'The best turn erratic',
    story: `At period ${BREAK_AT}, the best third of the forecasters become noisier, with no bias.`,
    traits(spreads, size) {
      const to = spreads.map((spread, i) => (spread + (isLeader(i, spreads) ? size : 0)) ** 2)
      return { variance: { start: spreads.map((spread) => spread ** 2), changes: [{ at: BREAK_AT, to }] } }
    },
  },
  shift: {
    title: 'Everyone misses a shift',
    story: `At period ${BREAK_AT}, the level moves and every forecaster is left equally far off.`,
    traits: (_, size) => ({ bias: { start: 0, changes: [{ at: BREAK_AT, to: size }] } }),
  },
  survey: {
    title: 'A ragged survey',
    story: `People skip one round in four and send in some wild numbers. The best third go astray at period ${BREAK_AT}.`,
    traits: (spreads, size) => ({
      ...leadersBiased(spreads, size),
      presence: { absence: 0.25 },
      outliers: { probability: 0.03, size: { normal: { variance: 36 } } },
    }),
  },
} satisfies Record<string, Story>

export function scenarioFor(settings: Settings, draws: number): Scenario & { seed: number; draws: number } {
  const { forecasters, window, seed } = settings
  const { story, traits }: Story = SCENARIOS[settings.scenario]
  const spreads = Array.from({ length: forecasters }, (_, i) => 0.5 + (2 * i) / (forecasters - 1))
  return {
    description: story,
    world: {
      forecasters,
      periods: PERIODS,
      variance: spreads.map((spread) => spread ** 2),
      ...traits(spreads, settings.break),
    },
    methods: METHODS.map((name) => (name in WINDOWED ? `${name}:window=${window}${WINDOWED[name]}` : name)),
    burnIn: BURN_IN,
    spans: { before: [BURN_IN + 1, BREAK_AT - 1], after: [BREAK_AT, PERIODS] },
    draws,
    seed,
  }
}
