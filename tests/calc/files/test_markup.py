from html import escape

from hypothesis import given
from hypothesis import strategies as st

from calc.files.markup import Html, element, joined


@given(st.text("<>&\"'a;#µ"))
def test_text_and_attributes_are_escaped_as_the_standard_library_does(text):
    expected = f'<p data-x="{escape(text)}">{escape(text, quote=False)}</p>'
    assert element("p", text, data_x=text) == expected


def test_nested_content_is_flattened_and_markup_is_not_escaped_twice():
    content = ["<", None, (it for it in [Html("<br>"), ["&"]])]
    assert joined([element("p", content, hidden=True, id=None)]) == '<p hidden="">&lt;<br>&amp;</p>'
