# Usage: Rscript learned.R FILE.csv TRAIN_ROWS SEEDS
# Prints the mean test MSE and median CPU seconds of ranger, and then of gbm. The settings are those of learned-problems.ts.
args <- commandArgs(trailingOnly = TRUE)
data <- as.matrix(read.csv(args[1], header = FALSE))
rows <- seq_len(as.integer(args[2]))
x <- data[rows, -1]
y <- data[rows, 1]
unseen <- data[-rows, -1]

forest <- function() {
  fit <- ranger::ranger(x = x, y = y, num.trees = 300, mtry = ceiling(ncol(x) / 3), min.node.size = 5,
                        num.threads = 1, oob.error = FALSE, verbose = FALSE)
  predict(fit, unseen, num.threads = 1)$predictions
}

boosted <- function() {
  fit <- gbm::gbm.fit(x, y, distribution = "gaussian", n.trees = 200, interaction.depth = 2, shrinkage = 0.1,
                      n.minobsinnode = 10, bag.fraction = 0.5, keep.data = FALSE, verbose = FALSE)
  predict(fit, unseen, n.trees = 200)
}

for (method in list(forest, boosted)) {
  runs <- sapply(seq_len(as.integer(args[3])), function(seed) {
    set.seed(seed)
    time <- system.time(forecast <- method(), gcFirst = FALSE)
    c(mean((data[-rows, 1] - forecast)^2), time[["user.self"]] + time[["sys.self"]])
  })
  cat(mean(runs[1, ]), median(runs[2, ]), "\n")
}
