"""What a research project adds to a lake's ordinary records."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fishhouse.simulate.notebook import Notebook
from fishhouse.simulate.plan import Species
from fishhouse.simulate.realism import misread
from fishhouse.simulate.truth import CLASS_MM

Tables = dict[str, pa.Table]
GIRTHS = {"eye": 0.36, "maximum": 0.66}
"""As shares of the length."""
GIRTHS_N, REREAD_N = 80, 150
ENTANGLED_FROM = 1.3
"""A fish this many times as long as the mesh's best is held by its spines."""


def with_girths(tables: Tables, species: Species, rng: np.random.Generator) -> Tables:
    """Girths of some fish, and how each fish of the species was held."""
    catches = tables["catches"]
    is_its = np.asarray(pc.equal(catches["species"], species.name))
    length_mm, mesh_mm = (catches[name].to_numpy() for name in ("length_mm", "mesh_bar_mm"))
    is_large = length_mm > ENTANGLED_FROM * species.mode_per_mesh * mesh_mm
    modes = pa.array(np.where(is_large, "entangled", "wedged"), mask=~is_its | np.isnan(mesh_mm))
    notes, measured_mm = _notebook(catches), rng.choice(length_mm[is_its], GIRTHS_N, replace=False)
    for part, share in GIRTHS.items():
        girth_mm = (share * measured_mm * rng.lognormal(0, 0.04, GIRTHS_N)).round()
        notes.add(
            "girths", species=species.name, part=part, length_mm=measured_mm, girth_mm=girth_mm
        )
    return tables | notes.tables() | {"catches": catches.append_column("capture_mode", modes)}


def with_second_readings(tables: Tables, species: Species, rng: np.random.Generator) -> Tables:
    """The otoliths of some fish whose scales were read. A second reader ages them."""
    scales = tables["annuli"]
    fish = scales.group_by(["species", "survey", "year", "fish_id"], use_threads=False).aggregate(
        [("annulus", "max")]
    )[:REREAD_N]
    catches = tables["catches"]
    length_mm = catches["length_mm"].take(pc.index_in(fish["fish_id"], catches["fish_id"]))
    notes = _notebook(scales)
    notes.add(
        "annuli",
        **{name: fish[name].to_numpy() for name in ("species", "survey", "year", "fish_id")},
        structure="otolith",
        reader="B",
        age=misread(rng, fish["annulus_max"].to_numpy(), 1, species.oldest_age),
        edge_radius_mm=(length_mm.to_numpy() * rng.lognormal(np.log(0.015), 0.04, len(fish))).round(
            3
        ),
    )
    for name, value in (("structure", "scale"), ("reader", "A")):
        scales = scales.append_column(name, pa.repeat(value, len(scales)))
    both = pa.concat_tables([scales, notes.tables()["annuli"]], promote_options="permissive")
    return tables | {"annuli": both}


def with_known_population(tables: Tables, species: Species, year: int) -> Tables:
    """The true numbers by length at one survey, against which its nets can be calibrated."""
    is_wanted = (pc.field("species") == species.name) & (pc.field("year") == year)
    sizes = tables["true_sizes"].filter(is_wanted)
    notes = _notebook(sizes)
    classes, at = np.unique(sizes["length_from_mm"].to_numpy(), return_inverse=True)
    notes.add(
        "known_populations",
        species=species.name,
        year=year,
        length_mm=classes + CLASS_MM / 2,
        length_class_mm=CLASS_MM,
        fish_n=np.bincount(at, sizes["abundance"].to_numpy()),
    )
    return tables | notes.tables()


def _notebook(table: pa.Table) -> Notebook:
    return Notebook(table["waterbody"][0].as_py())
