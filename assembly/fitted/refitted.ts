import { Combiner } from '../combiners/combiner'
import { Vector } from '../math/vector'
import { Row } from '../parts/row'
import { Plan } from '../plan'
import { Eligible } from '../regression/eligible'
import { Archive, STALE_SHARE } from './archive'
import { Sample } from './sample'

/** A method that is fitted afresh to stored rows, when they or the forecasters present have changed. */
export abstract class Refitted extends Combiner {
  protected readonly archive: Archive
  protected readonly sample: Sample
  protected readonly eligible: Eligible
  /** One for each member, then the intercept. */
  protected readonly solution: Vector
  private fittedVersion: u64 = 0
  private isFitted: bool = false

  /** A member needs more rows than `extraUnknowns` plus the members, of whom at most `mostWeights` count. */
  constructor(
    plan: Plan,
    width: i32,
    private readonly extraUnknowns: i32,
    mostWeights: i32,
    staleShare: f64 = STALE_SHARE,
  ) {
    super(width)
    this.archive = new Archive(plan, width, staleShare)
    this.sample = new Sample(width)
    this.eligible = new Eligible(width, mostWeights)
    this.solution = Vector.zeros(width + 1)
  }

  visit(): void {
    this.archive.visit()
  }

  /** Fits `sample`, usually into `solution`. False if it cannot be done yet. */
  protected abstract fit(): bool

  /** For a method whose weights also depend on the row, or on the pending rows. */
  protected solutionFor(_row: Row): Vector {
    return this.solution
  }

  protected weigh(row: Row): void {
    const eligible = this.eligible
    eligible.select(row, this.archive.counts(), this.extraUnknowns)
    if (eligible.count == 0 || !this.refit()) this.weighEqually(row)
    else this.adopt(row, eligible, this.solutionFor(row))
  }

  protected learn(row: Row): void {
    this.archive.add(row)
  }

  protected reset(): void {
    this.archive.reset()
  }

  private refit(): bool {
    const sample = this.sample
    const members = this.eligible.columns
    const count = this.eligible.count
    if (
      this.fittedVersion != this.archive.version ||
      count != sample.p ||
      !sample.members.equals(members, count)
    ) {
      this.fittedVersion = this.archive.version
      sample.load(this.archive, members, count)
      this.isFitted = this.fit()
    }
    return this.isFitted
  }
}
