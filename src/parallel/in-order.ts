/** Settles as the promise does, or rejects as soon as the signal aborts. */
export function unlessAborted<Value>(
  promise: Promise<Value>,
  signal: AbortSignal | undefined,
): Promise<Value> {
  if (signal === undefined) return promise
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason)
    signal.addEventListener('abort', abort)
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort))
    // Last, so that a later failure of the promise is still handled.
    signal.throwIfAborted()
  })
}

/** Yields each item with its result, in the items' order, with at most `capacity` under way or waiting. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item>,
  start: (item: Item) => Promise<Result>,
  capacity: number,
  signal?: AbortSignal,
): AsyncGenerator<[Item, Result]> {
  const pending: Promise<[Item, Result]>[] = []
  for (const item of items) {
    signal?.throwIfAborted()
    const outcome = start(item).then((result): [Item, Result] => [item, result])
    // A failure is reported when its turn comes, or not at all if an earlier one ends the run.
    outcome.catch(() => undefined)
    pending.push(outcome)
    if (pending.length >= capacity) yield await unlessAborted(pending.shift() ?? outcome, signal)
  }
  for (const outcome of pending) yield await unlessAborted(outcome, signal)
}
