"""Random valid farms, as CSV."""

from hypothesis import strategies as st

from ghgxl.farm import choices


def _names(listed):
    return st.sampled_from(listed.names)


def _maybe(low, high):
    return st.just("") | st.integers(low, high)


@st.composite
def farm_texts(draw):
    cows, daily = draw(st.integers(5, 900)), draw(st.integers(12, 34))
    lines = [
        "Farm",
        f"Country,{draw(st.sampled_from(['Ireland', 'United States', 'New Zealand', 'Brazil', 'Poland', 'South Africa']))}",
        f"Mean temperature (°C),{draw(_maybe(-3, 28))}",
        f"Rainfall (mm/year),{draw(_maybe(200, 2500))}",
        f"Milk produced (kg/year),{cows * daily * 365}",
        f"Milk fat (%),{draw(_maybe(3, 5))}",
        "Herd",
        "Group,Class,Head,Body weight (kg),Grazing (% of year),Digestibility (%),Crude protein (%)",
    ]
    groups = [("Lactating cows", cows, 520, 720)]
    for kind, low, high in (
        ("Dry cows", 500, 750),
        ("Heifers", 280, 520),
        ("Calves", 110, 220),
        ("Bulls", 600, 1000),
    ):
        groups.append((kind, draw(st.integers(0, cows // 3)), low, high))
    for kind, head, low, high in groups:
        grazing = draw(st.sampled_from(["", 0, 25, 60, 100]))
        lines.append(
            f"{kind},{kind},{head},{draw(st.integers(low, high))},{grazing},{draw(st.integers(66, 76))},{draw(_maybe(15, 21))}"
        )
    systems = draw(st.lists(_names(choices.SYSTEMS), max_size=2))
    lines += ["Manure", "Group,System,Share (%),Storage (months),Exported (%)"]
    lines += [f'All,"{s}",{100 / len(systems)},{draw(_maybe(0, 14))},{draw(_maybe(2, 100))}' for s in systems]
    lines += ["Feeds", "Feed,Purchased (t/year)"]
    lines += [
        f'"{f}",{draw(st.integers(0, 2 * cows))}'
        for f in draw(st.sets(_names(choices.FEEDS), max_size=3).map(sorted))
    ]
    lines += ["Fields", "Crop,Area (ha),Soil"]
    for crop in draw(st.lists(_names(choices.CROPS), max_size=3)):
        lines.append(f'{crop},{draw(st.integers(1, cows))},"{draw(_names(choices.SOILS))}"')
    lines += ["Purchases", "Item,Amount,Unit", f"Straw,{draw(st.integers(0, cows))},t"]
    lines += ["Sales", "Animals,Head,Body weight (kg)", f"Cull cows,{draw(st.integers(0, cows // 3))},600"]
    return "\n".join(lines) + "\n"
