import { readdirSync, statSync } from 'node:fs'
import { basename, join, parse } from 'node:path'
import { InputError } from '../errors.js'
import { explainFileError } from './file-error.js'
import { STANDARD_STREAM } from './file-source.js'

/** Parquet is listed so that it is refused by name, rather than its model silently left out. */
const TABLE = /\.(csv|tsv|parquet|arrow|csv\.gz)$/i
const ROUND = /^\d{4}-\d\d-\d\d-/

interface SubmissionPath {
  path: string
  model: string
}

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false
}

function visible(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .sort()
    .map((name) => join(folder, name))
}

/** A hub names a submission ROUND-MODEL.csv. */
function named(path: string): SubmissionPath {
  return { path, model: path === STANDARD_STREAM ? 'stdin' : parse(path).name.replace(ROUND, '') }
}

/** One file, or those of a hub's model-output folder, which has a folder for each model. */
export function findSubmissions(path: string): SubmissionPath[] {
  let found: SubmissionPath[]
  try {
    if (path === STANDARD_STREAM || !isFolder(path)) return [named(path)]
    const inner = join(path, 'model-output')
    found = visible(isFolder(inner) ? inner : path)
      .flatMap((entry) =>
        isFolder(entry)
          ? visible(entry).map((file) => ({ path: file, model: basename(entry) }))
          : named(entry),
      )
      .filter((file) => TABLE.test(file.path))
  } catch (error) {
    throw explainFileError(error, path)
  }
  if (found.length > 0) return found
  throw new InputError(path, 'holds no CSV files', "Give a hub's model-output folder, or one table")
}
