import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from calc import InputError
from calc.files import saved
from calc.files.saved import Saved
from tests.support import opened

TEXT = '{"format": 1, "worksheet": "w", "inputs": {"benzene": "5 µg/L"}}'


def refusal(content):
    with pytest.raises(InputError) as raised:
        opened(content)
    return str(raised.value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_any_unicode_encoding_opens(encoding):
    assert opened(TEXT.encode(encoding)) == ("w", {"benzene": "5 µg/L"})


@pytest.mark.parametrize("version", [1.0, 2.0])
def test_a_format_rewritten_as_a_float_still_opens(version):
    assert opened(TEXT.replace(": 1", f": {version}").encode()).worksheet == "w"


@given(st.dictionaries(st.text(), st.text() | st.booleans() | st.integers()))
def test_values_stay_as_typed(inputs):
    assert opened(json.dumps(Saved("w", inputs).as_json()).encode()).inputs == inputs


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (b" \n", "empty"),
        (b"[]", "not a saved worksheet"),
        (b"[" * 200_000, "over 20 levels deep"),
        (TEXT.encode("cp1252"), "Save the file as UTF-8"),
        (TEXT.encode()[:-1], "line 1, column"),
        (TEXT.replace(": 1", ": 3").encode(), "newer Downwind"),
        (TEXT.replace(": 1", ": true").encode(), "format: "),
        (TEXT.replace('"w"', "null").encode(), "worksheet: "),
        (TEXT.replace('{"b', '{"benzene": 1, "b').encode(), "benzene: “benzene” is given twice"),
        (TEXT.replace('"inputs"', '"flow": 5, "inputs"').encode(), "flow: "),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_damaged_file_is_refused_with_its_cause(content, complaint):
    assert complaint in refusal(content)


def test_an_oversized_file_is_refused_unread(monkeypatch):
    monkeypatch.setattr(saved, "MOST_BYTES", 10)
    assert "is over" in refusal(TEXT.encode())


@given(st.binary(max_size=30))
def test_any_bytes_get_a_message(content):
    assert refusal(content)


@given(st.text(min_size=1), st.data())
def test_a_link_gives_back_its_file_and_is_refused_if_it_is_cut_short(text, data):
    link = saved.as_link(text)
    assert saved.content_of_link(link) == text.encode()
    with pytest.raises(InputError, match="cut short"):
        saved.content_of_link(link[: data.draw(st.integers(0, len(link) - 1))])


def test_a_link_is_not_unpacked_beyond_the_size_of_a_file(monkeypatch):
    monkeypatch.setattr(saved, "MOST_BYTES", 1000)
    with pytest.raises(InputError, match="damaged"):
        saved.content_of_link(saved.as_link(" " * 5000))
