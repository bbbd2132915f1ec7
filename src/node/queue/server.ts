import { isIP } from 'node:net'
import type { RedisOptions } from 'ioredis'
import { InputError } from '../../errors.js'

const DEFAULT_PORT = 6379

export interface RedisServer {
  /** For messages. It has no user or password. */
  name: string
  options: Pick<RedisOptions, 'host' | 'port' | 'db' | 'username' | 'password' | 'tls'>
}

function parse(typed: string): RedisServer | undefined {
  const url = new URL(typed)
  const db = /^\/?(\d{0,5})$/.exec(url.pathname)?.[1]
  // A password with an unescaped / ? or # ends up in these parts, and its start in the host's.
  if (!/^rediss?:$/.test(url.protocol) || !url.hostname || db === undefined || /[?#]/.test(typed))
    return undefined
  const host = url.hostname.replace(/^\[|\]$/g, '')
  const port = Number(url.port || DEFAULT_PORT)
  return {
    name: `Redis at ${url.hostname}:${port}`,
    options: {
      host,
      port,
      db: Number(db),
      username: decodeURIComponent(url.username) || undefined,
      password: decodeURIComponent(url.password) || undefined,
      ...(url.protocol === 'rediss:' && { tls: isIP(host) ? {} : { servername: host } }),
    },
  }
}

/** `password` is used when the URL has none. No message repeats what was typed. */
export function parseRedisUrl(typed: string, password: string | undefined): RedisServer {
  let server: RedisServer | undefined
  try {
    server = parse(typed)
  } catch {
    // Node's own error quotes the URL.
  }
  if (server === undefined) {
    const fix =
      'Write redis://HOST:PORT/DATABASE, or rediss:// for TLS, and put any password in BLENDCAST_REDIS_PASSWORD'
    throw new InputError('--redis', 'is not the URL of a Redis server', fix)
  }
  server.options.password ??= password || undefined
  return server
}

/** A failure's message, without the password, which a server may quote in refusing a command. */
export function reasonOf(error: unknown, { options: { password } }: RedisServer): string {
  const { message, code } = error as NodeJS.ErrnoException
  const reason = (message || code || String(error)).replace(/,? with args beginning.*|\.$/s, '')
  return password ? reason.replaceAll(password, '***') : reason
}
