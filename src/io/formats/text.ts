import { InputError } from '../../errors.js'
import { quote } from '../../validate.js'
import { LIMITS, checkBytes } from '../limits.js'
import type { Remarks } from '../options.js'
import { firstBytes, type Source } from '../source.js'

/** Decoded text in blocks of whole lines, every line ending in \n. */
export interface Text {
  readonly name: string
  readonly size: number
  blocks(): Iterable<string>
}

const SNIFFED_BYTES = 1024

export function decode(source: Source, given: string | undefined, remarks: Remarks): Text {
  const encoding = given === undefined ? detectEncoding(source, remarks) : checkEncoding(given)
  return { name: source.name, size: source.size, blocks: () => wholeLines(source, encoding) }
}

function checkEncoding(label: string): string {
  try {
    return new TextDecoder(label).encoding
  } catch {
    const fix = 'Give a name such as utf-8, utf-16le, windows-1252 or shift_jis'
    throw new InputError('--encoding', `unknown encoding ${quote(label)}`, fix)
  }
}

function detectEncoding(source: Source, remarks: Remarks): string {
  const head = firstBytes(source, SNIFFED_BYTES)
  const wide = wideEncoding(head, source.name)
  if (wide !== undefined) return wide
  const hasMark = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf
  if (hasMark || isUtf8(source)) return 'utf-8'
  checkNotDamaged(source)
  remarks.warnings.push(
    `${source.name} is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding.`,
  )
  return 'windows-1252'
}

/** Without a byte-order mark, UTF-16 shows by the zero byte beside each digit. */
function wideEncoding(head: Uint8Array, name: string): string | undefined {
  const zeros = [0, 0]
  head.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0))
  const [even, odd] = zeros
  if (even <= odd / 8 && (odd > head.length / 8 || (head[0] === 0xff && head[1] === 0xfe))) return 'utf-16le'
  if (odd <= even / 8 && (even > head.length / 8 || (head[0] === 0xfe && head[1] === 0xff))) return 'utf-16be'
  if (even + odd === 0) return undefined
  throw new InputError(name, 'is not text in UTF-8, UTF-16 or a code page', 'Save it as UTF-8 CSV or as xlsx')
}

function isUtf8(source: Source): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true })
  try {
    for (const chunk of source.chunks()) decoder.decode(chunk, { stream: true })
    decoder.decode()
    return true
  } catch (error) {
    if (error instanceof TypeError) return false
    throw error
  }
}

/** Reading mostly sound UTF-8 as a code page would turn one name into two. */
function checkNotDamaged(source: Source): void {
  const decoder = new TextDecoder()
  let [sound, broken, line] = [0, 0, 1]
  for (const chunk of source.chunks()) {
    for (const [mark] of decoder.decode(chunk, { stream: true }).matchAll(/[\n\u0080-\uffff]/g)) {
      if (mark === '\ufffd') broken++
      else if (mark !== '\n') sound++
      else if (broken === 0) line++
    }
  }
  if (sound <= broken) return
  const fix = 'Mend that line, or name another encoding with --encoding'
  throw new InputError(`${source.name}, line ${line}`, 'is not UTF-8, unlike most of the file', fix)
}

function* pieces(source: Source, encoding: string): Iterable<string> {
  const decoder = new TextDecoder(encoding, { fatal: true })
  try {
    for (const chunk of source.chunks()) yield decoder.decode(chunk, { stream: true })
    yield decoder.decode()
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
    throw new InputError(source.name, `is not valid ${encoding}`, 'Name its encoding with --encoding')
  }
}

function* wholeLines(source: Source, encoding: string): Iterable<string> {
  const unify = (text: string): string => (text.includes('\r') ? text.replace(/\r\r?\n|\r/g, '\n') : text)
  let rest = ''
  for (const piece of pieces(source, encoding)) {
    // A \r at the very end may be half of a \r\n.
    const end = piece.lastIndexOf('\n') + 1 || piece.slice(0, -2).lastIndexOf('\r') + 1
    if (end > 0) yield unify(rest + piece.slice(0, end))
    rest = end > 0 ? piece.slice(end) : rest + piece
    checkBytes(rest.length, LIMITS.documentBytes, `a line of ${source.name}`, 'Save it as CSV')
  }
  // Old DOS tools end a file with Ctrl-Z.
  if (rest !== '' && rest !== '\x1a') yield unify(`${rest}\n`)
}
