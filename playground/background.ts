import { messageOf } from './dom.js'

type Message<Result> = { result: Result } | { error: string } | { fraction: number }
type OnProgress = (fraction: number) => void

/** The page's end of a worker that does one job at a time. */
export class Background<Job, Result> {
  private readonly url: string
  private worker: Worker | undefined
  private abandon: (() => void) | undefined

  constructor(script: string) {
    // Started from a blob, a worker is bound by the page's Content-Security-Policy, whatever host serves it.
    const source = `import ${JSON.stringify(new URL(script, document.baseURI))}`
    this.url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }))
  }

  /** Cancels any job under way. Gives undefined if this one is cancelled in its turn. */
  run(job: Job, onProgress?: OnProgress): Promise<Result | undefined> {
    this.cancel()
    return new Promise((resolve, reject) => {
      const worker = (this.worker ??= new Worker(this.url, { type: 'module' }))
      this.abandon = () => resolve(undefined)
      worker.onmessage = ({ data }: MessageEvent<Message<Result>>) => {
        if ('fraction' in data) return onProgress?.(data.fraction)
        this.abandon = undefined
        if ('error' in data) reject(new Error(data.error))
        else resolve(data.result)
      }
      worker.onerror = ({ message }) => {
        reject(new Error(message || 'A part of the playground did not load. Is its server still running?'))
        this.cancel()
      }
      worker.postMessage(job)
    })
  }

  cancel(): void {
    if (this.abandon === undefined) return
    this.abandon()
    this.worker?.terminate()
    this.worker = this.abandon = undefined
  }
}

/** The worker's end. */
export function doJobs<Job, Result>(work: (job: Job, onProgress: OnProgress) => Promise<Result>): void {
  const send = (message: Message<Result>): void => postMessage(message)
  addEventListener('message', ({ data }: MessageEvent<Job>) =>
    work(data, (fraction) => send({ fraction })).then(
      (result) => send({ result }),
      (error: unknown) => send({ error: messageOf(error) }),
    ),
  )
}
