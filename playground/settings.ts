import { SCENARIOS } from './simulate/scenarios.js'

export const RANGES = {
  forecasters: { min: 2, max: 50, step: 1 },
  break: { min: 0, max: 4, step: 0.1 },
  window: { min: 2, max: 120, step: 1 },
  seed: { min: 0, max: 999_999_999, step: 1 },
}

export const CHOICES = {
  scenario: Object.keys(SCENARIOS),
  replications: [100, 1000, 10_000, 100_000, 1_000_000],
  laps: [20, 200, 1000, 5000],
}

export interface Settings extends Record<keyof typeof RANGES, number> {
  scenario: keyof typeof SCENARIOS
  replications: number
  /** The replications of a race. */
  laps: number
}

export const DEFAULTS: Settings = {
  scenario: 'bias',
  forecasters: 10,
  break: 2,
  window: 24,
  replications: 10_000,
  laps: 1000,
  seed: 1,
}

function read(key: keyof Settings, text: string): { value: unknown } | { expected: string } {
  if (key === 'scenario' || key === 'replications' || key === 'laps') {
    const value = CHOICES[key].find((choice) => String(choice) === text)
    return value === undefined ? { expected: `one of ${CHOICES[key].join(', ')}` } : { value }
  }
  const { min, max, step } = RANGES[key]
  const value = Number(text)
  const isOnStep = (step === 1 ? /^\d+$/ : /^\d+(\.\d)?$/).test(text)
  return isOnStep && value >= min && value <= max
    ? { value }
    : { expected: `from ${min} to ${max} in steps of ${step}` }
}

/** Whatever is wrong keeps its default, and gets a sentence. */
export function parseSettings(query: string): { settings: Settings; problems: string[] } {
  const settings = { ...DEFAULTS }
  const problems: string[] = []
  for (const [name, text] of new URLSearchParams(query)) {
    if (!Object.hasOwn(DEFAULTS, name)) {
      problems.push(`There is no setting "${name.slice(0, 40)}".`)
      continue
    }
    const key = name as keyof Settings
    const found = read(key, text)
    if ('value' in found) Object.assign(settings, { [key]: found.value })
    else
      problems.push(
        `${key} must be ${found.expected}, not "${text.slice(0, 40)}"; it is ${settings[key]} now.`,
      )
  }
  return { settings, problems }
}

/** Defaults are written too, so that a link keeps its meaning if they change. */
export function toQuery(settings: Settings): string {
  return String(new URLSearchParams(Object.entries(settings).map(([key, value]) => [key, String(value)])))
}
