import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import asc, { type Transform } from 'assemblyscript/asc'
import { speedTransform } from './wasm-transform.js'

/** `lanes.single/` is `lanes/` over again with `Real` as f32, so that its kernels are written once. */
function readFile(name: string, folder: string): string | null {
  const path = resolve(folder, name.replace('lanes.single/', 'lanes/'))
  if (!existsSync(path)) return null
  const text = readFileSync(path, 'utf8')
  return name.endsWith('lanes.single/real.ts') ? text.replace('Real = f64', 'Real = f32') : text
}

/**
 * Compiles one module and embeds its bytes in the source, as hex, which gzips 12% smaller than
 * base64. The `profile` target keeps function names.
 */
export async function compileWasm(name: string, entry: string, target: string): Promise<void> {
  const outFile = `build/${name}.wasm`
  const transforms = [speedTransform as unknown as Transform]
  const { error, stderr } = await asc.main([entry, '--target', target, '--outFile', outFile], {
    transforms,
    readFile,
  })
  process.stderr.write(stderr.toString())
  if (error) throw error
  writeFileSync(
    `src/engine/wasm/${name}.generated.ts`,
    `export const WASM_HEX: string = '${readFileSync(outFile, 'hex')}'\n`,
  )
}
