import { replayWeights } from '../../../backtest/weight-path.js'
import type { CombiningEngine, Weighting } from '../../../engine/engine.js'
import type { ForecastFile } from '../../../io/read.js'
import { prepareSeries, type Run, type WatcherFor } from '../../../io/series/prepare.js'
import type { SeriesName } from '../../../io/series/split.js'
import type { Plan } from '../../../methods/catalogue.js'
import { formatFor } from '../../columns.js'
import { combineSeries } from '../../combined.js'
import { scoreName } from '../../ranking-text.js'
import type { RunLog } from '../../run-log.js'
import type { Summary } from '../../summary.js'
import { Overview, type Contest } from '../overview.js'
import { alert, aside } from '../page/blocks.js'
import { toDocument } from '../page/document.js'
import { count } from '../page/wording.js'
import { seriesFacts, seriesSections } from './series.js'
import type { Subject } from './subject.js'
import { lossInWords } from './verdict.js'

/** A file after all its series have been combined. */
interface CombinedFile {
  file: ForecastFile
  run: Run
  log: RunLog
  /** At least one. */
  summaries: readonly Summary[]
}

/** The warnings after which the scores cannot be trusted. */
const HINDSIGHT = /^--delay \d+ looks ahead|made after the period|learns its outcome too early/

/** Two series can share an id, if a name has a slash in it. */
const keyOf = ({ key }: SeriesName): string => JSON.stringify(key)

/** A run keeps no more of a series than its summary, so the few that are drawn are combined again. */
export function subjectsOf(
  engine: CombiningEngine,
  file: ForecastFile,
  run: Run,
  wanted: readonly SeriesName[],
): Subject[] {
  const pooled = new Map(wanted.map((name) => [keyOf(name), new Map<Plan, [number, Weighting][]>()]))
  const watcherFor: WatcherFor = (name) => {
    const byPlan = pooled.get(keyOf(name))
    return (
      byPlan &&
      ((plan, t, weighting) => (byPlan.get(plan) ?? byPlan.set(plan, []).get(plan))?.push([t, weighting]))
    )
  }
  const subjects = new Map<string, Subject>()
  for (const ready of prepareSeries(engine, file, run, watcherFor)) {
    const byPlan = pooled.get(keyOf(ready))
    if (byPlan === undefined || 'error' in ready) continue
    const { panel, delay } = ready
    const settings = { ...run.settings, delay }
    subjects.set(keyOf(ready), {
      panel,
      settings,
      result: combineSeries(engine, run, ready).result,
      isPooled: run.isPooled,
      replay(plan, watch) {
        const seen = byPlan.get(plan)
        if (seen === undefined) replayWeights(engine, panel, plan, settings, watch)
        else for (const [t, weighting] of seen) watch(t, weighting)
      },
    })
    if (subjects.size === wanted.length) break
  }
  return wanted.map((name) => subjects.get(keyOf(name)) as Subject)
}

function contestOf({ run: { settings }, summaries }: CombinedFile): Contest {
  const methods = settings.methods.map(({ label }) => label)
  return {
    methods,
    preferred: methods.includes('auto') ? methods.indexOf('auto') : undefined,
    rivals: settings.methods.filter(({ spec }) => spec.method !== 'mean').length,
    loss: { long: lossInWords(settings.loss), short: scoreName(settings.loss) },
    standings: summaries.map(({ id, standings, latest, open }) => {
      // As in the text, all methods are compared on the same series.
      const compared = standings.every(({ relativeLoss }) => Number.isFinite(Math.log(relativeLoss)))
        ? standings
        : []
      return {
        id,
        ratios: compared.map(({ relativeLoss }) => relativeLoss),
        pValues: compared.map(({ pValue }) => pValue),
        next: (k) =>
          Number.isFinite(open[k])
            ? { period: latest.period, text: formatFor([open[k]])(open[k]) }
            : undefined,
      }
    }),
  }
}

/** A file cannot show whether each day was forecast at once, but if it was, the answer is wrong. */
function withinDayCaution({ file, run }: CombinedFile): string[] {
  return run.isDelayGiven
    ? []
    : file.notes.filter((note) => note.startsWith('If a whole day is forecast at once'))
}

export function filePage(engine: CombiningEngine, combined: CombinedFile, title: string): string {
  const { file, run, log, summaries } = combined
  const warnings = log.warnings()
  const top = alert([...warnings.filter((text) => HINDSIGHT.test(text)), ...withinDayCaution(combined)])
  const page = { title, warnings: warnings.filter((text) => !HINDSIGHT.test(text)), notes: log.notes() }
  const skipped = log.skipped.length > 0 && `${count(log.skipped.length, 'series')} skipped`
  if (summaries.length === 1) {
    const [subject] = subjectsOf(engine, file, run, summaries)
    const facts = [summaries[0].id ?? '', ...seriesFacts(subject), skipped]
    return toDocument({ ...page, facts, body: [top, seriesSections(subject)] })
  }
  const overview = new Overview(contestOf(combined))
  const shown = [...overview.inDetail().keys()]
  const subjects = subjectsOf(
    engine,
    file,
    run,
    shown.map((s) => summaries[s]),
  )
  const sections = overview.sections((s) => {
    const subject = subjects[shown.indexOf(s)]
    return [aside(seriesFacts(subject).join(' · ')), seriesSections(subject)]
  })
  return toDocument({
    ...page,
    facts: [
      count(summaries.length, 'series'),
      run.isPooled ? 'weights pooled' : 'each combined on its own',
      skipped,
    ],
    body: [top, sections],
  })
}
