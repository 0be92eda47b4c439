"""What each group breathes out, belches and excretes, day by day."""

from typing import Any, NamedTuple

import numpy as np

from ghgxl.equations import carbon, enteric, manure, ration
from ghgxl.equations.base import MJ_PER_MCAL
from ghgxl.equations.requirements import SHRUNK
from ghgxl.equations.series import MONTH_OF_DAY, Array
from ghgxl.methods.dairyghg.feeding import Feeding
from ghgxl.methods.dairyghg.feeds import column
from ghgxl.methods.dairyghg.groups import class_of
from ghgxl.methods.dairyghg.parameters import Parameters

_DIGESTIBILITY_KEPT = {"early": 0.92, "mid": 0.92, "late": 0.96}
_URINE_DM = 0.057


class Output(NamedTuple):
    """Of a whole group, kg a day, by year and day."""

    head: Array
    weight: Array
    intake: Array
    milk: Array
    co2: Array
    ch4: Array
    faeces_dm: Array
    urine_dm: Array
    n_eaten: Array
    faecal_n: Array
    carbon_eaten: Array


def outputs(feeding: Feeding) -> dict[str, Output]:
    by_month: dict[str, Array] = {}
    for stage, months, kg, milk_kg_d, nutrients in feeding.meals:
        intake, protein = kg.sum(axis=1), column(nutrients, "cp")
        me_mj = column(nutrients, "me") * MJ_PER_MCAL
        faeces = intake - _DIGESTIBILITY_KEPT.get(stage.key, 1) * column(nutrients, "tdn")
        undigested = column(nutrients, "undegraded") - 0.87 * column(nutrients, "bypass")
        ch4_mj = enteric.ch4_energy_mits3(me_mj, column(nutrients, "starch"), column(nutrients, "adf"))
        figures = {
            "head": 1.0,
            "weight": stage.weight_kg,
            "intake": intake,
            "milk": milk_kg_d,
            "co2": carbon.respiration_co2(intake, stage.weight_kg),
            "ch4": enteric.ch4_from_energy(ch4_mj),
            "faeces_dm": faeces,
            "urine_dm": _URINE_DM * ration.urine(intake, protein, milk_kg_d, SHRUNK * stage.weight_kg),
            "n_eaten": manure.n_intake(protein, 100),
            "faecal_n": ration.faecal_nitrogen(0.13 * column(nutrients, "fermented"), undigested, faeces),
            "carbon_eaten": column(nutrients, "carbon"),
        }
        per_head = np.broadcast_arrays(*(figures[name] for name in Output._fields))
        table = by_month.setdefault(stage.key, np.zeros((len(per_head), len(intake), 12)))
        table[:, :, months] = stage.head * np.array(per_head)[:, :, None]
    return {key: Output(*table[:, :, MONTH_OF_DAY]) for key, table in by_month.items()}


class Excreta(NamedTuple):
    """Kg a day."""

    dry_matter: Array
    volatile: Array
    organic_n: Array
    ammoniacal_n: Array
    carbon: Array
    added: Array | float = 0.0  # of the dry matter: bedding and lost feed

    def wet(self, dry: float) -> Array:
        """Bedding and lost feed bring no water.

        The manual says so of handling, and the opposite of excretion; only this gives the 4,400 t of its
        authors' own farm.
        """
        return (self.dry_matter - self.added) / dry + self.added

    def times(self, share: Array | float) -> "Excreta":
        parts: Any = (part * share for part in self)
        return Excreta(*parts)

    def plus(self, other: "Excreta") -> "Excreta":
        parts: Any = (one + more for one, more in zip(self, other, strict=True))
        return Excreta(*parts)

    @property
    def nitrogen(self) -> Array:
        return self.organic_n + self.ammoniacal_n


def excreta(parameters: Parameters, key: str, output: Output, tissue: Array) -> Excreta:
    """By difference. `tissue` is the group's part, kg a day, in the live weight that the herd produces."""
    milk_n = output.milk * parameters.own("nitrogen.milk")
    nitrogen = output.n_eaten - milk_n - tissue * parameters.own("nitrogen.tissue")
    kept = milk_n * parameters.factor("carbon.milk") + tissue * parameters.factor("carbon.animals")
    left = output.carbon_eaten - carbon.carbon_in_co2(output.co2) - carbon.carbon_in_ch4(output.ch4) - kept
    dry_matter, organic_n = output.faeces_dm + output.urine_dm, np.minimum(output.faecal_n, nitrogen)
    return Excreta(
        dry_matter,
        dry_matter * parameters.own(f"volatile.{class_of(key)}"),
        organic_n,
        nitrogen - organic_n,
        left,
    )
