import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'

/** Packs the working tree into the folder, and gives the tarball's path. */
export function packInto(folder: string): string {
  execFileSync('npm', ['pack', '--pack-destination', folder], { stdio: 'pipe' })
  return join(folder, readdirSync(folder).find((file) => file.endsWith('.tgz')) as string)
}
