"""The true values that stand beside a simulated lake's records."""

from dataclasses import asdict

import numpy as np

from fishhouse.simulate.fieldwork import TAGGABLE_MM
from fishhouse.simulate.nets import Counts, Floats
from fishhouse.simulate.notebook import Notebook
from fishhouse.simulate.plan import Fishery, Species
from fishhouse.simulate.population import Population


def note_constants(notes: Notebook, species: Species, fishery: Fishery | None) -> None:
    constants = asdict(species)
    name, growth = constants.pop("name"), np.array(constants.pop("growth"))
    if fishery:
        for key in ("catchability", "tag_loss_rate", "tag_reporting_rate"):
            constants[key] = getattr(fishery, key)
    notes.add("true_stocks", species=name, **constants)
    notes.add(
        "true_growth",
        species=name,
        age=species.recruit_age + np.arange(len(growth)),
        intercept=growth[:, 0],
        temperature=growth[:, 1],
        interaction=growth[:, 2],
    )


def note_census(notes: Notebook, stock: Population, year: int, june_c: float) -> None:
    """The stock on 1 June."""
    length_mm = stock.length_mm(stock.weight_g)
    notes.add(
        "true_years",
        species=stock.species.name,
        year=year,
        temperature_c=june_c,
        density_kg_per_ha=stock.density_kg_per_ha,
        taggable_n=stock.fish_n[length_mm >= TAGGABLE_MM].sum(),
    )
    ages = np.unique(stock.age[stock.fish_n > 0])

    def total(values: Floats | Counts) -> Floats:
        return np.bincount(stock.age, values).astype(float)[ages]

    abundance = total(stock.fish_n)
    notes.add(
        "true_ages",
        species=stock.species.name,
        year=year,
        age=ages,
        abundance=abundance,
        mean_length_mm=total(stock.fish_n * length_mm) / abundance,
        mean_weight_g=total(stock.fish_n * stock.weight_g) / abundance,
    )
