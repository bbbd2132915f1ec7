import type { SimulatedMethod, SimulationCase, SimulationResult } from '../../../simulate/result.js'
import type { Scenario } from '../../../simulate/scenario.js'
import { stretches } from '../charts/thin.js'
import { answer, aside, folded, hint, part, section } from '../page/blocks.js'
import { toDocument } from '../page/document.js'
import { markup, named, sentences, type Content, type Markup } from '../page/markup.js'
import { comparedWith, count, countOrNone, isLevel, ratioText } from '../page/wording.js'
import { REACH, caseSections, rankedMethods } from './case.js'
import { overallOrder, settingOf, sweepSection } from './sweep.js'

const MOST_IN_DETAIL = 6

/** The sum of two standard errors bounds that of the difference, however the two are correlated. */
function isClearLead(first: SimulatedMethod, second: SimulatedMethod): boolean {
  return (
    !isLevel(second.relativeMse / first.relativeMse) &&
    second.relativeMse - first.relativeMse >
      REACH * (first.relativeMseStandardError + second.relativeMseStandardError)
  )
}

function caseAnswer(own: SimulationCase, description: Content): Markup {
  const [best, second] = rankedMethods(own) as [SimulatedMethod, SimulatedMethod?]
  const { relativeMse: ratio, relativeMseStandardError: error } = best
  const isMean = best.spec.method === 'mean'
  const isClear = Math.abs(ratio - 1) > REACH * error
  const noise = isClear ? 'more than the noise of the simulation' : 'within the noise of the simulation'
  const lead = sentences(
    second
      ? markup`In this world, ${named(best.method)} does best${ratio > 1 && ' of those run'}:`
      : markup`In this world, ${named(best.method)} was the only method run:`,
    isMean
      ? 'it is the plain average.'
      : `its mean squared error is ${comparedWith(ratio)} the plain average's${error > 0 && !isLevel(ratio) ? `, which is ${noise}` : ''}.`,
    Number.isNaN(error)
      ? 'One draw cannot tell that from luck.'
      : second &&
          markup`Its lead over ${named(second.method)} ${isClearLead(best, second) ? 'is clear' : 'could be noise: more draws would tell'}.`,
  )
  return answer(
    lead,
    [
      [ratioText(ratio), 'MSE relative to the average'],
      error > 0 && [`± ${ratioText(REACH * error, 4)}`, '95% margin'],
    ],
    description,
  )
}

function sweepAnswer(cases: SimulationCase[], description: Content): Markup {
  const [{ k, ratio }] = overallOrder(cases)
  const rankings = cases.map((own) => ({ own: own.results[k], ranked: rankedMethods(own) }))
  const wins = rankings.filter(({ own, ranked }) => own === ranked[0])
  const clear = wins.filter(({ own, ranked }) => ranked.length > 1 && isClearLead(own, ranked[1]))
  const { method, spec } = cases[0].results[k]
  const lead = sentences(
    markup`Over the ${count(cases.length, 'case')}, ${named(method)} does best${ratio > 1 && ' of those run'}:`,
    spec.method === 'mean'
      ? 'it is the plain average.'
      : `its mean squared error is ${comparedWith(ratio)} the plain average's, as a geometric mean.`,
    cases[0].results.length > 1 &&
      `It comes first in ${countOrNone(wins.length)} of them, and in ${countOrNone(clear.length)} by more than the noise of the simulation.`,
  )
  return answer(
    lead,
    [
      [ratioText(ratio), 'MSE relative to the average'],
      [`${wins.length} of ${cases.length}`, 'cases won'],
    ],
    description,
  )
}

function sweepBody(cases: SimulationCase[], description: Content): Content {
  const shown = stretches(cases.length, MOST_IN_DETAIL).map(([k]) => cases[k])
  return [
    sweepAnswer(cases, description),
    sweepSection(cases),
    shown.length < cases.length &&
      aside(`In detail: ${shown.length} of the ${count(cases.length, 'case')}, evenly spaced.`),
    shown.map((own) => part(settingOf(own), caseSections(own), false)),
  ]
}

function scenarioSection(scenario: Scenario): Markup {
  const lines = JSON.stringify(scenario, null, 2).split('\n')
  const listing = markup`<pre tabindex="0">${lines.map((line) => markup`${line}\n`)}</pre>`
  return section('Scenario', folded('As JSON, to run it again', listing))
}

export function simulationPage(
  { seed, draws, repeats, cases }: SimulationResult,
  { title = 'Simulation', scenario }: { title?: string; scenario?: Scenario },
): string {
  const about = typeof scenario?.description === 'string' && hint(scenario.description)
  return toDocument({
    title,
    facts: [
      count(draws * repeats, 'replication') +
        (repeats > 1 ? ` (${count(draws, 'draw')} of ${count(repeats, 'repeat')})` : ''),
      count(cases[0].results.length, 'method'),
      cases.length > 1 ? count(cases.length, 'case') : settingOf(cases[0]),
      `seed ${seed}`,
    ],
    body: [
      cases.length > 1 ? sweepBody(cases, about) : [caseAnswer(cases[0], about), caseSections(cases[0])],
      scenario && scenarioSection(scenario),
    ],
  })
}
