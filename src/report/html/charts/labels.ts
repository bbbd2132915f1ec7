import { printable } from '../../printable.js'
import { CHARACTER } from './draw.js'

/** From here on, scripts have characters about twice as wide. */
const FIRST_WIDE = 0x2e80

function widthOfCharacter(character: string): number {
  if ((character.codePointAt(0) ?? 0) >= FIRST_WIDE) return 2 * CHARACTER
  if (/[MWmw@%]/.test(character)) return 1.7 * CHARACTER
  if (/[ijltfr.,:' -]/.test(character)) return 0.65 * CHARACTER
  return /[A-Z=<>+]/.test(character) ? 1.3 * CHARACTER : 1.1 * CHARACTER
}

/** In pixels, estimated: there is no browser here to measure it. */
function widthOf(text: string): number {
  return [...printable(text)].reduce((total, character) => total + widthOfCharacter(character), 0)
}

export function widest(texts: readonly string[]): number {
  return texts.reduce((most, text) => Math.max(most, widthOf(text)), 0)
}

/** Cuts from the middle, since long names tend to differ at their ends. */
export function fitted(text: string, room: number): string {
  const characters = [...printable(text)]
  const width = widthOf(text)
  if (width <= room + 1e-6) return characters.join('')
  const kept = Math.max(1, Math.floor(((room / width) * characters.length - 1) / 2))
  return `${characters.slice(0, kept).join('')}…${characters.slice(-kept).join('')}`
}
