import { InputError } from '../errors.js'
import { parseRedisUrl, type RedisServer } from '../node/queue/server.js'

/** Checks the URL, and that the optional packages are there. */
export async function redisServer(url: string): Promise<RedisServer> {
  const server = parseRedisUrl(url, process.env.BLENDCAST_REDIS_PASSWORD)
  await Promise.all([import('bullmq'), import('ioredis')]).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'ERR_MODULE_NOT_FOUND') throw error
    throw new InputError(
      '--redis',
      'needs the packages bullmq and ioredis, which are not installed with blendcast',
      'Run "npm install bullmq@6 ioredis@6", with -g if blendcast is installed globally',
    )
  })
  return server
}
