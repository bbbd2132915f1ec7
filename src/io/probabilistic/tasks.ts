import { InputError } from '../../errors.js'
import { plainName, sampleOfNames } from '../layout/names.js'
import { placeOf, textOf, type Cell, type Row, type Table } from '../sheet.js'

/** Gives each distinct text a number, in the order first met. */
export class Codes {
  readonly texts: string[] = []
  private readonly codes = new Map<string, number>()

  codeOf(text: string): number {
    let code = this.codes.get(text)
    if (code === undefined) this.codes.set(text, (code = this.texts.push(text) - 1))
    return code
  }
}

/** A label stays text, so that 06 is not 6. Only the 1.0 that pandas writes for 1 is undone. */
export function labelOf(cell: Cell): string {
  return textOf(cell).replace(/^(-?\d+)\.0$/, '$1')
}

/** What is forecast: each distinct combination of date, place, horizon and so on. */
export class Tasks {
  names: string[] = []
  readonly labels: string[][] = []
  /** Where each first appears. */
  readonly places: string[] = []
  private readonly keys = new Codes()
  private firstFile: string | undefined

  /** Returns what finds a row's task. Every file must have the same columns, in any order. */
  readerFor(table: Table, given: readonly number[]): (row: Row) => number {
    const own = given.map((j) => table.header[j])
    if (this.firstFile === undefined) [this.firstFile, this.names] = [table.name, own]
    const plain = own.map(plainName)
    const columns = this.names.map(
      (name) => given[own.includes(name) ? own.indexOf(name) : plain.indexOf(plainName(name))],
    )
    if (own.length !== columns.length || columns.some((j) => j === undefined)) {
      const problem = `tells its forecasts apart by ${sampleOfNames(own)}, but ${this.firstFile} does by ${sampleOfNames(this.names)}`
      throw new InputError(table.name, problem, 'Give every file the same columns')
    }
    let latest: { cells: Cell[]; task: number } | undefined
    return ({ cells, line }) => {
      const before = latest
      if (before && columns.every((j) => cells[j] === before.cells[j])) return before.task
      const labels = columns.map((j) => labelOf(cells[j]))
      const task = this.keys.codeOf(JSON.stringify(labels))
      if (task === this.labels.length) {
        this.labels.push(labels)
        this.places.push(placeOf(table, line))
      }
      latest = { cells, task }
      return task
    }
  }
}
