import { unzipSync } from 'fflate'
import readWorkbook from 'read-excel-file/universal'
import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import { countKnownNames, sampleOfNames } from '../layout/names.js'
import { LIMITS, checkBytes } from '../limits.js'
import type { Remarks } from '../options.js'
import { firstRows, type Cell, type Sheet } from '../sheet.js'
import { firstBytes, type Source } from '../source.js'

type Tab = { sheet: string; data: unknown[][] }

const ROWS_NEAR_TOP = 20

export async function workbookSheet(
  source: Source,
  wanted: string | undefined,
  remarks: Remarks,
): Promise<Sheet> {
  const tabs = (await readTabs(source)).filter(({ data }) => data.length > 0)
  const sheetOf = ({ sheet, data }: Tab): Sheet => ({
    name: tabs.length > 1 ? `${source.name}, sheet ${quote(sheet)}` : source.name,
    unit: 'row',
    *rows() {
      for (const [t, values] of data.entries()) yield { cells: values.map(toCell), line: t + 1 }
    },
  })
  if (tabs.length === 0) throw new InputError(source.name, 'is empty')
  const isMeant = (tab: Tab): boolean =>
    wanted === undefined
      ? tabs.length === 1 ||
        firstRows(sheetOf(tab), ROWS_NEAR_TOP).some(({ cells }) => countKnownNames(cells) > 1)
      : tab.sheet.toLowerCase() === wanted.toLowerCase()
  const meant = tabs.filter(isMeant)
  if (meant.length !== 1) {
    const problem = wanted === undefined ? 'has several sheets' : `has no sheet ${quote(wanted)}`
    const names = sampleOfNames(tabs.map(({ sheet }) => sheet))
    throw new InputError(source.name, problem, `Choose among ${names} with --sheet`)
  }
  if (tabs.length > 1 && wanted === undefined) {
    remarks.notes.push(`Read the sheet ${quote(meant[0].sheet)}; --sheet chooses another.`)
  }
  return sheetOf(meant[0])
}

async function readTabs(source: Source): Promise<Tab[]> {
  const checkSize = (bytes: number): void =>
    checkBytes(bytes, LIMITS.documentBytes, `${source.name}, unpacked`, 'Save the sheet as CSV')
  checkSize(source.size)
  const bytes = firstBytes(source, source.size)
  try {
    checkSize(unpackedSize(bytes))
    return await readWorkbook(bytes.buffer)
  } catch (error) {
    if (error instanceof InputError) throw error
    const problem = `cannot be read as an xlsx workbook (${(error as Error).message})`
    throw new InputError(source.name, problem, 'Save it again as xlsx or CSV')
  }
}

/** From the archive's directory, without unpacking anything. */
function unpackedSize(bytes: Uint8Array): number {
  let total = 0
  unzipSync(bytes, {
    filter({ originalSize }) {
      total += originalSize
      return false
    },
  })
  return total
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number') return value
  if (!(value instanceof Date)) return String(value ?? '')
  // Spreadsheets keep time as a fraction of a day, which lands a hair off the second.
  const rounded = new Date(Math.round(value.getTime() / 1000) * 1000)
  if (Number.isNaN(rounded.getTime())) return String(value)
  return rounded.toISOString().slice(0, 19).replace('T00:00:00', '').replace('T', ' ')
}
