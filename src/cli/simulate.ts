import { InputError } from '../errors.js'
import { readJsonDocument } from '../io/json-document.js'
import type { Remarks } from '../io/options.js'
import { openSource } from '../node/file-source.js'
import { periodsCsv, scoresCsv } from '../report/simulation-csv.js'
import { describeSimulation } from '../report/simulation-text.js'
import { checkScenarioKeys, planScenario } from '../simulate/plan.js'
import type { Scenario } from '../simulate/scenario.js'
import { deliver, titleFor, type OutputFlags } from './deliver.js'
import { simulateWithProgress, type RunFlags } from './long-run.js'
import { say } from './terminal.js'

export interface SimulateFlags extends RunFlags, OutputFlags {
  draws?: number
  repeats?: number
  seed?: number
  byPeriod?: boolean
}

/** The file's scenario with the flags' overrides, checked. */
async function readScenario(path: string, { draws, repeats, seed }: SimulateFlags): Promise<Scenario> {
  const source = await openSource(path)
  const remarks: Remarks = { notes: [], warnings: [] }
  const document = readJsonDocument(source, remarks)
  for (const warning of remarks.warnings) say(`Warning: ${warning}`)
  try {
    const written = checkScenarioKeys(document)
    const scenario = {
      ...written,
      draws: draws ?? written.draws,
      repeats: repeats ?? written.repeats,
      seed: seed ?? written.seed,
    }
    planScenario(scenario)
    return scenario as Scenario
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${source.name}, ${error.place}`, error.problem, error.fix)
      : error
  }
}

export async function runSimulate(path: string, flags: SimulateFlags): Promise<void> {
  if (flags.byPeriod && flags.out === undefined)
    throw new InputError('--by-period', 'needs --out', 'Add --out FILE.csv')
  await deliver(flags, [path], async () => {
    const scenario = await readScenario(path, flags)
    const [result] = await simulateWithProgress([scenario], flags)
    return {
      json: result,
      text: () => describeSimulation(result),
      csv: () => (flags.byPeriod ? periodsCsv(result) : scoresCsv(result)),
      html: async () =>
        (await import('../report/html/simulate/page.js')).simulationPage(result, {
          title: titleFor(path),
          scenario,
        }),
    }
  })
}
