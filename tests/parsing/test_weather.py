import io
import math
import re
from datetime import date, timedelta

import numpy as np
import openpyxl
import pytest
from pytest import approx

import ghgxl
from ghgxl.equations.series import monthly_means, monthly_sums
from ghgxl.estimate.weather import generate
from ghgxl.farm.findings import Findings
from ghgxl.parsing.weather import read_weather
from ghgxl.workbook.read.weather_files import read_weather_file
from tests.support import PLAIN, saved, shared, typed_in

HEADINGS = "Date,Max temperature (°C),Min temperature (°C),Rain (mm)"
FARM = PLAIN.replace("Mean temperature (°C),8\nRainfall (mm/year),1200\n", "") + "Settings\nMethod,dairyghg\n"


def days(sign=1):
    """2003, and the leap year 2004."""
    for day in (date(2003, 1, 1) + timedelta(n) for n in range(731)):
        mean = round(10 - sign * 12 * math.cos((day.month - 1) * math.pi / 6), 1)
        yield day, mean + 5, mean - 5, float(day.day % 5)


def table(rows=None, headings=HEADINGS):
    return "\n".join(
        [
            headings,
            *(
                ",".join(str(round(v, 6) if isinstance(v, float) else v) for v in row)
                for row in rows or days()
            ),
        ]
    )


@pytest.fixture
def read(tmp_path):
    def reading(text):
        (path := tmp_path / "weather.txt").write_text(text, encoding="utf-8")
        weather = read_weather(read_weather_file(path), findings := Findings())
        return weather, " ".join(finding.message for finding in findings)

    return reading


def same(one, other):
    return all(np.allclose(a, b, atol=1e-3) for a, b in zip(one[:3], other[:3], strict=True))


def test_a_leap_day_is_left_out_and_reported(read):
    weather, notes = read(table())
    assert weather.mean_c.shape == (2, 365) and "leap days left out: 1" in notes
    assert (weather.mean_c[1, 59], weather.range_c[1, 59], weather.rain_mm[1, 59]) == approx((4, 10, 1))


def _dairyghg(line):
    kept = [row for row in days() if (row[0].month, row[0].day) != (2, 29)]
    return "\n".join(
        [
            "SITE  43.1 -89.3 380.0 0.0",
            *(line(f"{d.year % 100:02}{n % 365 + 1:03}", *rest) for n, (d, *rest) in enumerate(kept)),
        ]
    )


@pytest.mark.parametrize(
    "text",
    [
        table(
            ((d, h * 1.8 + 32, low * 1.8 + 32, r / 25.4) for d, h, low, r in days()),
            "date,TMAX (°F),TMIN (°F),PRCP (in)",
        ),
        table().replace(",", ";").replace(".", ","),
        table(reversed(list(days()))),
        table((d, low, h, r) for d, h, low, r in days()),
        table(((d.year, d.timetuple().tm_yday, *rest) for d, *rest in days()), "Year,Day,Tmax,Tmin,Rain"),
        _dairyghg(lambda day, h, low, r: f"{day} 9.9 {(h + low) / 2:5.1f} {h:5.1f} {low:5.1f} {r:5.1f} 3.0"),
        _dairyghg(lambda day, h, low, r: f"{day} 9.9 {h:5.1f} {low:5.1f} {r:5.1f}"),
        re.sub(r",-([\d.]+)", r",(\1)", table()),
        re.sub(r",-([\d.]+)", r",\1-", table()),
        table(headings=HEADINGS.replace("(", "\uff08").replace(")", "\uff09")),
    ],
    ids=[
        "US units",
        "decimal commas",
        "backwards",
        "swapped",
        "day of year",
        "DairyGHG",
        "older DairyGHG",
        "brackets",
        "trailing minus",
        "wide brackets",
    ],
)
def test_other_forms_give_the_same_weather(read, text):
    assert same(read(text)[0], read(table())[0])


def test_gaps_are_filled_and_counted(read):
    rows = [
        (d, -999.0 if d == date(2003, 7, 4) else h, low, r)
        for d, h, low, r in days()
        if (d.year, d.month) != (2004, 5)
    ]
    weather, notes = read(table([*rows, rows[0], (date(2005, 1, 1), 1, 0, 0)]))
    assert same(weather, read(table())[0])
    assert all(
        part in notes
        for part in (
            "gaps filled: 32",
            "impossible values taken as gaps: 1",
            "repeated days left out: 1",
            "too few days left out: 1",
        )
    )


