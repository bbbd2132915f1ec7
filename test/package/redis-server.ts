import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { createServer, type AddressInfo, type Server } from 'node:net'

/** Accepts connections on loopback, and never says a word. */
export async function silentListener(): Promise<{ server: Server; port: number }> {
  const server = createServer((socket) => socket.on('error', () => undefined).resume())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { server, port: (server.address() as AddressInfo).port }
}

export async function closedPort(): Promise<number> {
  const { server, port } = await silentListener()
  await once(server.close(), 'close')
  return port
}

/** A redis-server of the test's own, which writes every command to `folder` before answering it. */
export class RedisProcess {
  private child: ChildProcess | undefined

  constructor(
    readonly port: number,
    private readonly folder: string,
    private readonly password: string,
  ) {}

  start(): Promise<void> {
    const settings = {
      bind: '127.0.0.1',
      port: this.port,
      dir: this.folder,
      requirepass: this.password,
      appendonly: 'yes',
      appendfsync: 'always',
    }
    const child = spawn(
      'redis-server',
      Object.entries(settings).flatMap(([name, value]) => [`--${name}`, String(value)]),
    )
    this.child = child
    let log = ''
    return new Promise((resolve, reject) => {
      child.stdout.on('data', (piece) => /ready to accept/i.test((log += piece)) && resolve())
      child.on('error', () => reject(new Error('These tests need redis-server on the PATH')))
      child.on('exit', () => reject(new Error(`redis-server ended: ${log}`)))
    })
  }

  async kill(): Promise<void> {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit')
  }
}
