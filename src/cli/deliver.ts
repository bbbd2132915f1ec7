import { InputError } from '../errors.js'
import { createAtomicFile } from '../node/atomic-file.js'
import { STANDARD_STREAM, isSameFile } from '../node/file-source.js'
import { printable } from '../report/printable.js'
import { stdout } from './terminal.js'

export interface OutputFlags {
  json?: boolean
  out?: string
}

/** The ways to show one result. */
export interface Renderings {
  json: unknown
  text(): string
  csv(): string
}

export function checkOutputFlags({ out, json }: OutputFlags, inputs: (string | undefined)[]): void {
  if (out === undefined) return
  if (out === '') throw new InputError('--out', 'names no file', 'Give a path')
  if (out === STANDARD_STREAM && json)
    throw new InputError('--out', 'stdout is taken by --json', 'Give a path')
  if (/\.(xlsx?|json|html)$/i.test(out))
    throw new InputError('--out', 'writes CSV', 'Give a name that ends in .csv')
  if (inputs.some((input) => input !== undefined && isSameFile(input, out))) {
    throw new InputError('--out', `${out} is also the input, and would be overwritten`, 'Choose another name')
  }
}

/** Computes a result and writes it as the flags ask. A bad path fails before the work starts. */
export async function deliver(
  flags: OutputFlags,
  inputs: string[],
  compute: () => Promise<Renderings>,
): Promise<void> {
  checkOutputFlags(flags, inputs)
  const { out, json } = flags
  const file = out === undefined || out === STANDARD_STREAM ? undefined : await createAtomicFile(out)
  try {
    const result = await compute()
    await file?.write(result.csv())
    await file?.close()
    if (json) await stdout.write(`${printable(JSON.stringify(result.json))}\n`)
    else await stdout.write(out === STANDARD_STREAM ? result.csv() : result.text())
  } finally {
    await file?.discard()
  }
}
