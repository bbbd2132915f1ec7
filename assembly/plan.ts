// The host holds the validated JSON; kernels read it by name while they are being built.

declare function field(node: i32, name: string): i32
declare function item(node: i32, index: i32): i32
declare function size(node: i32): i32
declare function numberAt(node: i32): f64
declare function isText(node: i32, text: string): bool

const ABSENT = -1

/** One value of a JSON tree. */
export class Plan {
  constructor(private readonly node: i32) {}

  /** A plan in which no option is given. */
  static empty(): Plan {
    return new Plan(ABSENT)
  }

  get exists(): bool {
    return this.node != ABSENT
  }

  /** Items in a list; 0 for anything else. */
  get length(): i32 {
    return size(this.node)
  }

  /** NaN unless the value is a number or a boolean. */
  get value(): f64 {
    return numberAt(this.node)
  }

  get(name: string): Plan {
    return new Plan(field(this.node, name))
  }

  at(index: i32): Plan {
    return new Plan(item(this.node, index))
  }

  items(): Plan[] {
    const items: Plan[] = []
    for (let i = 0; i < this.length; i++) items.push(this.at(i))
    return items
  }

  /** NaN when the option was not given. */
  number(name: string): f64 {
    return numberAt(field(this.node, name))
  }

  /** 0 when the option was not given. */
  integer(name: string): i32 {
    return i32(this.number(name))
  }

  flag(name: string): bool {
    return this.number(name) == 1
  }

  is(name: string, text: string): bool {
    return isText(field(this.node, name), text)
  }
}