def test_the_hemisphere_is_read_off_the_seasons(read):
    assert [read(table(days(sign)))[0].is_southern for sign in (1, -1)] == [False, True]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Dear farmer,\nsee attached", "needs the headings"),
        (table().replace("2003-01-02", "02/01/2003"), "2025-03-31"),
        (table(list(days())[:100]), "the fullest has 100"),
        (table((d, h * 1.8 + 32, low * 1.8 + 32, r) for d, h, low, r in days()), "If it is in °F"),
        ("SITE\n03001 1 2 3 4 5 6\n03002 1 2", "Line 3"),
    ],
)
def test_what_is_not_weather_is_refused(read, text, words):
    with pytest.raises(ghgxl.InputError, match=words):
        read(text)


@pytest.mark.parametrize("name", ["madison_wi_1991_2020", "state_college_pa_2000_2009"])
def test_real_records_agree_in_both_forms(name):
    one, other = (
        read_weather(read_weather_file(shared(f"data/weather/{name}.{end}")), Findings())
        for end in ("csv", "wth")
    )
    assert one.years == other.years and np.abs(one.mean_c - other.mean_c).mean() < 0.05


def test_a_sheet_a_flag_and_the_written_workbook_agree(cli, tmp_path):
    book = typed_in(FARM)
    book.save(tmp_path / "farm.xlsx")
    sheet = book.create_sheet("Weather")
    for row in (HEADINGS.split(","), *days()):
        sheet.append(row)
    (tmp_path / "weather.csv").write_text(table(), encoding="utf-8")
    assert cli("run", "farm.xlsx", "--weather", "weather.csv").exit_code == 0
    sources = saved(book), tmp_path / "farm-results.xlsx", io.BytesIO(FARM.encode())
    by_sheet, by_flag, generated = (
        ghgxl.assess(*ghgxl.read_farms(source)).total_kg_co2e for source in sources
    )
    assert by_sheet == approx(by_flag) != generated
    assert {"Weather", "Simulation"} <= set(openpyxl.load_workbook(sources[1]).sheetnames)
    assert cli("audit", "farm-results.xlsx").exit_code == 0


def test_generated_weather_has_its_means_and_never_changes():
    monthly_c, monthly_mm = 10 - 12 * np.cos(np.arange(12) * np.pi / 6), np.linspace(20, 130, 12)
    weather = generate(monthly_c, monthly_mm, "")
    assert monthly_means(weather.mean_c).mean(axis=0) == approx(monthly_c, abs=0.01)
    assert monthly_sums(weather.rain_mm).mean(axis=0) == approx(monthly_mm)
    assert weather.mean_c.mean(axis=1).std() > 0.2 and same(weather, generate(monthly_c, monthly_mm, ""))


def test_a_weather_file_is_checked_even_if_the_method_needs_none(cli, tmp_path):
    (tmp_path / "empty.csv").touch()
    typed_in().save("farm.xlsx")
    done = cli("run", "farm.xlsx", "--weather", "empty.csv")
    assert done.exit_code == 1 and "not a table of daily weather" in done.stderr


SPELLINGS = {
    "day first": lambda d: f"{d:%d/%m/%Y}",
    "month first": lambda d: f"{d.month}/{d.day}/{d.year}",
    "dots, short year": lambda d: f"{d:%d.%m.%y}",
    "short year first": lambda d: f"{d:%y-%m-%d}",
    "named": lambda d: f"{d:%d-%b-%Y}",
    "named, short year": lambda d: f"{d:%d-%b-%y}",
    "in full": lambda d: f'"{d:%A, %B} {d.day}, {d.year}"',
    "Dutch": lambda d: (
        f"{d.day} {['jan', 'feb', 'mrt', 'apr', 'mei', 'jun', 'jul', 'aug', 'sep', 'okt', 'nov', 'dec'][d.month - 1]} {d.year}"
    ),
    "with a time": lambda d: f"{d:%d/%m/%Y} 09:00",
    "run together": lambda d: f"{d:%Y%m%d}",
    "serial": lambda d: (d - date(2003, 1, 1)).days + 37622,
}


def assert_same(one, other):
    assert all(np.allclose(a, b) for a, b in zip(one[:3], other[:3], strict=True))


@pytest.mark.parametrize("name", SPELLINGS)
def test_dates_as_people_write_them(read, name):
    rows = [(SPELLINGS[name](day), *rest) for day, *rest in days()]
    assert_same(read(table(rows))[0], read(table())[0])
    assert_same(read(table(rows[::-1]))[0], read(table())[0])


