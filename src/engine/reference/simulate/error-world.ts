import type { ErrorWorldPlan } from '../../world-plan.js'
import { pick, sampleFrom } from '../random/distribution.js'
import type { Random } from '../random/random.js'
import { correlate } from './correlation.js'
import { Group } from './group.js'
import { drawPath } from './path.js'
import type { Generator } from './world.js'

function drawGroups(plan: ErrorWorldPlan, random: Random): Group[] {
  const members = plan.groups.map((): number[] => [])
  let toss = 0
  for (let j = 0; j < plan.forecasters; j++) {
    if (plan.assign === 'fixed') toss = (j + 0.5) / plan.forecasters
    else if (j === 0 || plan.assign === 'random') toss = random.uniform()
    members[pick(plan.groups, toss)].push(j)
  }
  return plan.groups.flatMap((group, g) =>
    members[g].length > 0 ? new Group(group, members[g], plan, random) : [],
  )
}

/** actual = signal + shock; forecast = signal + bias + spread × noise (Zhao, equations 9 and 10). */
export function drawErrorWorld(plan: ErrorWorldPlan, parameters: Random): Generator {
  const { forecasters: width, periods, correlation } = plan
  const { mean, scale, persistence } = plan.signal
  const groups = drawGroups(plan, parameters)
  const correlations = correlation && drawPath(correlation, correlation.cells, periods, parameters)
  const signals = new Float64Array(periods)
  const noise = new Float64Array(periods * width)
  const isAbsent = new Uint8Array(width)

  return (panel, random) => {
    for (let t = 0, state = 0; t < periods; t++) {
      state =
        t === 0
          ? random.normal()
          : persistence * state + Math.sqrt(1 - persistence * persistence) * random.normal()
      signals[t] = scale * state + mean
    }
    for (let t = 0; t < periods; t++) panel.actual[t] = signals[t] + sampleFrom(plan.shock, random)
    for (let i = 0; i < noise.length; i++) noise[i] = sampleFrom(plan.noise, random)
    for (let t = 0, cell = 0; t < periods; t++) {
      const values = noise.subarray(t * width, (t + 1) * width)
      if (correlations) correlate(values, correlations[t])
      for (const group of groups) group.forecast(values, signals[t], t, random)
      for (const group of groups) group.addShock(values, random)
      for (const group of groups) group.markAbsent(isAbsent, t, random)
      // If everyone would be absent, one forecaster chosen at random answers.
      if (!isAbsent.includes(0)) isAbsent[Math.floor(random.uniform() * width)] = 0
      for (let j = 0; j < width; j++) {
        if (isAbsent[j]) continue
        panel.forecasts[cell] = values[j]
        panel.columns[cell++] = j
      }
      panel.starts[t + 1] = cell
    }
  }
}
