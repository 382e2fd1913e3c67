# One Cormack-Jolly-Seber fit by time per study, with optim. Usage: Rscript cjs.R IN.csv OUT.txt
# The output is the processor seconds of two loops, and then each study's log likelihood.

# The textbook form: a multinomial for each release, over the m-array.
by_array <- function(counts, never) {
  steps <- length(never)
  function(phi, p) {
    chance <- matrix(0, steps, steps)
    for (i in 1:steps) {
      later <- i:steps
      chance[i, later] <- cumprod(phi[later] * c(1, 1 - p[later])[seq_along(later)]) * p[later]
    }
    sum((counts * log(chance))[counts > 0]) + sum(never * log1p(-rowSums(chance)))
  }
}

# The fastest form that we know: from the sufficient statistics alone.
by_sums <- function(counts, never) {
  steps <- length(never)
  recaptured <- colSums(counts)
  missed <- cumsum(rowSums(counts) - recaptured)
  function(phi, p) {
    unseen <- rep(1, steps + 1)
    for (i in steps:1) unseen[i] <- 1 - phi[i] + phi[i] * (1 - p[i]) * unseen[i + 1]
    sum((recaptured + missed) * log(phi) + recaptured * log(p) + never * log(unseen[1:steps])) +
      sum((missed * log1p(-p))[-steps])
  }
}

fit <- function(d, form) {
  size <- max(d$occasion)
  steps <- size - 1
  again <- !is.na(d$last_seen)
  counts <- unclass(table(factor(d$last_seen[again], 1:steps), factor(d$occasion[again], 2:size)))
  likelihood <- form(unname(counts), unname(tabulate(d$occasion, size)[1:steps] - rowSums(counts)))
  misfit <- function(x) -likelihood(plogis(x[1:steps]), c(plogis(x[-(1:steps)]), 1))
  best <- optim(rep(0, 2 * steps - 1), misfit, method = "BFGS", hessian = TRUE)
  try(sqrt(abs(diag(solve(best$hessian)))), silent = TRUE)
  -best$value
}

arguments <- commandArgs(trailingOnly = TRUE)
captures <- read.csv(arguments[1])
studies <- split(captures, captures$study)
seconds <- sapply(c(by_array, by_sums), function(form) {
  lapply(studies[1:3], fit, form)
  sum(system.time(values <<- sapply(studies, fit, form))[c("user.self", "sys.self")])
})
writeLines(format(c(seconds, values), digits = 15), arguments[2])
