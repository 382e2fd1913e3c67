import numpy as np

SPEED = "swimming_speed_m_s = 0.096\n"


def given_muddled_surveys(lakes):
    """Every netting input at once, drawn at random from sound, odd and impossible values."""
    rng = np.random.default_rng(13)
    values = {
        "waterbody": [f"Muddle {n}" for n in range(12)],
        "species": ["burbot", "odd's"],
        "year": [2020, 2021],
        "set_id": list("abcdef"),
        "fleet": ["muddled", "muddled too", "unlisted", None],
        "habitat": ["shore", None],
        "material": ["a", "b", None],
        "mesh_bar_mm": [10, 15, 20, 20, 30, None],
        "length_mm": [0.01, 100, 105, 150, 200, 250, 300, 1e7, -1],
        "length_class_mm": [10, 10, 25, 0],
        "length_type": ["fork", *[None] * 60],
        "age": [0, 1, 2, 3, 4, 200, None, None],
        "fish_n": [0, 1, 1, 5, 40, -1],
        "capture_mode": ["wedged", "teeth", None],
        "part": ["eye", "maximum"],
        "soak_hours": [12, 36, 1e12, None],
        "retention": [0, 0.3, 1, 2],
    }
    sizes = [1, 8, 9, 10, 90, 1e9, 0]
    tables = {
        "net_panels": (8, "mesh_bar_mm material length_m height_m", {"fleet": "muddled"}),
        "net_sets": (60, "waterbody set_id year fleet habitat soak_hours", {}),
        "catches": (
            1500,
            "waterbody species year set_id mesh_bar_mm length_mm length_type age fish_n"
            " capture_mode weight_g girth_mm",
            {},
        ),
        "age_keys": (30, "waterbody species length_mm length_class_mm fish_n", {"age": 2}),
        "known_populations": (90, "waterbody species year length_mm length_class_mm fish_n", {}),
        "girths": (200, "waterbody species part length_mm girth_mm", {}),
        "selectivity_curves": (40, "waterbody species length_per_mesh selectivity", {}),
        "net_retentions": (
            12,
            "waterbody species length_mm length_class_mm retention",
            {"mesh_bar_mm": 20},
        ),
    }
    for table, (count, columns, constants) in tables.items():
        choices = [values.get(name, sizes) for name in columns.split()]
        if table == "net_panels":
            choices[0] = [10, 15, 20, 30]
        rows = [[each[rng.integers(len(each))] for each in choices] for _ in range(count)]
        lakes.add(table, columns, rows, **constants)
    for lake in values["waterbody"]:
        more = "design_meshes_mm = [9, 20]\ndesign_lengths_mm = [90, 200]\n"
        more += "length_girth_line = [2, 0, 9]"
        lakes.set(lake, f"{SPEED}net_capacity_per_m2 = 3\npeak_retention = 0.4\n{more}")


def test_muddled_data_gives_no_infinite_number_and_no_unexplained_status(marts):
    columns = marts.rows(
        """select table_name, list(column_name) filter (data_type = 'DOUBLE') as numbers,
            bool_or(column_name = 'status') as has_status
        from duckdb_columns() where database_name = 'warehouse' and schema_name = 'main'
        group by all having bool_or(column_name = 'waterbody') and numbers is not null"""
    )
    assert marts.where("length_distributions", waterbody="Muddle 0")
    for mart in columns:
        faults = [f'not isfinite("{name}")' for name in mart["numbers"]]
        faults += ["status is null", "(status <> 'ok' and note is null)"] * mart["has_status"]
        query = (
            f"from {mart['table_name']} where waterbody like 'Muddle%' and ({' or '.join(faults)})"
        )
        assert marts.rows(query + " limit 1") == [], mart["table_name"]
