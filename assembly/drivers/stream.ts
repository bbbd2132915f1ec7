import { buildAlone } from '../combiners/build'
import { Combiner } from '../combiners/combiner'
import { Vector } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { publishAddress } from '../publish'

/** A combiner that the host feeds one row at a time. */
class Stream {
  /** The host writes a row here, NaN for the absent, and reads weights and intercept back. */
  readonly mailbox: Vector
  readonly combiner: Combiner
  readonly row: Row

  constructor(plan: Plan, width: i32) {
    this.mailbox = Vector.zeros(width + 1)
    this.combiner = buildAlone(plan, width)
    this.row = new Row(width)
  }

  receive(): Row {
    this.row.pack(this.mailbox)
    return this.row
  }
}

export function createStream(plan: i32, width: i32): Stream {
  const stream = new Stream(new Plan(plan), width)
  publishAddress('mailbox', stream.mailbox.address)
  return stream
}

export function streamPredict(stream: Stream): f64 {
  return stream.combiner.predict(stream.receive())
}

export function streamUpdate(stream: Stream, actual: f64): void {
  const row = stream.receive()
  row.actual = actual
  stream.combiner.update(row)
}

export function streamExplain(stream: Stream): void {
  const row = stream.receive()
  stream.combiner.explain(row)
  row.unpack(stream.mailbox, stream.combiner.weights, 0)
  stream.mailbox[row.width] = stream.combiner.intercept
}

export function streamVisit(stream: Stream): void {
  stream.combiner.visit()
}
