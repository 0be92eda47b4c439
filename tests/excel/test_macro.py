"""The Excel macro, on a live LibreOffice document."""

import ast

import pytest

from ghgxl.excel import macro, system
from ghgxl.excel.update import STALE
from ghgxl.workbook.read import examples
from tests.excel import engine
from tests.excel.documents import by_command, cell_with, chart_counts, result_cells, total_kg
from tests.support import EXAMPLES, SMALL, edit, total, typed_in


@pytest.fixture
def small(office):
    document = office.load(EXAMPLES / "small-farm.xlsx")
    return document, document.Sheets.getByName("Farm"), engine.as_caller(office, document)


@pytest.mark.parametrize("example", examples.names())
def test_the_macro_writes_what_the_command_writes(office, example, tmp_path):
    document = office.load(EXAMPLES / f"{example}.xlsx")
    app = engine.as_caller(office, document)
    macro.run()
    assert app._alerts == []
    assert result_cells(office.save(document, tmp_path / "live.xlsx")) == by_command(
        EXAMPLES / f"{example}.xlsx"
    )


def test_an_unsaved_edit_changes_the_result_and_the_users_formula_follows(small):
    document, farm, _ = small
    macro.run()
    address = cell_with(document.Sheets.getByName("Results"), "Whole farm", down=1).AbsoluteName
    own = document.Sheets.getByName("Start").getCellRangeByName("C1")
    own.Formula = f"={address}*1000"
    cell_with(farm, "Diesel", right=1).Value = 12000
    macro.run()
    assert own.Value == total_kg(document) == pytest.approx(total(edit(SMALL, "6200,L", "12000,L")))


def test_three_runs_leave_the_same_sheets_and_charts_in_under_400_calls_each(small):
    document, _, app = small
    seen = []
    for _ in range(3):
        app._calls.clear()
        macro.run()
        assert 50 < len(app._calls) < 400
        seen.append((document.Sheets.ElementNames, chart_counts(document)))
    assert seen[0] == seen[1] == seen[2] and {"Results", "Options 1-5", "Carbon balance"} <= seen[0][1].keys()
    assert document.CurrentController.ActiveSheet.Name == "Results"
    assert cell_with(document.Sheets.getByName("Results"), "Whole farm", down=1).CharHeight == 24
    assert app._open == [document]


def test_a_fault_goes_to_its_cell_and_marks_old_results_stale(small):
    document, farm, app = small
    macro.run()
    fat = cell_with(farm, "Milk fat (%)", right=1)
    fat.Formula = "=1/0"
    macro.run()
    assert app._alerts[0].startswith("Farm!B14")
    assert document.CurrentSelection.AbsoluteName == fat.AbsoluteName
    assert (
        "#DIV/0!" in app._alerts[0]
        and "#DIV/0!" in cell_with(document.Sheets.getByName("Checks"), "Error", right=2).String
    )
    titles = [document.Sheets.getByName(name).getCellRangeByName("A1") for name in ("Results", "Workings")]
    assert [title.String for title in titles] == [STALE, STALE]
    fat.Value = 4.3
    macro.run()
    assert STALE not in [title.String for title in titles]


def test_settings_come_back_whatever_happens(small):
    document, _, app = small
    app.calculation = "semiautomatic"
    macro.run()
    document.Sheets.getByName("Workings").protect("")
    macro.run()
    assert "unprotect" in app._alerts[0]
    assert (app.calculation, app.screen_updating, app.enable_events, app.display_alerts) == (
        "semiautomatic",
        True,
        True,
        True,
    )
    assert app._open == [document]


def test_percent_formats_and_merged_cells_read_as_in_a_file(office, tmp_path):
    book = typed_in()
    for address, value in (("B9", 0.043), ("G15", 0.1), ("C33", 0.85), ("C34", 0.15)):
        book.active[address], book.active[address].number_format = value, "0.0%"
    book.active.merge_cells("A27:A29")
    book.create_sheet("Results")["A1"] = "mine"
    book.save(tmp_path / "typed.xlsx")
    document = office.load(tmp_path / "typed.xlsx")
    engine.as_caller(office, document)
    macro.run()
    assert document.Sheets.getByName("Results").getCellRangeByName("A1").String == "mine"
    assert cell_with(
        document.Sheets.getByName("Results (ghgxl)"), "Whole farm", down=1
    ).Value == pytest.approx(total(SMALL) / 1000)


@pytest.mark.parametrize("source", ["_xlwindows.py", "_xlmac.py"])
def test_both_real_engines_have_every_call_that_the_macro_makes(small, source):
    _, farm, app = small
    app.calculation = "manual"
    farm.getCellRangeByName("E26:E27").merge(True)
    macro.run()
    macro.run()
    cell_with(farm, "Milk fat (%)", right=1).Value = 43
    macro.run()
    tree = ast.parse(system.xlwings_file(source).read_text(encoding="utf-8"))
    classes = {node.name: node for node in tree.body if isinstance(node, ast.ClassDef)}

    def members(name):
        inherited = (members(base.id) for base in classes[name].bases if getattr(base, "id", "") in classes)
        return {node.name: node for node in classes[name].body if isinstance(node, ast.FunctionDef)} | {
            k: v
            for found in inherited
            for k, v in found.items()
            if k not in {n.name for n in classes[name].body if hasattr(n, "name")}
        }

    assert len(set(app._calls)) > 30
    for owner, name in set(app._calls):
        assert "NotImplementedError" not in ast.unparse(members(owner)[name]), (owner, name)
    assert [argument.arg for argument in members("Sheet")["copy"].args.args] == ["self", "before", "after"]
