import { readFileSync, writeFileSync } from 'node:fs'
import asc, { type Transform } from 'assemblyscript/asc'
import { speedTransform } from './wasm-transform.js'

/** Compiles assembly/ and embeds the bytes in the source. The `profile` target keeps function names. */
export async function compileWasm(target: string): Promise<void> {
  const { error, stderr } = await asc.main(['--target', target], {
    transforms: [speedTransform as unknown as Transform],
  })
  process.stderr.write(stderr.toString())
  if (error) throw error
  const base64 = readFileSync('build/core.wasm').toString('base64')
  writeFileSync('src/engine/wasm/bytes.generated.ts', `export const WASM_BASE64: string = '${base64}'\n`)
}
