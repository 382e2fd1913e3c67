def test_only_the_known_figures_of_borgstrom_and_lobyrev_disagree(demo):
    assert {row["figure"] for row in demo.where("published_checks", agrees=False)} == {
        "Abundance, 240-260 mm",
        "Abundance, 80-260 mm",
        "Trout per hectare",
        "Approach probability, cod",
        "Approach probability, Dolly Varden",
        "Fish per m³ with the integrated probability, cod",
        "Fish per m³ with the integrated probability, Dolly Varden",
    }
