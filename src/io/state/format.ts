import * as v from 'valibot'
import { InputError } from '../../errors.js'
import { pinned, resolveMethod } from '../../methods/resolve.js'
import { isUsable } from '../../panel/values.js'
import { isRecord, quote, wholeNumber } from '../../validate.js'
import type { Learning } from './learning.js'
import { ROLES, seriesNames, type Label, type Ledger, type LedgerRow } from './ledger.js'

const FORMAT = 'blendcast-state'
const VERSION = 1
const RESTORE = 'Restore an earlier copy, or remove it and give the whole history once'

/** docs/state.md describes the file. */
export interface State extends Learning {
  /** Whether any file had a horizon 0, even in rows that --where left out. */
  hasHorizonZero: boolean
  forecasts: Ledger
  /** From --actuals. */
  outcomes: Ledger | null
}

// Rows are checked by hand: a schema would copy millions of them.
const ledgerSchema = v.object({
  labels: v.array(v.object({ role: v.picklist(ROLES), name: v.string() })),
  actual: v.nullable(v.string()),
  forecasts: v.array(v.string()),
  rows: v.custom<LedgerRow[]>((rows) => Array.isArray(rows) && rows.length > 0),
})

const stateSchema = v.object({
  methods: v.pipe(
    v.array(v.object({ label: v.string(), spec: v.unknown(), recipe: v.optional(v.unknown()) })),
    v.minLength(1),
  ),
  delay: v.nullable(wholeNumber(1).schema),
  train: v.nullable(wholeNumber(1).schema),
  pool: v.boolean(),
  hasHorizonZero: v.boolean(),
  forecasts: ledgerSchema,
  outcomes: v.nullable(ledgerSchema),
})

export function parseState(text: string, name: string): State {
  const damaged = (what: string): InputError => new InputError(name, `is damaged: ${what}`, RESTORE)
  const json = parseJson(text)
  if (json === undefined && (text.trim() === '' || text.includes(FORMAT)))
    throw damaged('it is not complete JSON')
  if (!isRecord(json) || json.format !== FORMAT) {
    throw new InputError(name, 'is not a blendcast state', 'Give --state a new path, or one that it wrote')
  }
  if (!Number.isInteger(json.version)) throw damaged(`its version is ${quote(json.version)}, not a number`)
  if (json.version !== VERSION) {
    const problem = `has format version ${quote(json.version)}, and this release reads version ${VERSION}`
    throw new InputError(name, problem, 'Upgrade blendcast')
  }
  const parsed = v.safeParse(stateSchema, json, { abortEarly: true })
  if (!parsed.success) throw damaged(`${v.getDotPath(parsed.issues[0])} is missing or wrong`)
  const { methods, delay, train, ...rest } = parsed.output
  const { forecasts, outcomes } = rest
  const fault =
    faultIn(forecasts, 'forecasts') ??
    (outcomes && (faultIn(outcomes, 'outcomes') ?? misfit(outcomes, forecasts)))
  if (fault) throw damaged(fault)
  const resolved = methods.map(({ label, spec }, k) => ({
    ...resolveMethod(spec, `${name}, methods[${k}]`),
    label,
  }))
  const redefined = resolved.filter(
    ({ spec }, k) => JSON.stringify(pinned(spec)) !== JSON.stringify(methods[k].recipe),
  )
  return {
    ...rest,
    methods: resolved,
    redefined: redefined.map(({ label }) => label),
    delay: delay ?? undefined,
    train: train ?? undefined,
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

function faultIn({ labels, forecasts, rows }: Ledger, place: string): string | undefined {
  if (!isInOrder(labels)) return `${place}.labels are not in their order, or lack the time`
  const isLong = labels.at(-1)?.role === 'forecaster'
  if (new Set(forecasts).size < forecasts.length || (isLong && forecasts.length !== 1)) {
    return `${place}.forecasts does not name each column once`
  }
  const width = labels.length + 1 + forecasts.length
  const fits = (cell: unknown, j: number): boolean =>
    j < labels.length ? typeof cell === 'string' : cell === null || isUsable(cell)
  const bad = rows.findIndex((row) => !Array.isArray(row) || row.length !== width || !row.every(fits))
  return bad < 0 ? undefined : `${place}.rows[${bad}] does not fit the columns`
}

function isInOrder(labels: Label[]): boolean {
  const roles = labels.map(({ role }) => role).join(' ')
  return /^(series )*time( origin| cutoff)?( target)?( horizon)?( forecaster)?$/.test(roles)
}

function misfit(outcomes: Ledger, forecasts: Ledger): string | undefined {
  const names = seriesNames(outcomes)
  const fits =
    outcomes.actual !== null &&
    outcomes.forecasts.length === 0 &&
    outcomes.labels.length === names.length + 1 &&
    names.every((name) => seriesNames(forecasts).includes(name))
  return fits ? undefined : 'the columns of outcomes do not fit those of forecasts'
}

/** In pieces, with a line for each row, so that the file is easy to search and to compare. */
export function* formatState(state: State): Iterable<string> {
  const { methods, delay = null, train = null, pool, hasHorizonZero, forecasts, outcomes } = state
  const specs = methods.map(({ label, spec }) => ({ label, spec, recipe: pinned(spec) }))
  const head = { format: FORMAT, version: VERSION, methods: specs, delay, train, pool, hasHorizonZero }
  yield `${JSON.stringify(head).slice(0, -1)},\n"forecasts":`
  yield* formatLedger(forecasts)
  yield ',\n"outcomes":'
  yield* outcomes === null ? ['null'] : formatLedger(outcomes)
  yield '}\n'
}

const ROWS_PER_PIECE = 2000

function* formatLedger({ labels, actual, forecasts, rows }: Ledger): Iterable<string> {
  yield `${JSON.stringify({ labels, actual, forecasts }).slice(0, -1)},"rows":[\n`
  for (let from = 0; from < rows.length; from += ROWS_PER_PIECE) {
    const lines = rows.slice(from, from + ROWS_PER_PIECE).map((row) => JSON.stringify(row))
    yield (from === 0 ? '' : ',\n') + lines.join(',\n')
  }
  yield '\n]}'
}
