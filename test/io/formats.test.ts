import { describe, expect, it } from 'vitest'
import writeWorkbook from 'write-excel-file/node'
import { LIMITS } from '../../src/io/limits.js'
import { readForecasts } from '../../src/io/read.js'
import { lines, readAll, readOne, refusal, type Content } from './read.js'

const ROWS = ['month,actual,café,b€', '2020-01,1.5,1,2', '2020-02,2.5,,3', '2020-03,,4,5']
const CLEAN = lines(...ROWS)
const VALUES = {
  forecasters: ['café', 'b€'],
  actual: [1.5, 2.5, NaN],
  forecasts: [
    [1, 2],
    [NaN, 3],
    [4, 5],
  ],
}
const periods = ['2020-01', '2020-02', '2020-03']
const records = [
  { month: '2020-01', actual: 1.5, café: 1, 'b€': 2 },
  { month: '2020-02', actual: 2.5, 'b€': 3 },
  { month: '2020-03', actual: null, café: 4, 'b€': 5 },
]
const columns = { café: [1, null, 4], 'b€': [2, 3, 5] }
const { actual, forecasts, forecasters } = VALUES
const cells = periods.map((month, t) => [month, actual[t], ...forecasts[t]])
const header = ROWS[0].split(',')
const indexed = (values: unknown[]) => Object.fromEntries(periods.map((month, t) => [month, values[t]]))

