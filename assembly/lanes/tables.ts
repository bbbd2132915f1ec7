import { Loss } from '../parts/loss'
import { Errors } from './errors'
import { Losses } from './losses'
import { Packs } from './pack'
import { Precisions } from './precisions'
import { SortedErrors } from './sorted'

/** What methods share. Each table is asked for while they are built, and derived once for each stretch. */
export class Tables {
  private readonly losses: Losses[] = []
  private readonly precisions: Precisions[] = []
  private sorted: SortedErrors | null = null

  constructor(readonly errors: Errors) {}

  lossesOf(loss: Loss): Losses {
    for (let k = 0; k < this.losses.length; k++) if (this.losses[k].loss.equals(loss)) return this.losses[k]
    const losses = new Losses(this.errors, loss)
    this.losses.push(losses)
    return losses
  }

  /** A window of 0 is all the past. */
  precisionsOf(loss: Loss, window: i32): Precisions {
    const losses = this.lossesOf(loss)
    const length = window > 0 ? min(window, this.errors.periods) : this.errors.periods
    for (let k = 0; k < this.precisions.length; k++) {
      const known = this.precisions[k]
      if (known.losses === losses && known.window == length) return known
    }
    const precisions = new Precisions(this.errors, losses, length)
    this.precisions.push(precisions)
    return precisions
  }

  sortedErrors(): Packs {
    if (!this.sorted) this.sorted = new SortedErrors(this.errors)
    return changetype<SortedErrors>(this.sorted).values
  }

  moveTo(first: i32): void {
    const sorted = this.sorted
    this.errors.moveTo(first)
    for (let k = 0; k < this.losses.length; k++) this.losses[k].derive()
    for (let k = 0; k < this.precisions.length; k++) this.precisions[k].derive()
    if (sorted) sorted.derive()
  }
}
