# One fit per group in base R. Usage: Rscript families.R FAMILY IN.csv OUT.txt
# The output is the loop's seconds, and then each group's answer.

select <- function(d) {
  x <- log(d$length / (d$mesh / min(d$mesh)))
  # It warns of the cells in which next to no fish are expected.
  b <- coef(suppressWarnings(glm(d$n ~ x + I(x^2) + factor(d$length), family = poisson)))
  exp(-b[[2]] / (2 * b[[3]]))
}

catch_curve <- function(d) -coef(glm(n ~ age, poisson, d))[[2]]

growth <- function(d) {
  start <- list(linf = max(d$mm), k = 0.3, t0 = 0)
  coef(nls(mm ~ linf * (1 - exp(-k * (age - t0))), d, start))[[1]]
}

length_weight <- function(d) coef(lm(log10(g) ~ log10(mm), d))[[2]]

maturity <- function(d) {
  b <- coef(glm(mature ~ mm, binomial, d))
  -b[[1]] / b[[2]]
}

depletion <- function(d) {
  b <- coef(lm(d$n ~ I(cumsum(d$n) - d$n)))
  -b[[1]] / b[[2]]
}

tag_growth <- function(d) {
  coef(nls(later ~ linf - (linf - mm) * exp(-k * years), d, list(linf = 700, k = 0.2)))[[1]]
}

vpa <- function(d, m = 0.2, terminal_f = 0.5) {
  catch <- tapply(d$n, list(d$year, d$age), sum)
  alive <- catch * (terminal_f + m) / (terminal_f * (1 - exp(-terminal_f - m)))
  for (year in (nrow(catch) - 1):1) for (age in 1:(ncol(catch) - 1)) {
    left <- alive[year + 1, age + 1]
    gap <- function(f) left * expm1(f + m) * f / (f + m) - catch[year, age]
    alive[year, age] <- left * exp(uniroot(gap, c(0, 10), tol = 1e-8)$root + m)
  }
  alive[1, 1]
}

arguments <- commandArgs(trailingOnly = TRUE)
rows <- read.csv(arguments[2])
groups <- split(rows, rows$lake)
seconds <- system.time(answers <- sapply(groups, get(arguments[1])))[["elapsed"]]
writeLines(format(c(seconds, answers), digits = 15), arguments[3])
