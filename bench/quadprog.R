# Rolling convex least squares, refitted at each row. Prints the seconds taken and the last forecast.
library(quadprog)
arguments <- commandArgs(trailingOnly = TRUE)
table <- as.matrix(read.csv(arguments[1], header = FALSE))
window <- as.integer(arguments[2])
forecasts <- table[, -1]
errors <- table[, 1] - forecasts
n <- ncol(errors)
constraints <- cbind(1, diag(n))
bounds <- c(1, rep(0, n))
seconds <- system.time(for (t in (n + 2):nrow(errors)) {
  moments <- crossprod(errors[max(1, t - window):(t - 1), ])
  forecast <- sum(solve.QP(moments, rep(0, n), constraints, bounds, meq = 1)$solution * forecasts[t, ])
})[["elapsed"]]
cat(seconds, format(forecast, digits = 15))
