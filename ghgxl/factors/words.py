"""The words that farmers use for the choices of the drop-down lists: a file for each list, in `data/words/`.

A file may have these parts. Case, accents, punctuation, plurals and the order of words never matter.

- `ignore`: words that may be added to any name without changing it, such as "bulk".
- `[synonyms]`: a word that may stand for another in any name, such as corn for maize.
- `[same]`: for each choice, its other names.
- `[nearest]`: for each choice, other things that it stands in for. The results say so.
- `[contains]`: for each choice, words that make it the stand-in for an unknown name. The first counts.
- `[[explained]]`: `words` that need more than that. They mean `by_country`, under its codes, or else `means`,
  and a `note` says so. With neither, the user is told `ask`. `also` fills in other inputs of the row, and
  `is_general` marks a class that the name of the group may narrow.

The lists are model-compiled from general knowledge of dairying, and no farmer has reviewed them.
"""

import tomllib
from functools import cache
from typing import Any

from ghgxl.factors.packaged import read_text


@cache
def words(name: str) -> dict[str, Any]:
    return tomllib.loads(read_text(f"words/{name}.toml"))
