import csv
import io
from datetime import date
from html.parser import HTMLParser

import pytest

from calc import catalog
from calc.files.exports import EXPORTS, ExportRequest
from calc.files.exports.packet import packet
from calc.files.packet_contents import filing_for
from tests.support import opened

HOSTILE = "=1+1 </script><img src=x onerror=alert(1)>"


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = set(), set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes |= {name for name, _ in attrs}

    def handle_data(self, data):
        self.text += data if self.lasttag not in ("script", "style") else ""


def packet_of(worksheet, inputs):
    return packet(worksheet, worksheet.draft(inputs), date(2025, 3, 14))


@pytest.mark.parametrize("worksheet", catalog.worksheets().values(), ids=lambda it: it.id)
def test_a_packet_stands_alone_holds_every_line_and_reruns(worksheet):
    html = packet_of(worksheet, worksheet.example.inputs)
    page = Parsed(html)
    assert not page.attributes & {"src", "href"}
    assert not page.tags & {"details", "button"}
    outcome, filing = worksheet.run(worksheet.example.inputs).outcome, filing_for(worksheet)
    wanted = ["March 14, 2025", "Signature", worksheet.source.notice, *filing.attachments]
    wanted += [
        it for line in outcome.lines for it in (line.formula, line.substituted, line.citation)
    ]
    wanted += [it.text for it in outcome.notes] + [it.used for it in filing.errata]
    assert [it for it in wanted if it not in page.text] == []
    assert "{{" not in page.text
    assert opened(html.encode()) == (
        worksheet.id,
        {"edition": worksheet.source.edition, **worksheet.example.inputs},
    )


def test_users_text_stays_text_and_hidden_answers_are_not_filed():
    worksheet = catalog.worksheet("nebraska-cancer-risk")
    point = {"point": HOSTILE, "system": "sve", "flow": "100 cfm", "benzene": "5 mg/m3", "days": 90}
    inputs = {"points": [point | {"effluent": "1 ug/L"}], "site_name": HOSTILE}
    html = packet_of(worksheet, inputs)
    assert "img" not in Parsed(html).tags
    assert Parsed(html).text.count(HOSTILE) > 2
    assert opened(html.encode()).inputs == inputs | {"points": [point], "edition": "original"}

    table = EXPORTS["csv"].write(ExportRequest(worksheet, worksheet.draft(inputs))).decode()
    assert f"'{HOSTILE}" in list(csv.reader(io.StringIO(table)))[1]
