import { Background } from '../background.js'
import { byId, element, grouped, messageOf } from '../dom.js'
import { DEFAULTS, type Settings } from '../settings.js'
import { scenarioFor } from '../simulate/scenarios.js'
import type { Finish, RaceJob } from './worker.js'

const WARM_UP_DRAWS = 10
const CLOCK_MS = 50

const toggle = byId('race-toggle')
const verdict = byId('race-verdict')
const seconds = (milliseconds: number): string => `${(milliseconds / 1000).toFixed(2)} s`

class Lane {
  readonly background = new Background<RaceJob, Finish>('race-worker.js')
  private readonly bar: HTMLProgressElement
  private readonly caption: HTMLElement

  constructor(private readonly engine: RaceJob['engine']) {
    const lane = byId(`lane-${engine}`)
    this.bar = lane.querySelector('progress') as HTMLProgressElement
    this.caption = lane.querySelector('span') as HTMLElement
  }

  reset(caption: string): void {
    this.background.cancel()
    this.bar.value = 0
    this.caption.textContent = caption
  }

  /** Loading and compiling stay off the clock. */
  warmUp(settings: Settings): Promise<Finish | undefined> {
    this.reset('Warming up…')
    return this.background.run({ engine: this.engine, scenario: scenarioFor(settings, WARM_UP_DRAWS) })
  }

  async race(settings: Settings): Promise<Finish | undefined> {
    const started = performance.now()
    const clock = setInterval(
      () => (this.caption.textContent = seconds(performance.now() - started)),
      CLOCK_MS,
    )
    const job = { engine: this.engine, scenario: scenarioFor(settings, settings.laps) }
    const finish = await this.background
      .run(job, (fraction) => (this.bar.value = fraction))
      .finally(() => clearInterval(clock))
    if (finish !== undefined) {
      const rate = grouped((1000 * settings.laps) / finish.milliseconds)
      this.caption.textContent = `${seconds(finish.milliseconds)} · ${rate} replications a second`
    }
    return finish
  }
}

const lanes = [new Lane('wasm'), new Lane('reference')]
let settings = DEFAULTS
let isRunning = false

function showVerdict([wasm, reference]: Finish[]): void {
  const ratio = reference.milliseconds / wasm.milliseconds
  const winner = ratio >= 1 ? 'WebAssembly' : 'The reference'
  const gap = Math.max(...wasm.figures.map((figure, i) => Math.abs(figure / reference.figures[i] - 1)))
  verdict.replaceChildren(
    element('strong', {}, `${winner} was ${Math.max(ratio, 1 / ratio).toFixed(1)} times as fast. `),
    `Over ${grouped(wasm.figures.length)} figures, the largest relative difference between the engines was ` +
      `${gap === 0 ? 0 : gap.toExponential(1)}. The times are this device's, and vary with what else it is doing.`,
  )
}

function setRunning(running: boolean): void {
  isRunning = running
  toggle.textContent = running ? 'Stop' : 'Start the race'
}

function reset(): void {
  for (const lane of lanes) lane.reset('')
  verdict.replaceChildren()
  setRunning(false)
}

async function start(): Promise<void> {
  reset()
  setRunning(true)
  try {
    if ((await Promise.all(lanes.map((lane) => lane.warmUp(settings)))).includes(undefined)) return
    const finishes = await Promise.all(lanes.map((lane) => lane.race(settings)))
    if (!finishes.every((finish) => finish !== undefined)) return
    showVerdict(finishes)
    setRunning(false)
  } catch (error) {
    reset()
    verdict.textContent = `The race failed. ${messageOf(error)}`
  }
}

toggle.addEventListener('click', () => (isRunning ? reset() : void start()))

export const raceView = {
  enter(next: Settings): void {
    settings = next
    reset()
  },
  leave: reset,
}
