// exp and log from + - × ÷ alone, in a fixed order. Math.exp and Math.log may differ in their last
// bit between platforms, which would change the random numbers.

export function portableExp(x: number): number {
  const whole = Math.floor(x * Math.LOG2E + 0.5)
  if (whole < -1022) return 0
  const rest = x - whole * Math.LN2
  let total = 1
  for (let k = 14; k > 0; k--) total = 1 + total * (rest / k)
  for (let k = 0; k < Math.abs(whole); k++) total *= whole > 0 ? 2 : 0.5
  return total
}

/** For a positive, finite x. */
export function portableLog(x: number): number {
  let exponent = 0
  for (; x > Math.SQRT2; exponent++) x *= 0.5
  for (; x < Math.SQRT1_2; exponent--) x *= 2
  const s = (x - 1) / (x + 1)
  let total = 0
  for (let k = 21; k > 0; k -= 2) total = 1 / k + total * s * s
  return 2 * s * total + exponent * Math.LN2
}
