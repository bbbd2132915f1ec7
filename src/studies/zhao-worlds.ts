import type { DistributionSpec, ErrorWorld, Group } from '../simulate/scenario.js'

// The exercises of Zhao's section 3. docs/studies.md lists where the paper had to be interpreted.

export const PERIODS = 300

type Exercise = Omit<ErrorWorld, 'forecasters' | 'periods'>

const uniform = (low: number, high: number): DistributionSpec => ({ uniform: [low, high] })
const [GOOD, POOR, ANYONE] = [uniform(0.1, 3.5), uniform(3.5, 6.5), uniform(0.1, 6.5)]

const redrawn = (start: DistributionSpec, ...breaks: number[]): Group['variance'] => ({
  start,
  changes: breaks.map((lastPeriod) => ({ at: lastPeriod + 1 })),
})
const drifting = (start: DistributionSpec, to: DistributionSpec): Group => ({
  variance: { start, changes: [{ at: 2, over: PERIODS - 1, to }] },
})
const sometimes = (chance: number, rare: DistributionSpec, usual: DistributionSpec): DistributionSpec => ({
  mixture: [
    { weight: 1 - chance, of: usual },
    { weight: chance, of: rare },
  ],
})
const shocked = (chance: number, largest: number): Exercise => ({
  variance: ANYONE,
  shock: sometimes(chance, uniform(2.5, largest), { normal: {} }),
})
const outlying = (good: DistributionSpec, poor: DistributionSpec): Exercise => ({
  groups: [
    { variance: GOOD, outliers: { probability: good, size: uniform(2, 6) } },
    { variance: POOR, outliers: { probability: poor, size: uniform(2, 6) } },
  ],
})

export const EXERCISES: Readonly<Record<string, Exercise>> = {
  '2-1': { bias: uniform(0, 1), variance: 1 },
  '2-2': { bias: uniform(0, 1), variance: 4 },
  '2-3': { bias: uniform(1, 2), variance: 1 },
  '2-4': { bias: uniform(1, 2), variance: 4 },
  '3-1': { bias: redrawn(uniform(0, 1), 180), variance: 1 },
  '3-2': { bias: redrawn(uniform(0, 1), 180), variance: 4 },
  '3-3': { bias: redrawn(uniform(1, 2), 180), variance: 1 },
  '3-4': { bias: redrawn(uniform(1, 2), 180), variance: 4 },
  '4-1': { variance: redrawn(uniform(0.1, 2.5), 180) },
  '4-2': { variance: redrawn(ANYONE, 180) },
  '4-3': { variance: redrawn(uniform(0.1, 2.5), 90, 150, 210) },
  '4-4': { variance: redrawn(ANYONE, 90, 150, 210) },
  '5-1': { groups: [drifting(ANYONE, ANYONE)] },
  '5-2': { assign: 'panel', groups: [drifting(GOOD, GOOD), drifting(POOR, POOR)] },
  '5-3': { assign: 'panel', groups: [drifting(GOOD, POOR), drifting(POOR, GOOD)] },
  '5-4': { assign: 'panel', groups: [{ variance: ANYONE }, drifting(ANYONE, ANYONE)] },
  '6-1': shocked(0.05, 4.5),
  '6-2': shocked(0.2, 4.5),
  '6-3': shocked(0.05, 6.5),
  '6-4': shocked(0.2, 6.5),
  '7-1': outlying(0.05, 0.05),
  '7-2': outlying(0.05, 0),
  '7-3': outlying(0, 0.05),
  '7-4': outlying(sometimes(0.2, 0.05, 0), sometimes(0.2, 0.05, 0)),
}
