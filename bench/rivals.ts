import { execFileSync, spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'

// Other software is measured where it is installed, and said to be missing where it is not.

const fromPeers = createRequire(new URL('peers/', import.meta.url))

function skip(what: string): void {
  console.error(`Skipped: ${what}.`)
}

export function hasR(library: string): boolean {
  const isThere = spawnSync('Rscript', ['-e', `library(${library})`]).status === 0
  if (!isThere) skip(`R's ${library} (on Debian, r-cran-${library})`)
  return isThere
}

/** The path of an npm package's entry. */
export function findPeer(name: string): string | undefined {
  try {
    return fromPeers.resolve(name)
  } catch {
    skip(`${name} (npm install --prefix bench/peers)`)
    return undefined
  }
}

export function requirePeer<Exports>(name: string): Exports | undefined {
  const path = findPeer(name)
  return path === undefined ? undefined : (fromPeers(path) as Exports)
}

/** The path of the program, built with these flags. */
export function compileYardstick(flags: string[]): string | undefined {
  const program = `build/zhao_baseline${flags[0]}`
  try {
    execFileSync('cc', [...flags, 'bench/zhao_baseline.c', '-o', program, '-lm'], { stdio: 'pipe' })
    return program
  } catch {
    skip(`the C program with cc ${flags.join(' ')}`)
    return undefined
  }
}
