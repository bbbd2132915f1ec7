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

/** The WebAssembly engine cannot start, or has trapped. */
export class EngineError extends BlendcastError {
  override name = 'EngineError'
}
