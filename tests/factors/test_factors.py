import pytest
from globalwarmingpotentials import data as gwp

from ghgxl.equations import feed as nrc
from ghgxl.estimate.site import REGIONS
from ghgxl.factors import feeds, places
from ghgxl.factors.tables import STATUSES, factors
from ghgxl.farm import choices
from ghgxl.farm.names import key


def test_every_factor_names_its_source_and_lies_in_its_range():
    for factor in factors().values():
        assert factor.source and factor.unit and factor.status in STATUSES, factor
        assert factor.least <= factor.value <= factor.most, factor
        assert factor.low is None or factor.low <= factor.value <= factor.high, factor


def test_no_two_factors_share_a_spelling():
    assert len({key(name) for name in factors()}) == len(factors())


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ("ar4", "AR4GWP100"),
        ("ar5", "AR5GWP100"),
        ("ar5_feedback", "AR5CCFGWP100"),
        ("ar6", "AR6GWP100"),
        ("ar6_20", "AR6GWP20"),
    ],
)
def test_warming_potentials_match_a_peer(ours, theirs):
    peer = gwp[theirs]
    expected = {
        "n2o": peer["N2O"],
        "r22": peer["HCFC22"],
        "r134a": peer["HFC134a"],
        "r410a": (peer["HFC32"] + peer["HFC125"]) / 2,
        "r404a": 0.44 * peer["HFC125"] + 0.52 * peer["HFC143a"] + 0.04 * peer["HFC134a"],
    }
    assert {gas: factors()[f"gwp.{ours}.{gas}"].value for gas in expected} == pytest.approx(
        expected, abs=0.51
    )


def test_regional_manure_shares_add_up():
    for region in REGIONS:
        assert (
            sum(f.value for name, f in factors().items() if name.startswith(f"manure_share.{region}.")) == 100
        )


def test_countries_have_a_region_and_their_location_exists():
    for country in places.countries().values():
        assert country.region in REGIONS
        assert not country.location or country.location in places.locations()
        assert bool(country.location) != bool(country.town) or country.name == places.ANY_COUNTRY


def test_library_energy_follows_from_its_analyses():
    for f in (f for f in feeds.library().values() if f.is_plant and f.kind != "compound"):
        protein = nrc.digestible_protein_forage if f.kind == "forage" else nrc.digestible_protein_concentrate
        fibre = nrc.digestible_ndf(f.ndf_pct, f.ndip_pct, f.lignin_pct)
        starch = nrc.digestible_nfc(f.ndf_pct, f.ndip_pct, f.cp_pct, f.fat_pct, f.ash_pct, f.paf)
        tdn = nrc.tdn(starch, protein(f.cp_pct, f.adip_pct), nrc.digestible_fat(f.fat_pct), fibre)
        assert tdn == pytest.approx(f.tdn_pct, abs=0.5), f.name


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("corn silage", "Maize silage"),
        ("ALFALFA HAY", "Lucerne hay"),
        ("canola meal", "Rapeseed meal"),
        ("soya bean meal", "Soybean meal"),
        ("Dairy nuts", "Compound dairy feed"),
    ],
)
def test_common_names_of_feeds(typed, name):
    assert choices.FEEDS[typed].name == name
