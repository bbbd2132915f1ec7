import { LIMITS, checkCount } from '../limits.js'
import { textOf, type Cell } from '../sheet.js'

const BLOCK_BITS = 16
const BLOCK_MASK = 2 ** BLOCK_BITS - 1

/** A list of numbers that grows by blocks, so that growing never copies it or doubles its memory. */
export class BlockList {
  length = 0
  private readonly blocks: (Float64Array | Int32Array)[] = []

  constructor(private readonly Block: Float64ArrayConstructor | Int32ArrayConstructor) {}

  push(value: number): void {
    if ((this.length & BLOCK_MASK) === 0) this.blocks.push(new this.Block(BLOCK_MASK + 1))
    this.blocks[this.length >>> BLOCK_BITS][this.length & BLOCK_MASK] = value
    this.length++
  }

  at(index: number): number {
    return this.blocks[index >>> BLOCK_BITS][index & BLOCK_MASK]
  }
}

/** A column of labels: each different one once, and a code for each row. */
export class LabelColumn {
  readonly texts: string[] = []
  readonly codes = new BlockList(Int32Array)
  private readonly firstLines: number[] = []
  private readonly known = new Map<Cell, number>()
  private lastCell: Cell | undefined
  private lastCode = 0

  constructor(
    readonly cellOf: (cells: Cell[]) => Cell,
    private readonly placeOfLine: (line: number) => string,
  ) {}

  add(cells: Cell[], line: number): number {
    const cell = this.cellOf(cells)
    if (cell !== this.lastCell) {
      this.lastCode = this.known.get(cell) ?? this.learn(cell, line)
      this.lastCell = cell
    }
    this.codes.push(this.lastCode)
    return this.lastCode
  }

  placeOf(code: number): string {
    return this.placeOfLine(this.firstLines[code])
  }

  private learn(given: Cell, line: number): number {
    const cell = detach(given)
    const text = textOf(cell)
    const code = this.known.get(text) ?? this.texts.length
    if (code === this.texts.length) {
      this.texts.push(text)
      this.firstLines.push(line)
    }
    this.known.set(text, code).set(cell, code)
    if (this.known.size > LIMITS.labels)
      checkCount(Infinity, LIMITS.labels, 'different labels', this.placeOf(code))
    return code
  }
}

/** A string cut from a block of the file keeps the whole block alive; a copy does not. */
export function detach(cell: Cell): Cell {
  return typeof cell === 'string' ? ` ${cell}`.slice(1) : cell
}
