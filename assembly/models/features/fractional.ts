import { Vector, dot, sum } from '../../math/vector'
import { Numbers } from '../../numbers'

function fractionalDeviance(x: Vector, n: i32, d: f64, memory: i32): f64 {
  // Oldest lag first, so that a prediction is a dot product with the series as it lies.
  const coefficients = Vector.zeros(memory)
  let lags = 0
  let variance: f64 = 1
  let logVariance: f64 = 0
  let ofOnes: f64 = 1
  let logs: f64 = 0
  let squares: f64 = 0
  let products: f64 = 0
  let ones: f64 = 0
  for (let t = 0; t < n; t++) {
    if (t > 0 && t <= memory) {
      lags = t
      let coefficient = (d * t) / (t - d)
      for (let j = 1; j <= t; j++) {
        coefficients[t - j] = coefficient
        coefficient *= ((j - d) * (t - j)) / ((j + 1.0) * (t - j - d))
      }
      variance *= 1 - coefficients[0] * coefficients[0]
      logVariance = Math.log(variance)
      ofOnes = 1 - sum(coefficients, lags)
    }
    const error = x[t] - dot(coefficients, x.from(t - lags), lags)
    logs += logVariance
    squares += (error * error) / variance
    products += (error * ofOnes) / variance
    ones += (ofOnes * ofOnes) / variance
  }
  return n * Math.log(squares - (products * products) / ones) + logs
}

export function fractionalDeviances(series: Numbers, orders: Numbers, memory: i32): Numbers {
  const deviances = new Numbers(orders.length)
  for (let k = 0; k < orders.length; k++)
    deviances.values[k] = fractionalDeviance(series.values, series.length, orders.values[k], memory)
  return deviances
}
