import { InputError } from '../errors.js'
import { isRecord, quote } from '../validate.js'
import { findMethod } from './catalogue.js'

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

/** `name`, `name:key=value,key=value` or JSON, as an unchecked object. Inner methods stay text. */
export function parseSpecText(typed: string, place: string): unknown {
  const text = typed.trim()
  if (text.startsWith('{')) return parseJson(text, place)
  const colon = text.indexOf(':')
  const name = (colon < 0 ? text : text.slice(0, colon)).trim()
  const options = findMethod(name)?.options
  if (colon < 0 || options === undefined) return { method: name }
  const spec = new Map<string, unknown>([['method', name]])
  for (const setting of splitOutsideBrackets(text.slice(colon + 1), ',', place)) {
    const equals = setting.indexOf('=')
    if (equals < 0)
      throw new InputError(place, `${quote(setting)} has no value`, 'Write options as key=value')
    const key = setting.slice(0, equals).trim()
    const value = setting.slice(equals + 1).trim()
    if (spec.has(key)) throw new InputError(place, `${quote(key)} is given twice`)
    const option = Object.hasOwn(options, key) ? options[key] : undefined
    if (option === undefined || 'rule' in option) spec.set(key, parseValue(value))
    else if (option.holds === 'method') spec.set(key, unwrap(value))
    else spec.set(key, splitOutsideBrackets(value, '+', place).map(unwrap))
  }
  return Object.fromEntries(spec)
}

/** The converse, for a spec that has been checked. */
export function formatSpec(spec: unknown): string {
  if (!isRecord(spec)) return String(spec)
  const { method, ...options } = spec
  const settings = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(
      ([key, value]) =>
        `${key}=${Array.isArray(value) ? value.map(formatValue).join('+') : formatValue(value)}`,
    )
  return settings.length === 0 ? String(method) : `${String(method)}:${settings.join(',')}`
}

function formatValue(value: unknown): string {
  const text = formatSpec(value)
  return text.includes(':') ? `(${text})` : text
}

function parseJson(text: string, place: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new InputError(place, `is not valid JSON (${(error as Error).message})`)
  }
}

function parseValue(text: string): unknown {
  if (text === 'true' || text === 'false') return text === 'true'
  return NUMBER.test(text) ? Number(text) : text
}

function unwrap(text: string): string {
  const trimmed = text.trim()
  return trimmed.startsWith('(') && trimmed.endsWith(')') ? trimmed.slice(1, -1) : trimmed
}

function splitOutsideBrackets(text: string, separator: string, place: string): string[] {
  const parts: string[] = []
  let depth = 0
  let start = 0
  for (let i = 0; i < text.length && depth >= 0; i++) {
    if ('({['.includes(text[i])) depth++
    else if (')}]'.includes(text[i])) depth--
    else if (text[i] === separator && depth === 0) {
      parts.push(text.slice(start, i))
      start = i + 1
    }
  }
  if (depth !== 0) throw new InputError(place, 'its brackets do not match')
  return [...parts, text.slice(start)]
}
