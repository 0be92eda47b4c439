"""Which of Options 1 to 5 a farm's data support."""

from ghgxl.estimate.farm import FarmEstimate
from ghgxl.estimate.herd import Animals
from ghgxl.farm.declare import inputs_of
from ghgxl.farm.inputs.herd import Group

OPTIONS = {
    1: "Ration and feed analyses",
    2: "Digestibility and protein",
    3: "ME intake",
    4: "Dry matter intake",
    5: "Body weight and milk",
}


def _lacks(animals: Animals, option: int) -> list[str]:
    """The inputs that would unlock an option. A ration gives those of all lower options, and so on down."""
    group = animals.group
    if option == 5 or animals.ration:
        return []
    if option == 1:
        return ["ration"]
    if option == 2:
        return [name for name in ("de_pct", "cp_pct") if getattr(group, name) is None]
    if group.me_mj_d or group.de_pct or (option == 4 and group.dmi_kg_d):
        return []
    return ["me_mj_d" if option == 3 else "dmi_kg_d"]


def taken(animals: Animals, option: int) -> int:
    """The option itself, or the group's best lower one."""
    return next(lower for lower in range(option, 6) if not _lacks(animals, lower))


def missing(estimate: FarmEstimate, option: int) -> list[str]:
    """What the lactating groups lack, with the cells to fill in."""
    found = []
    for animals in estimate.herd:
        for name in _lacks(animals, option) if animals.group.is_lactating else ():
            if name == "ration":
                what, cell, section = "the ration", estimate.farm.titles.get("rations"), "a section Rations"
            else:
                declared = inputs_of(Group)[name]
                what, cell = declared.label, animals.group.cells.get(name)
                section = f"a column “{declared.heading(estimate.farm.us_labels)}” under Herd"
            found.append(f"{what} of {animals.name} ({cell or f'add {section}'})")
    return found


def best(estimate: FarmEstimate) -> int:
    return next(option for option in OPTIONS if not missing(estimate, option))
