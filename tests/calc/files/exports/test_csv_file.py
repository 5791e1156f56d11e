import csv
import io

from hypothesis import example, given
from hypothesis import strategies as st

from calc.files.exports.csv_file import csv_bytes

TEXT = st.text('a µ,;"\r\n=', max_size=5).filter(lambda it: not it.startswith(("=", "\r")))
NUMBER = st.floats(allow_nan=False).filter(bool)
COLUMN = st.sampled_from([TEXT, NUMBER, st.booleans(), TEXT | NUMBER]).map(st.none().__or__)
ROWS = st.lists(COLUMN, min_size=1, max_size=4).flatmap(
    lambda columns: st.lists(st.tuples(*columns), min_size=1, max_size=6)
)


@given(ROWS)
@example([("",), (None,)])
@example([(f"row {n}", n % 7 + 0.5) for n in range(2500)])
def test_it_writes_what_the_csv_module_writes(rows):
    titles = [f"title, {n}" for n in range(len(rows[0]))]
    wanted = io.StringIO(newline="")
    csv.writer(wanted).writerows([titles, *rows])
    assert csv_bytes("#", titles, iter(rows)).decode() == "#" + wanted.getvalue()


def test_text_that_starts_a_formula_is_defused_and_a_negative_number_is_not():
    rows = [("=1+1",), ("-1",), ("@a,b",), ("\r=1",), (-1.0,)]
    lines = csv_bytes("", ["x"], rows).split(b"\r\n")
    assert lines == [b"x", b"'=1+1", b"'-1", b'"\'@a,b"', b'"\'\r=1"', b"-1.0", b""]
