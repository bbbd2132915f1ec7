import { InputError, within } from '../errors.js'
import { readJsonDocument } from '../io/json-document.js'
import type { Remarks } from '../io/options.js'
import { openSource } from '../node/file-source.js'
import { periodsCsv, scoresCsv } from '../report/simulation-csv.js'
import { describeSimulation } from '../report/simulation-text.js'
import { checkScenarioKeys } from '../simulate/plan.js'
import type { Scenario } from '../simulate/scenario.js'
import { planWorkload, resultsOf, type Workload } from '../simulate/workload.js'
import { deliver, titleFor, type OutputFlags } from './deliver.js'
import { checkRunFlags, refuseUnguardedDays, runWorkload, type RunFlags } from './run-workload.js'
import { sayWarnings } from './terminal.js'

export interface SimulationOutputFlags extends OutputFlags {
  byPeriod?: boolean
}

export interface SimulateFlags extends RunFlags, SimulationOutputFlags {
  draws?: number
  repeats?: number
  seed?: number
}

/** The file's scenario with the flags' overrides, checked. */
async function readWorkload(path: string, flags: SimulateFlags): Promise<Workload> {
  const { draws, repeats, seed, precision } = flags
  const source = await openSource(path)
  const remarks: Remarks = { notes: [], warnings: [] }
  const document = readJsonDocument(source, remarks)
  sayWarnings(remarks.warnings)
  return within(source.name, () => {
    const written = checkScenarioKeys(document)
    const scenario = {
      ...written,
      draws: draws ?? written.draws,
      repeats: repeats ?? written.repeats,
      seed: seed ?? written.seed,
      precision: precision ?? written.precision,
    }
    const workload = planWorkload(flags.engine, [scenario], flags.shard)
    refuseUnguardedDays(workload, flags)
    return { ...workload, title: titleFor(path) }
  })
}

export function checkByPeriod({ byPeriod, out }: SimulationOutputFlags): void {
  if (byPeriod && out === undefined) throw new InputError('--by-period', 'needs --out', 'Add --out FILE.csv')
}

export function deliverSimulation(finished: Workload, flags: SimulationOutputFlags): Promise<void> {
  const [result] = resultsOf(finished)
  return deliver(flags, [], async () => ({
    json: result,
    text: () => describeSimulation(result),
    csv: () => (flags.byPeriod ? periodsCsv(result) : scoresCsv(result)),
    html: async () =>
      (await import('../report/html/simulate/page.js')).simulationPage(result, {
        title: finished.title ?? 'Simulation',
        scenario: finished.scenarios[0] as Scenario,
      }),
  }))
}

export async function runSimulate(path: string, flags: SimulateFlags): Promise<void> {
  await checkRunFlags(flags, [path])
  checkByPeriod(flags)
  const finished = await runWorkload(await readWorkload(path, flags), flags)
  if (flags.shard === undefined) await deliverSimulation(finished, flags)
}
