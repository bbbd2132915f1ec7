/** The base of every error that blendcast throws on purpose. */
export class BlendcastError extends Error {
  override name = 'BlendcastError'
}

/** Something the caller can mend. The message is "place: problem. fix." */
export class InputError extends BlendcastError {
  override name = 'InputError'

  constructor(
    readonly place: string,
    readonly problem: string,
    readonly fix?: string,
  ) {
    super(`${place}: ${problem}.${fix === undefined ? '' : ` ${fix}${fix.endsWith('?') ? '' : '.'}`}`)
  }
}

/** Puts a file's name before the place of any InputError. */
export function within<Result>(name: string, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`${name}, ${error.place}`, error.problem, error.fix)
      : error
  }
}

/** The WebAssembly engine cannot start, or has trapped. */
export class EngineError extends BlendcastError {
  override name = 'EngineError'
}
