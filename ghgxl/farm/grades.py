"""Names that hold a figure, which is read by rule: "18-6-12", "Dairy nuts 16%", "Heifers 6-12 months"."""

import dataclasses
import re
from functools import lru_cache
from typing import NamedTuple

from ghgxl.factors.feeds import LibraryFeed
from ghgxl.farm import choices
from ghgxl.farm.choices import Choice, Product
from ghgxl.farm.names import key, without_total, words_of
from ghgxl.farm.vocabulary import NEAREST, Meaning, Unclear

_NUMBER = r"\d{1,2}(?:[.,]\d{1,2})?"
_APART = r"\s*[-–:/]\s*"
# N, P and K, and perhaps sulphur and the like after them.
_NPK = re.compile(
    rf"(?<![\d.,])({_NUMBER}){_APART}({_NUMBER}){_APART}({_NUMBER})(?!\d)"
    rf"(?:\s*[-–:/+(]\s*{_NUMBER}\s*%?\s*(?:SO3|S|MgO|Mg|Zn)?\)?)*",
    re.IGNORECASE,
)
_NITROGEN = re.compile(
    rf"(?<![\d.,])({_NUMBER})\s*(?:%\s*)?(?:N|nitrogen)\b|\bN\s*({_NUMBER})(?!\d)\s*%?", re.IGNORECASE
)
_WITH_SULPHUR = re.compile(
    rf"(?:\+|\bwith\b|\bplus\b)\s*(?:{_NUMBER}\s*%?\s*)?(?:S|SO3|sulphur|sulfur)\b", re.I
)
_FIGURE = re.compile(rf"(?<![\d.,])({_NUMBER})(?![\d.,]*\d)\s*(%?)")
_FEED_FIGURE = re.compile(
    rf"{_FIGURE.pattern}\s*(DM\b|dry matter\b|CP\b|(?:crude )?protein\b)?", re.IGNORECASE
)
_AGE_UNIT = r"(months?|mos?|mths?|m|years?|yrs?|y|jaar|maanden)\b\.?(?: old)?"
_AGE_SPAN = re.compile(rf"(\d+)\s*(?:-|–|to)\s*(\d+)\s*(?:{_AGE_UNIT})?", re.IGNORECASE)
_AGE_LIMIT = re.compile(rf"(<|>|\bunder\b|\bover\b)\s*(\d+|a|one|two)\s*(?:{_AGE_UNIT})?", re.IGNORECASE)
_SPELLED = {"a": "1", "one": "1", "two": "2"}
_UNAGED = {"", "youngstock", "follower", "replacement", "jongvee"}


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _without(text: str, found: re.Match[str]) -> str:
    return f"{text[: found.start()]} {text[found.end() :]}"


def fertilizer(text: str, country: str) -> Meaning[Product]:
    """An unknown name is a stand-in, which can be used once its nitrogen is known."""
    if known := choices.PRODUCTS.understand(text, country):
        return known
    name, grade = _WITH_SULPHUR.sub(" ", text), None
    if found := _NPK.search(name):
        grade = [_number(part) for part in found.groups()]
    elif found := _NITROGEN.search(name):
        grade = [_number(found[1] or found[2]), 0, 0]
    rest = _without(name, found) if found else name
    product = choices.PRODUCTS.get(rest, country)
    if not found and (found := _FIGURE.search(name)):
        # A bare figure is nitrogen only beside a product that has it: "Urea 46", but not "Potash 60".
        product = choices.PRODUCTS.get(_without(name, found), country)
        if product and product.form:
            grade = [_number(found[1]), 0, 0]
    if product is None and grade and (not words_of(rest) or any(grade[1:])):
        product = _of_grade(grade)
    also = {"n_pct": grade[0]} if grade and (product is None or product.form) else {}
    if product:
        return Meaning(dataclasses.replace(product, name=text), also=also)
    if choices.PRODUCTS.close_to(rest):
        raise Unclear(f"{choices.PRODUCTS.advice(rest)} If not, choose Other nitrogen fertilizer.")
    stand_in = choices.PRODUCTS.stand_in(text) or choices.PRODUCTS["Other nitrogen fertilizer"]
    return Meaning(dataclasses.replace(stand_in, name=text, is_unknown=True), also=also)


def _of_grade(grade: list[float]) -> Product:
    written = "-".join(f"{part:g}" for part in grade)
    for name, grades in choices.PRODUCTS.words["grades"].items():
        if written in grades:
            return choices.PRODUCTS[name]
    if not grade[0]:
        return choices.PRODUCTS["Fertilizer without nitrogen"]
    return choices.PRODUCTS["NPK compound" if any(grade[1:]) else "Other nitrogen fertilizer"]


class FeedName(NamedTuple):
    """What the name of a feed says of it."""

    library: LibraryFeed | None = None
    note: str = ""
    question: str = ""  # in place of the library feed, for a word that could be several
    cp_as_fed_pct: float | None = None
    dm_pct: float | None = None

    @property
    def is_stand_in(self) -> bool:
        return self.note.endswith(NEAREST)


@lru_cache(maxsize=1024)
def feed(text: str, country: str) -> FeedName:
    try:
        if known := choices.FEEDS.understand(text, country):
            return FeedName(known.choice, known.note)
        name = re.sub(r"\b(19|20)\d\d\b", " ", without_total(text))  # the year of harvest
        found = _FEED_FIGURE.search(name)
        known = choices.FEEDS.understand(
            " ".join((_without(name, found) if found else name).split()), country
        )
    except Unclear as unclear:
        return FeedName(question=str(unclear))
    if known is None:
        return FeedName()
    named = FeedName(known.choice, known.note)
    if found is None:
        return named
    figure, has_percent, what = _number(found[1]), found[2], key(found[3] or "")
    if what in ("dm", "drymatter"):
        return named._replace(dm_pct=figure) if figure >= 3 else FeedName()
    # The figure on a bag of concentrate is its crude protein, as fed.
    if known.choice.kind in ("compound", "protein") and 9 <= figure <= 60:
        return named._replace(cp_as_fed_pct=figure)
    # "Grass silage 2" is a clamp's number, but "Grass silage 14%" is a figure that cannot be placed.
    return FeedName() if has_percent or what else named


def animal_class(text: str, country: str) -> Meaning[Choice] | None:
    """Young stock are Calves up to a year old, whatever they are called."""
    if known := choices.CLASSES.understand(text, country):
        return known
    if found := _AGE_SPAN.search(text):
        youngest, oldest = float(found[1]), float(found[2])
    elif found := _AGE_LIMIT.search(text):
        age = float(_SPELLED.get(found[2].lower(), found[2]))
        youngest, oldest = (0, age) if found[1].lower() in ("<", "under") else (age, age + 1)
    else:
        return None
    # Without a unit, "1-2" is years and "6-12" is months.
    is_months = found[3].lower().startswith("m") if found[3] else oldest > 3
    year = 12 if is_months else 1
    rest = _without(text, found)
    young = Meaning(choices.CLASSES["Heifers"])
    if "".join(words_of(rest)) not in _UNAGED:
        if (known := choices.CLASSES.understand(rest, country)) is None or known.choice.key in (
            "lactating",
            "dry",
        ):
            return known
        young = known._replace(note="")
    if oldest <= year:
        return young._replace(choice=choices.CLASSES["Calves"])
    if youngest < year:
        raise Unclear("Give those under a year old a row of class Calves, and the others a row of their own.")
    return young._replace(choice=choices.CLASSES["Heifers"]) if young.choice.key == "calves" else young
