/**
 * -2 × the log-likelihood of ARFIMA(0,d,0) for each d below 1/2, with the mean and the variance profiled out.
 * A prediction looks back at most `memory` values; up to that length the likelihood is exact.
 */
export function fractionalDeviances(
  series: Float64Array,
  orders: Float64Array,
  memory: number,
): Float64Array {
  return orders.map((d) => {
    let coefficients: number[] = []
    let [variance, logs, squares, products, ones] = [1, 0, 0, 0, 0]
    series.forEach((value, t) => {
      if (t > 0 && t <= memory) {
        // Durbin-Levinson, with the partial autocorrelations of Hosking (1981).
        const partial = d / (t - d)
        coefficients = [...coefficients.map((own, j, last) => own - partial * last[t - 2 - j]), partial]
        variance *= 1 - partial * partial
      }
      const error = coefficients.reduce((rest, own, j) => rest - own * series[t - 1 - j], value)
      const ofOnes = coefficients.reduce((rest, own) => rest - own, 1)
      logs += Math.log(variance)
      squares += (error * error) / variance
      products += (error * ofOnes) / variance
      ones += (ofOnes * ofOnes) / variance
    })
    return series.length * Math.log(squares - (products * products) / ones) + logs
  })
}
