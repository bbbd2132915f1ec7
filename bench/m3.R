# Forecasts a sample of series with R's forecast package. bench/m3.ts and models.ts run it:
#   Rscript bench/m3.R MODEL SAMPLE.csv OUT.txt    one line of forecasts for each series; empty on failure
#   Rscript bench/m3.R MODEL speed OUT.txt         CPU seconds for one fit to AirPassengers
suppressMessages(library(forecast))
arguments <- commandArgs(trailingOnly = TRUE)

autoregression <- function(y, h) as.numeric(predict(ar(y), n.ahead = h)$pred)

models <- list(
  "mean" = function(y, h) meanf(y, h)$mean,
  "naive" = function(y, h) naive(y, h)$mean,
  "drift" = function(y, h) rwf(y, h, drift = TRUE)$mean,
  "seasonal-naive" = function(y, h) snaive(y, h)$mean,
  "ets" = function(y, h) forecast(ets(y), h = h, PI = FALSE)$mean,
  "theta" = function(y, h) thetaf(y, h)$mean,
  # STL needs a season; without one there is nothing to adjust.
  "stl-ar" = function(y, h) {
    if (frequency(y) == 1 || length(y) <= 2 * frequency(y)) return(autoregression(y, h))
    forecast(stlm(y, modelfunction = ar), h = h)$mean
  },
  "ar" = autoregression,
  "arima" = function(y, h) forecast(auto.arima(y), h = h)$mean,
  "tbats" = function(y, h) forecast(tbats(y, use.parallel = FALSE), h = h)$mean,
  "nnetar" = function(y, h) forecast(nnetar(y), h = h)$mean
)
model <- models[[arguments[1]]]
if (is.null(model)) stop("bench/m3.R has no counterpart of ", arguments[1])
set.seed(1)

if (arguments[2] == "speed") {
  seconds <- replicate(3, sum(system.time(model(AirPassengers, 12))[c("user.self", "sys.self")]))
  lines <- as.character(median(seconds))
} else {
  sample <- read.csv(arguments[2], colClasses = c("integer", "integer", "character"))
  lines <- vapply(seq_len(nrow(sample)), function(i) {
    y <- ts(as.numeric(strsplit(sample$train[i], " ")[[1]]), frequency = sample$season[i])
    tryCatch(paste(as.numeric(model(y, sample$horizon[i])), collapse = " "), error = function(e) "")
  }, "")
}
writeLines(lines, arguments[3])
