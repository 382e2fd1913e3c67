"""What became of tagged fish."""

from fishhouse.results.rows import Row, grouped, having, largest, sound
from fishhouse.results.subjects import Subject
from fishhouse.results.wording import estimate, percent, plain, rough, whole
from fishhouse.summary.sentences import Sentence, said


def _largest(rows: list[Row], column: str) -> tuple[Row, str]:
    """The sound series with most fish, and its name if there are others."""
    row = max(sound(rows) or rows, key=lambda each: each[column] or 0)
    is_alone = len(grouped(rows, "series")) == 1
    return row, "" if is_alone else f" in the series {plain(row['series'])}"


def returns(stock: Subject) -> list[Sentence]:
    if not (rows := having(stock.rows("tag_return_rates", "is_recommended"), "return_rate")):
        return []
    row, series = _largest(rows, "released_n")
    claim = (
        f"Of {whole(row['released_n'])} fish tagged{series}, {whole(row['returned_n'])} were "
        f"caught again and reported: {estimate('return_rate', percent)(row)}."
    )
    return [said(stock, claim, "tag_return_rates", row)]


def exploitation(stock: Subject) -> list[Sentence]:
    rows = stock.rows("tag_exploitation", "is_recommended")
    if known := having(rows, "exploitation"):
        row, series = _largest(known, "released_n")
        share = estimate("exploitation", percent)(row)
        claim = f"Fishing killed {share} of the tagged fish{series} within a year."
        return [said(stock, claim, "tag_exploitation", row)]
    floors = [row for row in rows if row["status"] == "missing_setting"]
    if floors := [row for row in floors if row["reported_exploitation"]]:
        row, series = _largest(floors, "released_n")
        claim = (
            f"Fishing killed at least {percent(row['reported_exploitation'])} of the tagged fish"
            f"{series} within a year. How many more is unknown, since not every tag is reported."
        )
        return [said(stock, claim, "tag_exploitation")]
    return []


def survival(stock: Subject) -> list[Sentence]:
    rows = having(stock.rows("tag_survival", "is_recommended"), "survival")
    if not (told := sound(rows) or rows):
        return []
    low, high = (percent(end(row["survival"] for row in told)) for end in (min, max))
    share = estimate("survival", percent)(told[0]) if len(told) == 1 else f"{low} to {high}"
    among = f", by the {len(told)} sound estimates of {len(rows)}" * (1 < len(told) < len(rows))
    if len(told) == 1 and told[0]["year"] is not None:
        among = f" from {told[0]['year']}"
    claim = f"Of the tagged fish, {share} survived a year{among}."
    if any(row["survival"] > 1 for row in told):
        claim = "The returns give a survival of over 100%."
    return [said(stock, claim, "tag_survival", *told)]


def apparent_survival(stock: Subject) -> list[Sentence]:
    if not (rows := having(stock.rows("cjs_estimates", "is_recommended"), "survival")):
        return []
    rows = largest(rows, "experiment")
    told = sound(rows) or rows
    shares = sorted(row["survival"] for row in told)
    span = "for a year" if told[0]["survival_per"] == "year" else "from one occasion to the next"
    if told[0]["survival_model"] == "constant" or len(told) == 1:
        share, among = estimate("survival", percent)(told[0]), ""
    else:
        share = f"{percent(shares[0])} to {percent(shares[-1])}"
        among = f", in {len(told)} of the {len(rows)} intervals" * (len(told) < len(rows))
    claim = f"Of the numbered fish, {share} stayed alive and present {span}{among}."
    return [said(stock, claim, "cjs_estimates", *told)]


def reporting(stock: Subject) -> list[Sentence]:
    claim = "Anglers report {} of the standard tags that they catch."
    return [
        said(stock, claim.format(estimate("reporting_rate", percent)(row)), "tag_reporting", row)
        for row in having(stock.rows("tag_reporting", "is_recommended"), "reporting_rate")
    ]


def natural_mortality(stock: Subject) -> list[Sentence]:
    if not (rows := having(stock.rows("tag_mortality", "is_recommended"), "natural_mortality")):
        return []
    row = (sound(rows) or rows)[0]
    rate = estimate("natural_mortality", rough, "a year")(row)
    return [said(stock, f"By the tags, natural mortality is {rate}.", "tag_mortality", row)]


def weir_survival(stock: Subject) -> list[Sentence]:
    return [
        said(
            stock,
            f"Of the fish tagged on their way {plain(row['direction'])}, at least "
            f"{estimate('min_survival', percent)(row)} survived the season that followed.",
            "weir_survival",
            row,
        )
        for row in having(stock.rows("weir_survival", "is_recommended"), "min_survival")
    ]


def movement(stock: Subject) -> list[Sentence]:
    rows = having(stock.rows("tag_recapture_shares", habitat=None, by="distance_to_km"), "share")
    if bands := [row for row in rows if row["dimension"] == "distance"]:
        first, series = _largest(bands, "total_n")
        bands = [row for row in bands if row["series"] == first["series"]]
        within = 0.0
        for band in having(bands, "distance_to_km"):
            within += band["share"]
            if within >= 0.5:
                claim = (
                    f"Of {whole(band['total_n'])} recaptures{series}, {percent(within)} were "
                    f"within {rough(band['distance_to_km'])} km of the release."
                )
                return [said(stock, claim, "tag_recapture_shares", *bands)]
    moved = [
        row for row in rows if (row["dimension"], row["category"]) == ("release_site", "other")
    ]
    if not moved:
        return []
    row, series = _largest(moved, "total_n")
    claim = (
        f"Of {whole(row['total_n'])} recaptures{series}, {estimate('share', percent)(row)} were "
        "away from the site of release."
    )
    return [said(stock, claim, "tag_recapture_shares", row)]


def tag_growth(stock: Subject) -> list[Sentence]:
    rows = having(stock.rows("tag_growth_fits", "is_recommended", sex=None), "linf_mm")
    if not rows:
        return []
    row = (sound(rows) or rows)[0]
    claim = f"Tagged fish grow toward a length of {estimate('linf_mm', whole, 'mm')(row)}."
    return [said(stock, claim, "tag_growth_fits", row)]
