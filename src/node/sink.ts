/** Somewhere to write text. Each write waits until the text has been taken. */
export interface Sink {
  write(text: string): Promise<void>
  /** Makes what was written final. */
  close(): Promise<void>
}

const BATCH_LENGTH = 2 ** 18

/** Gathers small writes into large ones. */
export function batched(sink: Sink): Sink {
  let pending = ''
  const flush = async (): Promise<void> => {
    const text = pending
    pending = ''
    if (text !== '') await sink.write(text)
  }
  return {
    async write(text) {
      pending += text
      if (pending.length >= BATCH_LENGTH) await flush()
    },
    async close() {
      await flush()
      await sink.close()
    },
  }
}
