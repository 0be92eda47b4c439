from functools import partial

import ghgxl
from tests.benchmarks.measure import baseline, memory, python, ratio, seconds
from tests.support import EXAMPLES


def figures(folder):
    command = ("-m", "ghgxl", "run", EXAMPLES / "small-farm.xlsx", "-o", folder / "out.xlsx")
    yield ratio(
        "`ghgxl run` on the small farm, over B", seconds(lambda: python(*command), 15), baseline(), 1.2
    )
    yield from memory("`ghgxl run` on the small farm", 150, *command)
    (farm,) = ghgxl.read_farms(EXAMPLES / "small-farm.csv")
    times = []
    for count in (100, 10):
        ghgxl.write_template(path := folder / f"{count}.xlsx", [farm] * count)
        times.append(seconds(partial(python, "-m", "ghgxl", "run", path), 2))
    yield ratio("`ghgxl run` on 100 farm sheets, over 10", *times, 11)
