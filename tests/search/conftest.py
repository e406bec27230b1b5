import pytest

from vcmproof.search import on_rectangles


@pytest.fixture
def no_rounds(monkeypatch):
    """A rectangle gets no local search and no cases, so that a gap stays."""
    monkeypatch.setattr(on_rectangles, "search_in_rounds", lambda *_, **__: None)
