# Yield, numbers kept and spawning potential under a protected slot, rule by rule.
# Usage: Rscript length_limits.R IN.csv OUT.txt METHOD
# METHOD is "integrate", or "pbeta" for the closed form with all growth types at once.
# The output is the loop's processor seconds, and then each rule's three results.

arguments <- commandArgs(trailingOnly = TRUE)
rules <- read.csv(arguments[1])
linf <- 650; k <- 0.2; t0 <- -0.5; a <- 4e-6; b <- 3.15; m <- 0.25; max_age <- 20
l50 <- 400; l95 <- 470; release <- 0.1; ages <- 1:max_age

by_integrate <- function(own, z, from, to) {
  mapply(function(own, from, to) {
    grams <- function(t) exp(-z * (t - from)) * a * (own * (1 - exp(-k * (t - t0))))^b
    if (to > from) integrate(grams, from, to)$value else 0
  }, own, from, to)
}

by_pbeta <- function(own, z, from, to) {
  part <- function(t) pbeta(exp(-k * (t - t0)), z / k, b + 1)
  a * own^b * exp(z * (from - t0)) / k * beta(z / k, b + 1) * (part(from) - part(to))
}

gram_years <- if (arguments[3] == "pbeta") by_pbeta else by_integrate

one_rule <- function(lower, upper, f, cv) {
  distance <- if (cv > 0) seq(-3.5, 3.5, by = 0.5) else 0
  share <- dnorm(distance) / sum(dnorm(distance))
  own <- linf * (1 + cv * distance)
  age_at <- function(mm) pmin(t0 - log(pmax(1 - mm / own, 0)) / k, max_age)
  edges <- list(age_at(250), age_at(lower), age_at(upper), 0 * own + max_age)
  alive <- share * exp(-m * edges[[1]])
  yield <- kept <- exposure <- 0
  for (zone in 1:3) {
    from <- edges[[zone]]; to <- edges[[zone + 1]]
    killed <- if (zone == 2) f * release else f
    z <- m + killed
    if (zone != 2) {
      yield <- yield + sum(f * alive * gram_years(own, z, from, to))
      kept <- kept + sum(alive * f / z * (1 - exp(-z * (to - from))))
    }
    alive <- alive * exp(-z * (to - from))
    exposure <- exposure + killed * pmin(pmax(outer(-from, ages, "+"), 0), to - from)
  }
  mm <- outer(own, 1 - exp(-k * (ages - t0)))
  eggs <- outer(share, exp(-m * ages)) * mm^b * plogis(log(19) * (mm - l50) / (l95 - l50))
  c(yield, kept, sum(eggs * exp(-exposure)) / sum(eggs))
}

results <- matrix(0, 3, nrow(rules))
time <- system.time(for (i in seq_len(nrow(rules))) {
  results[, i] <- one_rule(rules$lower[i], rules$upper[i], rules$f[i], rules$cv[i])
})
writeLines(format(c(time[["user.self"]] + time[["sys.self"]], results), digits = 15), arguments[2])
