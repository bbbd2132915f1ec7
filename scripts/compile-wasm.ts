import { readFileSync, writeFileSync } from 'node:fs'
import asc, { type Transform } from 'assemblyscript/asc'
import { speedTransform } from './wasm-transform.js'

/**
 * Compiles one module and embeds its bytes in the source, as hex, which gzips 12% smaller than
 * base64. The `profile` target keeps function names.
 */
export async function compileWasm(name: string, entry: string, target: string): Promise<void> {
  const outFile = `build/${name}.wasm`
  const transforms = [speedTransform as unknown as Transform]
  const { error, stderr } = await asc.main([entry, '--target', target, '--outFile', outFile], { transforms })
  process.stderr.write(stderr.toString())
  if (error) throw error
  writeFileSync(
    `src/engine/wasm/${name}.generated.ts`,
    `export const WASM_HEX: string = '${readFileSync(outFile, 'hex')}'\n`,
  )
}
