import { perform, type Reply, type Request, type TaskEngine } from '../tasks.js'

/** A Web Worker says that it is ready, and then answers each request in turn. */
export type Answer = 'ready' | Reply

export function answerRequests(engine: TaskEngine): void {
  const answer = (message: Answer): void => postMessage(message)
  addEventListener('message', ({ data }: MessageEvent<Request>) => {
    perform(engine, data).then(answer, (error: unknown) =>
      answer({ failure: `A Web Worker failed: ${String(error)}` }),
    )
  })
  answer('ready')
}
