import { byId, grouped } from './dom.js'
import { CHOICES, DEFAULTS, RANGES, parseSettings, type Settings } from './settings.js'
import { SCENARIOS } from './simulate/scenarios.js'

/** A slider in motion restarts the run only when it pauses. */
const PAUSE_MS = 120

const form = byId<HTMLFormElement>('settings')
const control = (name: string): HTMLInputElement => form.elements.namedItem(name) as HTMLInputElement

function showCaptions(): void {
  for (const output of form.querySelectorAll('output'))
    output.value = (output.previousElementSibling as HTMLInputElement).value
  byId('story').textContent = SCENARIOS[control('scenario').value as Settings['scenario']].story
}

export function showSettings(settings: Settings): void {
  for (const [name, value] of Object.entries(settings)) control(name).value = String(value)
  showCaptions()
}

export function startSettingsForm(onChange: (settings: Settings) => void): void {
  for (const [name, range] of Object.entries(RANGES)) Object.assign(control(name), range)
  for (const [name, choices] of Object.entries(CHOICES)) {
    const labelOf = (choice: string | number): string =>
      typeof choice === 'number' ? grouped(choice) : SCENARIOS[choice as Settings['scenario']].title
    control(name).append(...choices.map((choice) => new Option(labelOf(choice), String(choice))))
  }
  let timer: ReturnType<typeof setTimeout> | undefined
  const announce = (): void => {
    if (!form.reportValidity()) return
    // Through a number, since a number field also accepts the likes of 1e3.
    const textOf = (name: string): string =>
      name === 'seed' ? String(control(name).valueAsNumber) : control(name).value
    onChange(
      parseSettings(
        Object.keys(DEFAULTS)
          .map((name) => `${name}=${textOf(name)}`)
          .join('&'),
      ).settings,
    )
  }
  form.addEventListener('submit', (event) => event.preventDefault())
  form.addEventListener('input', ({ target }) => {
    showCaptions()
    clearTimeout(timer)
    // A field that has been emptied is about to be filled.
    if ((target as HTMLInputElement).value !== '') timer = setTimeout(announce, PAUSE_MS)
  })
}
