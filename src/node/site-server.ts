import { createServer, type IncomingMessage, type Server } from 'node:http'
import { extname } from 'node:path'
import { FRONT_PAGE, type Site } from './site.js'

export const LOOPBACK = '127.0.0.1'

/** Any other name is a site that has pointed its DNS here. The port is free, as a tunnel may change it. */
const OWN_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i

const TYPES: Record<string, string> = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' }

/** The page carries the rest of its policy itself, so that the static files have it too. */
const HEADERS = {
  allow: 'GET, HEAD',
  'cache-control': 'no-cache',
  'content-security-policy': "connect-src 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
}

function answer(site: Site, request: IncomingMessage): [status: number, text: string, type?: string] {
  const { headers, method, url = '' } = request
  if (!OWN_HOST.test(headers.host ?? '')) return [403, `Open this page as ${LOOPBACK} or localhost.\n`]
  if (method !== 'GET' && method !== 'HEAD') return [405, 'This server takes nothing in.\n']
  // A key into the files in memory, which never becomes a path on disk.
  const name = url.split('?')[0].slice(1) || FRONT_PAGE
  const text = site.get(name)
  return text === undefined ? [404, 'There is no such file.\n'] : [200, text, TYPES[extname(name)]]
}

export function siteServer(site: Site): Server {
  return createServer((request, response) => {
    const [status, text, type = 'text/plain'] = answer(site, request)
    response.writeHead(status, { ...HEADERS, 'content-type': `${type}; charset=utf-8` }).end(text)
  })
}
