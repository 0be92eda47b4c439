import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgxl.parsing.numbers import decimal_mark, parse_number
from tests.support import SMALL, edit, errors, farm, saved, total, typed_in


@pytest.mark.parametrize(
    ("text", "values", "unit"),
    [
        ("4,1", {4.1}, ""),
        ("620 000", {620000}, ""),
        ("620\u00a0000,5", {620000.5}, ""),
        ("620'000", {620000}, ""),
        ("1.200,5", {1200.5}, ""),
        ("1,200.5", {1200.5}, ""),
        ("6,20,000", {620000}, ""),
        ("1,200", {1.2, 1200}, ""),
        ("0,700", {0.7}, ""),
        ("6.2E+05", {620000}, ""),
        ("−2", {-2}, ""),
        ("4.3%", {4.3}, "%"),
        ("1250 lb", {1250}, "lb"),
    ],
)
def test_ways_to_type_a_number(text, values, unit):
    typed = parse_number(text)
    assert (set(typed.readings.values()), typed.unit) == (values, unit)


@pytest.mark.parametrize("text", ["", "many", "1.2.3", "12 34", "1,2,3", "1e999", "nan", "inf"])
def test_not_numbers(text):
    assert parse_number(text) is None


@given(
    st.decimals(0, 10**8, places=2),
    st.sampled_from([(",", "."), (".", ","), (" ", ","), ("", ","), ("'", ".")]),
)
def test_a_formatted_number_reads_back(number, marks):
    text = f"{number:,}".translate(str.maketrans({",": marks[0], ".": marks[1]}))
    assert set(parse_number(text).readings.values()) == {float(number)}


@given(st.text(max_size=20) | st.text("0123456789.,' -e%", max_size=12))
def test_any_text_gives_finite_readings_or_none(text):
    typed = parse_number(text)
    assert typed is None or all(abs(value) < float("inf") for value in typed.readings.values())


def test_decimal_mark_needs_agreement():
    assert [decimal_mark(texts) for texts in (["4,1", "1,200"], ["4.1"], ["4,1", "4.1"], ["1,200"])] == [
        ",",
        ".",
        None,
        None,
    ]


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        ("B8", "620,000"),
        ("B8", "620.000"),
        ("B8", "620 000"),
        ("B8", "620 t"),
        ("B9", "4,3"),
        ("B9", "4.3%"),
        ("B9", "4,300"),
        ("B7", "1.150"),
        ("D14", "570 kg"),
        ("C27", "9,5 kg"),
        ("B44", "6,200"),
        ("B45", "26 MWh"),
    ],
)
def test_text_in_a_workbook_gives_the_clean_result(cell, text):
    book = typed_in()
    assert isinstance(book.active[cell].value, float)
    book.active[cell] = text
    assert total(saved(book)) == pytest.approx(total(SMALL))


def test_a_unit_in_the_cell_wins_over_the_label():
    assert farm(edit(SMALL, "85,570", "85,1250 lb")).herd[0].weight_kg == pytest.approx(566.99, abs=0.01)


def test_an_ambiguous_number_is_asked_about_unless_the_sheet_settles_it():
    book = typed_in()
    book.active["H22"] = "1,200"
    assert "1.2 or 1200" in errors(saved(book))["Farm!H22"]
    assert farm(edit(SMALL, ",105", ',"1,200"')).feeds[2].purchased_t == 1200


@pytest.mark.parametrize("text", ["about 570", "550-600", "570 stone", "5/7", "TRUE"])
def test_other_text_is_an_error(text):
    assert list(errors(edit(SMALL, "85,570", f"85,{text}"))) == ["Farm!D14"]
