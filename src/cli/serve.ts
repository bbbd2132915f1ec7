import { once } from 'node:events'
import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { InputError } from '../errors.js'
import { loadSite, writeSite } from '../node/site.js'
import { LOOPBACK, siteServer } from '../node/site-server.js'
import { USUAL_PORT, type ServeFlags } from './serve-command.js'
import { say, stdout } from './terminal.js'

const PORT_PROBLEMS: Record<string, string> = {
  EADDRINUSE: 'is in use',
  EACCES: 'is not allowed to this user',
}

async function listen(server: Server, wanted: number | undefined): Promise<AddressInfo> {
  const port = wanted ?? USUAL_PORT
  try {
    await once(server.listen(port, LOOPBACK), 'listening')
    return server.address() as AddressInfo
  } catch (error) {
    const problem = PORT_PROBLEMS[(error as NodeJS.ErrnoException).code ?? '']
    if (problem === undefined) throw error
    if (wanted !== undefined)
      throw new InputError('--port', `${port} ${problem}`, 'Give another, or 0 for any free one')
    say(`Port ${port} ${problem}, so another was taken.`)
    return listen(server, 0)
  }
}

export async function runServe({ port, out }: ServeFlags): Promise<void> {
  if (out === '' || out === '-') throw new InputError('--out', 'names no folder', 'Give a path')
  const site = await loadSite()
  if (out !== undefined) {
    await writeSite(site, out)
    return say(
      `The playground is in ${out}. Put it on any static host; it does not run from file:// addresses.`,
    )
  }
  const bound = await listen(siteServer(site), port)
  await stdout.write(`http://${bound.address}:${bound.port}/\n`)
  say('Open that address for the playground. Only this computer can reach it. Ctrl-C stops it.')
}
