import { readFileSync, writeFileSync } from 'node:fs'
import { Node, NodeKind, type FunctionDeclaration, type Parser } from 'assemblyscript'
import asc, { type Transform } from 'assemblyscript/asc'

/**
 * TypeScript allows no decorator on a function, so the linter and prettier could not read
 * `@inline` there. A function's doc comment ends with it instead, and this makes it a decorator.
 */
const inlineTagged = {
  afterParse(parser: Parser): void {
    for (const source of parser.sources.filter(({ isLibrary }) => !isLibrary)) {
      for (const statement of source.statements.filter(({ kind }) => kind === NodeKind.FunctionDeclaration)) {
        const { range } = statement
        if (
          !/@inline\s*\*\/\s*(export\s*)?$/.test(
            source.text.slice(Math.max(range.start - 40, 0), range.start),
          )
        )
          continue
        const inline = Node.createDecorator(Node.createIdentifierExpression('inline', range), null, range)
        ;(statement as FunctionDeclaration).decorators = [inline]
      }
    }
  },
}

/** Compiles assembly/ and embeds the bytes in the source. The `profile` target keeps function names. */
export async function compileWasm(target: string): Promise<void> {
  const { error, stderr } = await asc.main(['--target', target], {
    transforms: [inlineTagged as unknown as Transform],
  })
  process.stderr.write(stderr.toString())
  if (error) throw error
  const base64 = readFileSync('build/core.wasm').toString('base64')
  writeFileSync('src/engine/wasm/bytes.generated.ts', `export const WASM_BASE64: string = '${base64}'\n`)
}