@pytest.mark.parametrize("month", ["{:%m}", "{:%B}"])
def test_year_month_and_day_columns_and_rows_of_totals(read, month):
    rows = [(day.year, month.format(day), day.day, *rest) for day, *rest in days()]
    rows[31:31] = [(2003, "Total", "", "", "", 61.0)]
    text = table([*rows, ("Average", "", "", 15.0, 5.0, 2.0)], HEADINGS.replace("Date", "Year,Month,Day"))
    weather, told = read(f"Station 12; height 40 m\n{text}\nSource: our own gauge")
    assert_same(weather, read(table())[0])
    assert "rows of totals left out: 2" in told


def test_units_in_a_row_of_their_own_or_beside_the_figures(read):
    rows = [(d, high * 1.8 + 32, f"{low} °C", rain / 25.4 or "T") for d, high, low, rain in days()]
    weather, _ = read(table([("", "°F", "", "inches"), *rows], "Date,High,Low,Precip"))
    assert all(np.allclose(a, b, atol=1e-4) for a, b in zip(weather[:3], read(table())[0][:3], strict=True))


def test_dates_that_a_spreadsheet_of_another_country_half_converted(read):
    book = typed_in(FARM)
    sheet = book.create_sheet("Weather")
    sheet.append(HEADINGS.split(","))
    for day, *rest in days():
        sheet.append([date(day.year, day.day, day.month) if day.day <= 12 else f"{day:%d/%m/%Y}", *rest])
    weather = ghgxl.read_farms(saved(book))[0].weather.read(findings := Findings())
    assert_same(weather, read(table())[0])
    assert "swapped back" in findings[0].message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (table().replace("2003-02-03", "2003-02-30"), "A35: “2003-02-30” is not a date"),
        (table([("01/02/2003", 9, 1, 0), ("03/04/2003", 9, 1, 0)]), "day or its month first"),
        (table(headings=HEADINGS.replace("Rain", "Wind")), "no column Rain"),
        (table(row for row in days() for _ in range(3)), "several rows"),
        (table((d, h, low, r or "") for d, h, low, r in days() if d.year == 2003), "0 for no rain"),
        (table((d, h * 10, low * 10, r) for d, h, low, r in days()), "tenths"),
        (table().replace(",-", ",M"), "C2: “M7.0” is not a number"),
    ],
    ids=["no such day", "two readings", "a column", "hourly", "dry days blank", "tenths", "frosts as M7"],
)
def test_a_refusal_names_the_true_cause(read, text, words):
    with pytest.raises(ghgxl.InputError, match=words):
        read(text)


def findings_with(tmp_path, rows, profile):
    (weather := tmp_path / "weather.csv").write_text(table(rows), encoding="utf-8")
    text = (
        PLAIN.replace("Mean temperature (°C),8\nRainfall (mm/year),1200\n", profile)
        + "Settings\nMethod,dairyghg\n"
    )
    try:
        found = ghgxl.assess(ghgxl.read_farms(io.BytesIO(text.encode()), weather=weather)[0]).findings
    except ghgxl.InputError as error:
        found = [{"level": f.level, "cell": f.cell, "message": f.message} for f in error.findings]
    return {
        f["cell"]: (f["level"], f["message"])
        for f in found
        if f["level"] != "note" and f["cell"].startswith("Weather")
    }


@pytest.mark.parametrize(
    ("warmer_c", "wetter", "profile", "expected"),
    [
        (0, 1, "Mean temperature (°C),9\nRainfall (mm/year),900\n", {}),
        (0, 1, "", {}),
        (0, 1 / 25.4, "Rainfall (mm/year),900\n", {"Weather!D1": ("error", "inches")}),
        (0, 10, "Rainfall (mm/year),900\n", {"Weather!D1": ("error", "tenths")}),
        (0, 1 / 25.4, "", {"Weather!D1": ("warning", "Ireland has about")}),
        (5, 1, "Mean temperature (°C),9\n", {"Weather!B1": ("warning", "15.1 °C")}),
        (12, 1, "", {"Weather!B1": ("warning", "Ireland has about")}),
    ],
)
def test_the_record_is_held_against_the_sheet_and_the_place(tmp_path, warmer_c, wetter, profile, expected):
    rows = [(d, high + warmer_c, low + warmer_c, rain * wetter) for d, high, low, rain in days()]
    found = findings_with(tmp_path, rows, profile)
    assert found.keys() == expected.keys()
    assert all(
        found[cell][0] == level and words in found[cell][1] for cell, (level, words) in expected.items()
    )
