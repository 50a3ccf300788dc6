"""Every claim of the ledger holds. One test for each, so that a mutant meets only its own."""

import pytest

from mealydoc.paper import ledger


@pytest.mark.parametrize("claim", ledger.all_claims(), ids=lambda c: c.item.replace(" ", "-"))
def test_holds(claim):
    finding = claim.check()
    assert finding.holds is True, finding.computed
