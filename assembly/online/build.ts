import { Combiner } from '../combiners/combiner'
import { SharedRecords } from '../parts/loss-record'
import { Plan } from '../plan'

/** Null for a method of another family. */
export function buildOnline(_plan: Plan, _width: i32, _shared: SharedRecords): Combiner | null {
  return null
}
