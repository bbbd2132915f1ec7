import type { FileReportOptions } from 'blendcast/report'
import { byId, element } from '../dom.js'

type Kind = 'text' | 'count' | 'lines' | 'file' | 'switch' | Record<string, string>

/** `kind` may be the choices, each with its label. `example` shows while the field is empty. */
type Field = [key: keyof FileReportOptions, label: string, kind: Kind, example?: string]

const GROUPS: Record<string, Field[]> = {
  Combining: [
    ['methods', 'Methods', 'lines', 'one a line, such as after:window=24'],
    ['delay', 'Delay, in rows', 'count', 'by the file, else 1'],
    ['burnIn', 'Unscored rows', 'count', '0'],
    ['pool', 'Several series', 'switch'],
  ],
  'Columns, if their names do not tell': [
    ['time', 'Period', 'text'],
    ['actual', 'Outcome', 'text'],
    ['forecaster', 'Who', 'text'],
    ['forecast', 'Forecast', 'text'],
    ['origin', 'When made', 'text'],
    ['cutoff', 'Known up to', 'text'],
    ['target', 'Period forecast', 'text'],
    ['horizon', 'Horizon', 'text'],
    ['series', 'Series', 'lines', 'one a line'],
    ['exclude', 'Leave out', 'lines', 'one a line'],
    ['where', 'Only rows where', 'lines', 'column=value'],
    ['actuals', 'Outcomes file', 'file'],
  ],
  'Format, if it is not detected': [
    ['dateOrder', 'Dates', { dmy: 'day first (dmy)', mdy: 'month first (mdy)', ymd: 'year first (ymd)' }],
    ['decimal', 'Decimal mark', { '.': 'point: 1,234.5', ',': 'comma: 1.234,5' }],
    ['delimiter', 'Delimiter', 'text', 'one character, or tab'],
    ['encoding', 'Encoding', 'text', 'such as shift_jis'],
    ['sheet', 'Sheet', 'text'],
    ['headerLine', 'Header', 'count', 'its line number'],
    ['missing', 'Means missing', 'lines', 'one a line, such as -999'],
  ],
}
const FIELDS = Object.values(GROUPS).flat()

const form = byId<HTMLFormElement>('options-form')
const controlOf = (key: string): HTMLInputElement => form.elements.namedItem(key) as HTMLInputElement

/** Messages name the command's flags, so each field shows its own. */
function flagOf(key: string): string {
  return key === 'methods' ? '--method' : `--${key.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`
}

function createControl([name, , kind, placeholder = '']: Field): HTMLElement {
  if (kind === 'lines') return element('textarea', { name, placeholder, rows: 2, spellcheck: false })
  if (kind === 'count') return element('input', { name, placeholder, type: 'number', min: '0' })
  if (kind === 'text' || kind === 'file')
    return element('input', { name, placeholder, type: kind, spellcheck: false, autocapitalize: 'off' })
  const choices =
    kind === 'switch' ? { '': 'each learns alone', yes: 'all learn together' } : { '': 'detect', ...kind }
  const options = Object.entries(choices).map(([value, label]) => new Option(label, value))
  return element('select', { name }, ...options)
}

export function createOptionFields(): void {
  const labelled = (field: Field): HTMLElement => {
    const caption = element('span', {}, `${field[1]} `, element('code', {}, flagOf(field[0])))
    return element('label', {}, caption, createControl(field))
  }
  for (const [heading, fields] of Object.entries(GROUPS))
    byId('option-fields').append(
      element('fieldset', {}, element('legend', {}, heading), ...fields.map(labelled)),
    )
}

function toCondition(line: string): { column: string; value: string } {
  const equals = line.indexOf('=')
  if (equals < 0) throw new Error(`--where: "${line}" has no value. Write it as column=value.`)
  return { column: line.slice(0, equals).trim(), value: line.slice(equals + 1).trim() }
}

function valueOf([key, , kind]: Field): unknown {
  const control = controlOf(key)
  const text = control.value.trim()
  if (text === '') return undefined
  if (kind === 'file') return control.files?.[0]
  if (kind === 'count') return Number(text)
  if (kind === 'switch') return true
  if (kind !== 'lines') return text
  const lines = text.split(/\s*\n\s*/)
  return key === 'where' ? lines.map(toCondition) : lines
}

/** The library checks the values. */
export function chosenOptions(): FileReportOptions {
  return Object.fromEntries(FIELDS.map((field) => [field[0], valueOf(field)]))
}

/** Marks the fields that a message points to, which the form then shows alone, and gives the first of them. */
export function suggestFields(message: string): HTMLElement | undefined {
  const flags: string[] = message.match(/--[a-z-]+/g) ?? []
  const place = /^(\w+)[ :[]/.exec(message)?.[1]
  const named = FIELDS.filter(
    ([key]) => flags.includes(flagOf(key)) || [key, flagOf(key).slice(2)].includes(place ?? ''),
  )
  for (const field of FIELDS)
    controlOf(field[0]).closest('label')?.classList.toggle('suggested', named.includes(field))
  return named[0] && controlOf(named[0][0])
}
