import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as esbuild from 'esbuild'
import * as vite from 'vite'
import { expect } from 'vitest'

/** Text that survives minifying, and that each part alone holds. */
export const PARTS = {
  combiners: 'streamPredict',
  simulator: 'runSimulation',
  workers: 'new Worker(',
  files: 'BAD_DELIMITERS',
  plots: 'Observable Plot',
}

/** Each gives all the minified code that an app in the folder would ship, lazy chunks included. */
export const BUNDLERS = {
  async esbuild(folder: string, contents: string): Promise<string> {
    const { outputFiles, warnings } = await esbuild.build({
      stdin: { contents, resolveDir: folder },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
    })
    expect(warnings).toEqual([])
    return outputFiles[0].text
  },

  async Vite(folder: string, contents: string): Promise<string> {
    const input = join(folder, 'app.js')
    writeFileSync(input, contents)
    const { output } = await vite.build({
      root: folder,
      configFile: false,
      logLevel: 'error',
      build: { write: false, rolldownOptions: { input, preserveEntrySignatures: 'strict' } },
    })
    return output.map((file) => file.code ?? file.source).join('\n')
  },
}
