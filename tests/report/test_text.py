"""Markup in notes on a user's data."""

from unitroots.report.text import html, users_note


def test_a_hint_becomes_code_and_a_name_stays_text():
    note = "series '`<b>`': set `sheet` (--sheet)"
    assert html(users_note(note)) == (
        "series &#39;`&lt;b&gt;`&#39;: set <code>sheet</code> (--sheet)"
    )
