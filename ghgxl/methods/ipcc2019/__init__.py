"""IPCC 2019 Tier 2, with what the farm buys, as IDF 2022 asks."""

from ghgxl.methods import away
from ghgxl.methods.ipcc2019 import animals, purchases, soils
from ghgxl.methods.ledger import Ledger
from ghgxl.methods.scene import Scene
from ghgxl.methods.supplies import left_out


def ledger(scene: Scene) -> Ledger:
    book = Ledger("ipcc2019", scene, "ar6", "idf2022", scene.fpcm, title="IPCC 2019 Tier 2")
    soil = soils.Soil(scene)
    animals.add_herd(book, soil)
    soils.add_fertilizer(book, soil)
    soils.add_fields(book, soil)
    purchases.add_energy(book)
    purchases.add_feed(book)
    away.add_feed(book)
    purchases.add_fertilizer(book)
    purchases.add_items(book)
    book.not_counted += left_out(scene)
    book.not_counted.append(
        "Outside this method: carbon change in mineral soils, land-use change, buildings, machinery, and "
        "everything after the farm gate."
    )
    return book
