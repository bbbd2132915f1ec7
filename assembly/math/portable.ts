// exp and log from + - × ÷ alone, in a fixed order. src/engine/reference/math/portable.ts does the
// same operations, so both engines draw the same random bits whatever the platform's libm.

export function portableExp(x: f64): f64 {
  const whole = floor(x * Math.LOG2E + 0.5)
  if (whole < -1022) return 0
  const rest = x - whole * Math.LN2
  let total: f64 = 1
  for (let k: f64 = 14; k > 0; k--) total = 1 + total * (rest / k)
  return total * reinterpret<f64>(u64(whole + 1023) << 52)
}

/** For a positive, finite x. */
export function portableLog(x: f64): f64 {
  let exponent: f64 = 0
  for (; x > Math.SQRT2; exponent++) x *= 0.5
  for (; x < Math.SQRT1_2; exponent--) x *= 2
  const s = (x - 1) / (x + 1)
  let total: f64 = 0
  for (let k: f64 = 21; k > 0; k -= 2) total = 1 / k + total * s * s
  return 2 * s * total + exponent * Math.LN2
}
