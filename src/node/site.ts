import { mkdir, readFile, readdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { InputError } from '../errors.js'
import { writeAtomically } from './atomic-file.js'
import { explainFileError } from './file-error.js'

/** The playground's files, which are all text, by their paths. */
export type Site = ReadonlyMap<string, string>

export const FRONT_PAGE = 'index.html'
const SIGNATURE = '<meta name="generator" content="blendcast playground"'

export async function loadSite(): Promise<Site> {
  // This code runs from dist/.
  const built = (path: string): URL => new URL(path, import.meta.url)
  const site = new Map<string, string>()
  for (const [folder, prefix] of [
    ['browser/', 'blendcast/'],
    ['playground/', ''],
  ])
    for (const name of await readdir(built(folder)))
      site.set(prefix + name, await readFile(built(folder + name), 'utf8'))
  const notices = ['../LICENSE', 'THIRD-PARTY-NOTICES.txt'].map((path) => readFile(built(path), 'utf8'))
  return site.set('licences.txt', `blendcast\n\n${(await Promise.all(notices)).join('\n\n=====\n\n')}`)
}

function existingText(path: string): Promise<string | undefined> {
  return readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'ENOENT') return undefined
    throw explainFileError(error, path)
  })
}

/** Replaces an earlier playground, and no other file. */
export async function writeSite(site: Site, folder: string): Promise<void> {
  const isEarlier = (await existingText(join(folder, FRONT_PAGE)))?.includes(SIGNATURE)
  for (const [name, text] of isEarlier ? [] : site) {
    const path = join(folder, name)
    if (((await existingText(path)) ?? text) !== text)
      throw new InputError('--out', `${path} would be overwritten`, 'Choose a new or empty folder')
  }
  for (const [name, text] of site) {
    const path = join(folder, name)
    await mkdir(dirname(path), { recursive: true }).catch((error: unknown) => {
      throw explainFileError(error, dirname(path))
    })
    await writeAtomically(path, text)
  }
}
