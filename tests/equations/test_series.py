import numpy as np
from pytest import approx

from ghgxl.equations import series

DAYS = np.arange(730.0).reshape(2, 365)


def test_months():
    assert series.monthly_sums(DAYS)[0, :2] == approx([465, 1246])
    assert series.monthly_means(DAYS)[1, [0, 11]] == approx([380, 714])


def test_the_last_year_leads_into_the_first():
    assert series.spread_forward(DAYS, np.array([0.75, 0.25]))[0, :2] == approx([182.25, 0.75])
    assert series.trailing_mean(DAYS, 3)[1, 0] == approx(364)


def test_the_day_before():
    assert series.day_before(DAYS, 7)[:, :2].tolist() == [[7, 0], [364, 365]]
    assert series.day_before(np.stack([DAYS, DAYS + 1]))[1, 0, :2].tolist() == [0, 1]


def test_a_stock_in_closed_form_is_that_of_a_loop_over_the_days():
    kept, added = 0.98 + DAYS / 73_000, 1 + DAYS % 7
    for start in ((), (50,)):
        stock, expected = sum(start), []
        for today_kept, today_added in zip(kept.ravel(), added.ravel(), strict=True):
            expected.append(stock := stock * today_kept + today_added)
        assert series.accumulate(kept, added, *start).ravel() == approx(expected)
