import jsonc from 'jsonc-parser'
import { InputError } from '../errors.js'
import { quote } from '../validate.js'
import { decode } from './formats/text.js'
import { checkBytes } from './limits.js'
import type { Remarks } from './options.js'
import type { Source } from './source.js'

const LARGEST_DOCUMENT = 32 * 2 ** 20
const DEEPEST_NESTING = 100
const LENIENCY = { allowTrailingComma: true }

/** A JSON file that a person wrote: comments and trailing commas are allowed, and a repeated key is not. */
export function readJsonDocument(source: Source, remarks: Remarks): unknown {
  checkBytes(source.size, LARGEST_DOCUMENT, source.name, 'Check that it is the right file')
  const text = [...decode(source, undefined, remarks).blocks()].join('')
  const refuse = (line: number, column: number, problem: string, fix: string): never => {
    throw new InputError(`${source.name}, line ${line + 1}, column ${column + 1}`, problem, fix)
  }
  const keys: Set<string>[] = []
  const open = (_offset: number, _length: number, line: number, column: number): void => {
    if (keys.push(new Set()) > DEEPEST_NESTING)
      refuse(line, column, 'is nested too deeply', 'Check the brackets')
  }
  const close = (): void => void keys.pop()
  const visitor: jsonc.JSONVisitor = {
    onObjectBegin: open,
    onArrayBegin: open,
    onObjectEnd: close,
    onArrayEnd: close,
    onObjectProperty(key, _offset, _length, line, column) {
      if (key === '__proto__') refuse(line, column, `${quote(key)} cannot be a key`, 'Rename it')
      if (keys.at(-1)?.has(key)) refuse(line, column, `${quote(key)} is given twice`, 'Keep one')
      keys.at(-1)?.add(key)
    },
    onError(code, _offset, _length, line, column) {
      const words = jsonc.printParseErrorCode(code).replace(/\B(?=[A-Z])/g, ' ')
      refuse(line, column, `is not valid JSON (${words.toLowerCase()})`, 'Mend it there')
    },
  }
  jsonc.visit(text, visitor, LENIENCY)
  return jsonc.parse(text, [], LENIENCY)
}
