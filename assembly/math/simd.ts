// Two doubles at a time, under names that let a kernel read like its formula.

export type Pair = v128

export function both(x: f64): Pair {
  return f64x2.splat(x)
}

export function first(a: Pair): f64 {
  return f64x2.extract_lane(a, 0)
}

export function second(a: Pair): f64 {
  return f64x2.extract_lane(a, 1)
}

export function add(a: Pair, b: Pair): Pair {
  return f64x2.add(a, b)
}

export function sub(a: Pair, b: Pair): Pair {
  return f64x2.sub(a, b)
}

export function mul(a: Pair, b: Pair): Pair {
  return f64x2.mul(a, b)
}

export function div(a: Pair, b: Pair): Pair {
  return f64x2.div(a, b)
}

/** a × b + c, rounded twice: a fused version would give other bits on other machines. */
export function mulAdd(a: Pair, b: Pair, c: Pair): Pair {
  return add(mul(a, b), c)
}

export function square(a: Pair): Pair {
  return mul(a, a)
}

export function root(a: Pair): Pair {
  return f64x2.sqrt(a)
}

export function magnitude(a: Pair): Pair {
  return f64x2.abs(a)
}

/** One instruction, unlike f64x2.min. Returns `a` if either is NaN. */
export function lesser(a: Pair, b: Pair): Pair {
  return f64x2.pmin(a, b)
}

export function greater(a: Pair, b: Pair): Pair {
  return f64x2.pmax(a, b)
}

export function isBelow(a: Pair, b: Pair): Pair {
  return f64x2.lt(a, b)
}

export function isAtMost(a: Pair, b: Pair): Pair {
  return f64x2.le(a, b)
}

export function choose(condition: Pair, then: Pair, otherwise: Pair): Pair {
  return v128.bitselect(then, otherwise, condition)
}

/** `a` where the condition holds, else 0. */
export function only(condition: Pair, a: Pair): Pair {
  return v128.and(condition, a)
}

export function laneSum(a: Pair): f64 {
  return first(a) + second(a)
}
