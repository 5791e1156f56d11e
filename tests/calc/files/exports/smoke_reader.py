"""Reads an FF10 file by the rules of SMOKE's Smkinven program, which are not those of CSV.

It works on bytes, as Fortran does. Where Smkinven would stop, an assertion fails.
"""

import re

# A quotation mark opens only at a field's start, nothing escapes it, and the field then runs on
# to a separator. Spaces separate fields too, but never make an empty one.
_FIELD = re.compile(rb""" *(?:(["'])(.*?)\1([^,;\t ]*)|([^,;\t ]*)) *[,;\t]?""")
_LONGEST_LINE = 500
# Each field's position, counted from 1, and the bytes of it that are kept.
_NONPOINT = {"fips": (2, 5), "scc": (6, 20), "poll": (8, 16), "tons": (9, 25)}
_IDS = {"facility": (4, 20), "unit": (5, 20), "release_point": (6, 20), "process": (7, 20)}
_POINT = _IDS | {
    "fips": (2, 5),
    "scc": (12, 20),
    "poll": (13, 16),
    "tons": (14, 25),
    "name": (16, 40),
    "type": (17, 2),
    "height": (18, 16),
    "diameter": (19, 16),
    "temperature": (20, 16),
    "flow": (21, 16),
    "velocity": (22, 16),
    "longitude": (24, 16),
    "latitude": (25, 16),
}
_FIGURES = {key for key, (position, _) in _POINT.items() if key == "tons" or position > 17}


def split(line):
    line = line[:_LONGEST_LINE].partition(b"!")[0]
    found = (it for it in _FIELD.finditer(line) if it[0])
    return [(it[2] + it[3] if it[1] else it[4]).strip(b" ") for it in found]


def read_as_smoke(content):
    lines = content.removesuffix(b"\n").split(b"\n")
    point = b"FF10_POINT" in lines[0]
    layout, most_fields = (_POINT, 80) if point else (_NONPOINT, 60)
    records = {}
    for line in lines:
        if line.startswith(b"#"):
            assert point or b"_POINT" not in line.upper()
            continue
        fields = split(line)
        assert len(fields) <= most_fields
        if not fields[1].isdigit():  # the row of titles
            continue
        record = {key: fields[at - 1][:width].decode() for key, (at, width) in layout.items()}
        record |= {key: float(it) if it else None for key, it in record.items() if key in _FIGURES}
        assert point or len(record["scc"]) >= 8
        key = tuple(map(record.get, ("fips", "scc", "poll", *_IDS)))
        assert records.setdefault(key, record) is record
    return list(records.values())
