import type { Reply, Request } from '../tasks.js'
import type { Answer } from './answer.js'

/** A Web Worker and the line of callers who await its answers. */
export class WorkerLine {
  readonly ready: Promise<void>
  private readonly worker: Worker
  private readonly waiting: ((reply: Reply) => void)[] = []
  private failure: string | undefined

  constructor(url: string) {
    this.worker = new Worker(url, { name: 'blendcast' })
    this.ready = new Promise((resolve, reject) => {
      this.worker.onmessage = ({ data }: MessageEvent<Answer>) =>
        data === 'ready' ? resolve() : this.waiting.shift()?.(data)
      this.worker.onerror = this.worker.onmessageerror = (event: Event) => {
        event.preventDefault()
        // A script that was refused gives an event with no message.
        const cause = (event as Partial<ErrorEvent>).message ?? 'the browser refused its script or its answer'
        reject(new Error(cause))
        this.stop(`A Web Worker failed: ${cause}`)
      }
    })
  }

  get length(): number {
    return this.waiting.length
  }

  get isIdle(): boolean {
    return this.failure === undefined && this.length === 0
  }

  send(request: Request): Promise<Reply> {
    if (this.failure !== undefined) return Promise.resolve({ failure: this.failure })
    this.worker.postMessage(request)
    return new Promise((resolve) => this.waiting.push(resolve))
  }

  stop(failure: string = 'The Web Worker was stopped.'): void {
    this.failure ??= failure
    this.worker.terminate()
    for (const answer of this.waiting.splice(0)) answer({ failure })
  }
}
