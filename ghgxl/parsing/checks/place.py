"""Checks of where the farm is."""

from ghgxl.factors import places
from ghgxl.farm.findings import Findings
from ghgxl.farm.inputs.profile import Profile
from ghgxl.farm.names import Lookup, listing


def check_state(profile: Profile, findings: Findings) -> None:
    """A state that is not known stops nothing, since the country stands in for it."""
    typed, country, cell = profile.state_name, profile.known_country, profile.cell("state_name")
    if typed is None or profile.state:
        return
    if meant := profile.states_meant:
        remedy = f"not in {country.name}, so it was not used. Check both" if country else "Fill in Country"
        where = listing((state.country for state in meant), "or")
        findings.warning(cell, f"“{typed}” is in {where}{', and' if country else '.'} {remedy}.")
        return
    known = Lookup((s.own_name, (), s) for s in places.states() if country and s.country == country.name)
    message = f"“{typed}” has no climate or electricity factor of its own in ghgxl, so it was not used."
    if known.close_to(typed):
        findings.warning(cell, f"{message} {known.advice(typed)}")
    else:
        findings.note(cell, f"{message} For your own climate, give Mean temperature and Rainfall.")
