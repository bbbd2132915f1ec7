import { basename } from 'node:path'
import { InputError } from '../errors.js'
import { checkWritable, createAtomicFile, writeAtomically } from '../node/atomic-file.js'
import { STANDARD_STREAM, isSameFile } from '../node/file-source.js'
import { printable } from '../report/printable.js'
import { say, stdout } from './terminal.js'

export interface OutputFlags {
  json?: boolean
  out?: string
  report?: string
}

/** The ways to show one result. */
interface Renderings {
  json: unknown
  text(): string
  csv(): string
  /** Loads the plotting library, so it is called only for --report. */
  html?(): Promise<string>
}

function checkReportFlag(report: string, others: (string | undefined)[]): void {
  // A browser shows a file by its ending, and a slip such as `--report data.csv` must not cost the data.
  if (!/\.html?$/i.test(report))
    throw new InputError('--report', 'writes an HTML file', 'Give a name that ends in .html')
  if (others.some((other) => other !== undefined && isSameFile(other, report)))
    throw new InputError(
      '--report',
      `${report} is also the input, and would be overwritten`,
      'Choose another name',
    )
}

/** The heading of a report on a file. */
export function titleFor(path: string): string {
  return path === STANDARD_STREAM ? 'stdin' : basename(path)
}

export function writeWhole(path: string, text: string): Promise<void> {
  return path === STANDARD_STREAM ? stdout.write(text) : writeAtomically(path, text)
}

export async function writeReport(path: string, html: string): Promise<void> {
  await writeAtomically(path, html)
  say(`The report is in ${path}.`)
}

export function checkOutputFlags({ out, json, report }: OutputFlags, inputs: (string | undefined)[]): void {
  if (report !== undefined) checkReportFlag(report, inputs)
  if (out === undefined) return
  if (out === STANDARD_STREAM && json)
    throw new InputError('--out', 'stdout is taken by --json', 'Give a path')
  if (/\.(xlsx?|json|html)$/i.test(out))
    throw new InputError('--out', 'writes CSV', 'Give a name that ends in .csv')
  checkOutPath(out, inputs)
}

export function checkOutPath(out: string, inputs: (string | undefined)[]): void {
  if (out === '') throw new InputError('--out', 'names no file', 'Give a path')
  if (inputs.some((input) => input !== undefined && isSameFile(input, out))) {
    throw new InputError('--out', `${out} is also the input, and would be overwritten`, 'Choose another name')
  }
}

/** For work that must not hold a draft open while it runs, because it handles signals itself. */
export async function checkOutputs(flags: OutputFlags, inputs: string[]): Promise<void> {
  checkOutputFlags(flags, inputs)
  await checkWritable(flags.out)
  await checkWritable(flags.report)
}

/** Computes a result and writes it as the flags ask. A bad path fails before the work starts. */
export async function deliver(
  flags: OutputFlags,
  inputs: string[],
  compute: () => Promise<Renderings>,
): Promise<void> {
  checkOutputFlags(flags, inputs)
  const { out, json, report } = flags
  await checkWritable(report)
  const file = out === undefined || out === STANDARD_STREAM ? undefined : await createAtomicFile(out)
  try {
    const result = await compute()
    await file?.write(result.csv())
    await file?.close()
    if (json) await stdout.write(`${printable(JSON.stringify(result.json))}\n`)
    else await stdout.write(out === STANDARD_STREAM ? result.csv() : result.text())
    if (report !== undefined && result.html) await writeReport(report, await result.html())
  } finally {
    await file?.discard()
  }
}
