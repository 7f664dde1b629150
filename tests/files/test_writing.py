import csv
import io

from hypothesis import given
from hypothesis import strategies as st

from area.files.writing import csv_bytes, csv_text, spreadsheet_text


@given(st.lists(st.text(st.sampled_from('a,"\r\n =ß'), min_size=1), min_size=2, max_size=2))
def test_every_label_stays_in_its_cell(labels):
    content = csv_bytes(csv_text(labels, [[*labels]]))
    rows = list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))
    assert rows == [list(map(spreadsheet_text, labels))] * 2
    assert content.startswith(b"\xef\xbb\xbf") == ("ß" in "".join(labels))