describe('the same table', () => {
  it.each<[string, Content]>([
    ['plain', CLEAN],
    ['with a byte-order mark', `\ufeff${CLEAN}`],
    ['in UTF-16LE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['in UTF-16BE', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
    ['in UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le')],
    ['in Windows-1252', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')],
    ['with decomposed accents', CLEAN.normalize('NFD')],
    ['with CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['with CR', CLEAN.replaceAll('\n', '\r')],
    ['with no last line break', CLEAN.trimEnd()],
    ['with tabs', CLEAN.replaceAll(',', '\t')],
    ['with bars', CLEAN.replaceAll(',', '|')],
    ['with semicolons and decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
    ['with a declared delimiter', `sep=~\n${CLEAN.replaceAll(',', '~')}`],
    ['quoted', CLEAN.replace(/[^,\n]+/g, '"$&"')],
    ['padded', CLEAN.replaceAll(',', ' , ')],
    ['with a delimiter ending each line', CLEAN.replaceAll('\n', ',\n')],
    ['with a delimiter ending each row of data', lines(ROWS[0], ...ROWS.slice(1).map((row) => `${row},`))],
    ['under titles', lines('Sales, by month', 'Date:,2020-04-01,,', '', ...ROWS)],
    ['with comments and a footnote', lines('# a, b, c, d', ...ROWS, '', 'Source: our own,,,')],
    ['with empty rows', lines(ROWS[0], ',,,', ROWS[1], '', ...ROWS.slice(2))],
    ['with its header repeated', lines(ROWS[0], ROWS[1], ROWS[0], ...ROWS.slice(2))],
    ['in capitals', CLEAN.replace('month,actual', 'MONTH,ACTUAL')],
    ['with an unnamed first column', CLEAN.replace('month', '')],
    ['with an index column', lines(...ROWS.map((row, t) => `${t === 0 ? '' : t - 1},${row}`))],
    ["with R's row names", lines(...ROWS.map((row, t) => (t === 0 ? row : `${t},${row}`)))],
    ['newest first', lines(ROWS[0], ROWS[3], ROWS[2], ROWS[1])],
    ['unsorted', lines(ROWS[0], ROWS[2], ROWS[3], ROWS[1])],
    ['as JSON records', JSON.stringify(records, null, 2)],
    ['as wrapped JSON records', JSON.stringify({ count: 3, data: records })],
    ["with Python's NaN", JSON.stringify(records).replace('null', 'NaN')],
    ['as JSON Lines', lines(...records.map((record) => JSON.stringify(record)))],
    ['as JSON columns', JSON.stringify({ month: periods, actual, ...columns })],
    ['as JSON rows', JSON.stringify([header, ...cells])],
    ["as pandas' split JSON", JSON.stringify({ columns: header, index: [0, 1, 2], data: cells })],
    [
      "as pandas' default JSON",
      JSON.stringify({ actual: indexed(actual), café: indexed(columns.café), 'b€': indexed(columns['b€']) }),
    ],
    ["as the library's named columns", JSON.stringify({ periods, actual, forecasts: columns })],
    ["as the library's rows", JSON.stringify({ periods, actual, forecasts, forecasters })],
  ])('%s', async (_, content) => {
    expect(await readOne(content)).toMatchObject({ ...VALUES, periods })
  })
})

describe('a workbook', () => {
  const data = [
    ['Forecasts'],
    header,
    ...cells.map(([month, ...values]) => [new Date(`${month}-01`), ...values.map((value) => value || null)]),
  ]
  const workbook = (...sheets: { sheet: string; data: typeof data }[]) =>
    writeWorkbook(sheets.map((sheet) => ({ ...sheet, dateFormat: 'dd/mm/yyyy' }))).toBuffer()

  it('gives its dates and numbers, from the sheet that holds a table', async () => {
    const bytes = await workbook({ sheet: 'Notes', data: [['Read me']] }, { sheet: 'Data', data })
    expect(await readOne(bytes)).toMatchObject({ ...VALUES, periods: periods.map((month) => `${month}-01`) })
  })

  it('needs --sheet when several do', async () => {
    const bytes = await workbook({ sheet: 'Short', data: data.slice(0, 3) }, { sheet: 'Full', data })
    expect(await refusal(bytes)).toContain('"Short" and "Full" with --sheet')
    expect(await readOne(bytes, { sheet: 'full' })).toMatchObject(VALUES)
  })

  it('is refused when cut short', async () => {
    expect(await refusal((await workbook({ sheet: 'Data', data })).subarray(0, 900))).toContain('xlsx')
  })
})

describe('flags settle', () => {
  it('a code page', async () => {
    const bytes = Buffer.from('t,actual,\xe8\n1,2,3\n', 'latin1')
    expect((await readAll(bytes)).warnings[0]).toContain('--encoding')
    expect((await readOne(bytes, { encoding: 'windows-1250' })).forecasters).toEqual(['č'])
  })

  it('a delimiter', async () => {
    expect(await refusal(CLEAN.replaceAll(',', '~'))).toContain('--delimiter')
    expect(await readOne(CLEAN.replaceAll(',', '~'), { delimiter: '~' })).toMatchObject(VALUES)
  })

  it('the header', async () => {
    expect(await readOne(`date,y,model,value\n${CLEAN}`, { headerLine: 2 })).toMatchObject(VALUES)
  })
})

describe('a faulty file', () => {
  it.each<[Content, string]>([
    ['', 'file.csv: is empty'],
    [lines(ROWS[0]), 'has no rows of data'],
    [lines(...ROWS, '2020-04,1,2'), 'line 5: has 3 cells but the header has 4'],
    [lines(...ROWS, '2020-04,1,2,3,4'), 'line 5: has 5 cells but the header has 4'],
    [lines('month,actual,a', ...ROWS.slice(1)), 'line 2: has 4 cells but the header has 3'],
    [lines(ROWS[0], '2020-01,"1,1,2', ROWS[2]), 'line 2: a quoted cell is not closed'],
    [Buffer.concat([Buffer.from(CLEAN), Buffer.from([0xff, 10])]), 'line 5: is not UTF-8'],
    [Uint8Array.of(0x1f, 0x8b, 8, 0), 'is compressed'],
    ['[{"actual": 1,}]', 'is not valid JSON'],
    ['{"actual": [1, 2], "a": [1]}', 'column "a": has 1 value but "actual" has 2'],
    ['{"actual": 1, "a": 1}\n{"actual": 2, "a": true}', 'line 2, column "a": "true" is not a number'],
  ])('%j', async (content, message) => {
    expect(await refusal(content)).toContain(message)
  })

  it('is refused unread when it is over the limit', async () => {
    const huge = { name: 'huge.csv', size: LIMITS.fileBytes + 1, chunks: () => expect.unreachable() }
    await expect(readForecasts(huge)).rejects.toThrow('larger than the limit of 8192 MB')
  })
})

it('reads cells and counts lines across the pieces of a large file', async () => {
  const rows = Array.from({ length: 9000 }, (_, t) => `${t},${t}.5,${t},"é\r\n""more""\r\ntext"`)
  const text = ['t,actual,a,remark', ...rows].join('\r\n')
  expect((await readOne(text)).actual).toEqual(rows.map((_, t) => t + 0.5))
  expect(await refusal(`${text}\r\n9000,1,x,`)).toContain('line 27002, column "a"')
})
