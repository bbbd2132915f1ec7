import { InputError } from '../errors.js'
import { delimitedSheet } from './formats/delimited.js'
import { jsonTable, looksLikeJson } from './formats/json.js'
import { decode } from './formats/text.js'
import { LIMITS, checkBytes } from './limits.js'
import type { FormatOptions, Remarks } from './options.js'
import type { Sheet } from './sheet.js'
import { firstBytes, type Source } from './source.js'

const ZIP = 'PK\x03\x04'
const UNREADABLE = [
  ['\xd0\xcf\x11\xe0', 'is an old or password-protected Excel file', 'Save it as xlsx or CSV'],
  ['\x1f\x8b', 'is compressed', 'Unpack it, or pipe it in: gunzip -c FILE | blendcast combine -'],
  ['PAR1\x15', 'is a Parquet file', 'Export it as CSV'],
  ['%PDF-', 'is a PDF', 'Export the table as CSV'],
]

/** Tells the format by the content, since a pipe has no extension and many files have the wrong one. */
export async function openSheet(source: Source, options: FormatOptions, remarks: Remarks): Promise<Sheet> {
  checkBytes(source.size, LIMITS.fileBytes, source.name, 'Split it by series')
  const signature = String.fromCharCode(...firstBytes(source, 8))
  if (signature.startsWith(ZIP)) {
    const { workbookSheet } = await import('./formats/workbook.js')
    return workbookSheet(source, options.sheet, remarks)
  }
  for (const [start, problem, fix] of UNREADABLE) {
    if (signature.startsWith(start)) throw new InputError(source.name, problem, fix)
  }
  if (options.sheet !== undefined)
    throw new InputError('--sheet', `${source.name} is not a workbook`, 'Leave it out')
  const text = decode(source, options.encoding, remarks)
  const [head = ''] = text.blocks()
  return looksLikeJson(head) ? jsonTable(text) : delimitedSheet(text, options.delimiter)
}
