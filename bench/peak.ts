import asc from 'assemblyscript/asc'
import { measure } from './measure.js'

/** Seconds for one operation on a pair of doubles, when nothing else holds it up. */
export type Peak = Record<'operation' | 'division' | 'root', number>

const TURNS = 200_000
/** Independent chains, enough to hide each operation's latency. */
const CHAINS = 12

/** `step` is the new value of chain x. */
function loop(name: string, step: (x: string, k: number) => string): string {
  const chains = Array.from({ length: CHAINS }, (_, k) => `x${k}`)
  return `export function ${name}(turns: i32, near1: f64): f64 {
    const c = f64x2.splat(near1)
    ${chains.map((x, k) => `let ${x} = f64x2.splat(near1 + ${k})`).join('\n')}
    do { ${chains.map((x, k) => `${x} = ${step(x, k)}`).join('\n')} } while (--turns)
    return ${chains.map((x) => `f64x2.extract_lane(${x}, 0)`).join(' + ')}
  }`
}

export async function measurePeak(): Promise<Peak> {
  const source = [
    loop('operation', (x, k) => `f64x2.${k % 2 ? 'add' : 'mul'}(${x}, c)`),
    loop('division', (x) => `f64x2.div(${x}, c)`),
    loop('root', (x) => `f64x2.sqrt(f64x2.add(${x}, c))`),
  ].join('\n')
  const { binary, error } = await asc.compileString(source, {
    optimizeLevel: 3,
    enable: ['simd'],
    runtime: 'stub',
  })
  if (binary === null) throw error
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(binary)))
  const run = (name: keyof Peak) => () =>
    (exports[name] as (turns: number, near1: number) => number)(TURNS, 1 + 1e-7)
  const time = await measure({ operation: run('operation'), division: run('division'), root: run('root') })
  const count = TURNS * CHAINS
  return { operation: time.operation / count, division: time.division / count, root: time.root / count }
}
