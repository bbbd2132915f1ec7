import { byId, download, grouped, messageOf, showNotice } from '../dom.js'
import { DEFAULTS, type Settings } from '../settings.js'
import type { Batch } from './pool.js'
import { scenarioFor } from './scenarios.js'

const toggle = byId('simulate-toggle')
let settings = DEFAULTS
let running: AbortController | undefined
let redraw: (() => void) | undefined

function showProgress(word: string, done: number, total: number): string {
  const text = `${word} ${grouped(done)} of ${grouped(total)} replications`
  byId('simulate-status').textContent = text
  byId<HTMLProgressElement>('simulate-progress').value = done / total
  return text
}

async function start(): Promise<void> {
  running?.abort()
  const own = (running = new AbortController())
  const scenario = scenarioFor(settings, settings.replications)
  const history: Batch[] = []
  toggle.textContent = 'Stop'
  showProgress('Running:', 0, scenario.draws)
  try {
    // The engine and the plots are loaded only for those who come to this page.
    const [{ converge }, { showMethods, showResults }] = await Promise.all([
      import('./converge.js'),
      import('./results.js'),
    ])
    showMethods()
    // At least two, since one would mean the page's own thread.
    const threads = Math.max(2, navigator.hardwareConcurrency || 1)
    for await (const batch of converge(scenario, { signal: own.signal, threads })) {
      own.signal.throwIfAborted()
      history.push(batch)
      showProgress('Running:', batch.count, scenario.draws)
      redraw = () => showResults(history, scenario.draws)
      redraw()
    }
  } catch (error) {
    if (!own.signal.aborted) showNotice('page-problem', `The simulation failed. ${messageOf(error)}`)
  }
  if (running !== own) return
  running = undefined
  toggle.textContent = 'Run again'
  const done = history.at(-1)?.count ?? 0
  if (done === 0) {
    // What is on show belongs to earlier settings.
    redraw = undefined
    for (const id of ['curves', 'scores', 'convergence']) byId(id).replaceChildren()
  }
  const word = done === scenario.draws ? 'Finished' : 'Stopped at'
  byId('simulate-outcome').textContent = showProgress(word, done, scenario.draws)
}

toggle.addEventListener('click', () => (running ? running.abort() : void start()))
byId('download-scenario').addEventListener('click', () => {
  const text = JSON.stringify(scenarioFor(settings, settings.replications), null, 2)
  download('scenario.json', `${text}\n`, 'application/json')
})
addEventListener('resize', () => byId('curves').clientWidth > 0 && redraw?.())

export const simulateView = {
  enter(next: Settings): void {
    settings = next
    void start()
  },
  leave: (): void => running?.abort(),
}
