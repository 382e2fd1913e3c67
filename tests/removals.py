"""Removal estimates by plain loops, apart from the product's batched ones."""

from math import lgamma


def carle_strub(catches):
    """The whole number at which the likelihood, averaged over all probabilities, peaks."""
    k, total = len(catches), sum(catches)

    def weighted(n):
        misses = sum(n - sum(catches[: each + 1]) for each in range(k))
        ways = lgamma(n + 1) - lgamma(n - total + 1)
        return ways + lgamma(misses + 1) - lgamma(misses + total + 2)

    n = total
    while weighted(n + 1) > weighted(n) + 1e-12:
        n += 1
    return n
