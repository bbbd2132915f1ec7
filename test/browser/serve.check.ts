import { once } from 'node:events'
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { request, type RequestOptions } from 'node:http'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { blendcast, scratchFolder } from '../cli/run.js'
import { startServe } from './serve.js'

const scratch = scratchFolder()

it('serves its own files, on loopback, under its own name, and nothing else', async () => {
  const { url } = await startServe('--port', '0')
  const statusOf = async (options: RequestOptions) =>
    (await once(request(url, options).end(), 'response'))[0].resume().statusCode
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/)
  for (const path of ['/', '/main.js?v=1', '/blendcast/index.js', '/licences.txt'])
    expect(await statusOf({ path })).toBe(200)
  for (const path of ['/../cli.js', '/%2e%2e/cli.js', '/cli.js', '/blendcast/', '/%', '//main.js'])
    expect(await statusOf({ path })).toBe(404)
  expect(await statusOf({ headers: { host: 'localhost:9000' } })).toBe(200)
  for (const host of ['example.com', 'localhost.example.com'])
    expect(await statusOf({ headers: { host } })).toBe(403)
  expect(await statusOf({ method: 'POST' })).toBe(405)
})

it('takes another port if the usual one is busy, but not if that port was asked for', async () => {
  const first = await startServe()
  const second = await startServe()
  expect(second.url).not.toBe(first.url)
  await expect.poll(second.said).toContain('Port 7420 is in use')
  const { port } = new URL(first.url)
  expect(await blendcast(['serve', '--port', port])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`--port: ${port} is in use`),
  })
})

it('writes static files over an earlier playground, but over no other file', async () => {
  const folder = join(scratch, 'site')
  const write = () => blendcast(['serve', '--out', folder])
  mkdirSync(folder)
  writeFileSync(join(folder, 'style.css'), 'mine')
  expect(await write()).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('style.css would be overwritten'),
  })
  expect(readdirSync(folder)).toEqual(['style.css'])

  writeFileSync(join(folder, 'index.html'), `${readFileSync('playground/index.html')}<!-- stale -->`)
  expect((await write()).code).toBe(0)
  expect(readFileSync(join(folder, 'index.html'), 'utf8')).not.toContain('stale')
})

it.each([
  [['--port', '70000'], '--port: must be a whole number from 0 to 65535'],
  [['--out', 'package.json'], 'a part of the path is not a folder'],
  [['--out', join(scratch, 'unused'), '--port', '0'], 'cannot be used with'],
])('refuses %j', async (flags, message) => {
  expect(await blendcast(['serve', ...flags])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  })
})
