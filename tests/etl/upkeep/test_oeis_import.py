import gzip

import pytest

import naive
from published import OEIS
from running import run

SQUARES = [naive.statistics(level)["sum_squares"] for level in naive.levels("e,e,e", 11)]
ENTRIES = {
    "A900001": SQUARES,
    "A900002": [0, 5, *SQUARES],
    "A900003": SQUARES[2:],
    "A900004": [*SQUARES[:-1], SQUARES[-1] + 1],
    "A900005": SQUARES[:5],
    "A900006": [1] * 80,
    "A900007": [],
    "A271486": OEIS["A271486"],
}
LINKS = "SELECT a_number, sequence, shift, skipped, name FROM oeis_links JOIN oeis_entries USING (a_number)"


@pytest.fixture
def dump(tmp_path):
    lines = "".join(f"{number} ,{','.join(map(str, terms))},\n" for number, terms in ENTRIES.items())
    (tmp_path / "stripped.gz").write_bytes(gzip.compress(f"# header\n{lines}".encode()))
    (tmp_path / "names").write_text("# header\nA900001 Bob's '; DROP TABLE maps; -- squares, é\n", encoding="utf-8")
    return [tmp_path / "stripped.gz", "--names", tmp_path / "names"]


def links(path):
    rows = run(
        "sql", LINKS + " WHERE a_number > 'A9' OR a_number = 'A271486' ORDER BY ALL", "--db", path, "--format", "json"
    )
    return [tuple(row.values()) for row in rows.json]


def test_an_import_links_whole_overlaps_once_and_survives_a_rebuild(copy, dump):
    assert "sum_squares/e,e,e " in run("query", "not_in_oeis", "--db", copy).out
    assert run("oeis", "import", *dump, "--db", copy).code == 0
    expected = [
        ("A271486", "max/e,13,23", 0, 0, None),
        ("A900001", "sum_squares/e,e,e", None, 0, "Bob's '; DROP TABLE maps; -- squares, é"),
        ("A900002", "sum_squares/e,e,e", None, 2, None),
        ("A900003", "sum_squares/e,e,e", None, -2, None),
    ]
    assert links(copy) == expected
    assert "sum_squares/e,e,e " not in run("query", "not_in_oeis", "--db", copy).out
    once = copy.read_bytes()
    assert "Nothing changed" in run("oeis", "import", *dump, "--db", copy).err
    assert copy.read_bytes() == once
    assert run("build", "--db", copy, "--depth", 1, "--levels", 3, "--workers", 1).code == 0
    assert links(copy) == expected


def test_a_failed_import_leaves_the_file_as_it_was(copy, dump):
    before = copy.read_bytes()
    dump[0].write_bytes(dump[0].read_bytes()[:-12])
    ran = run("oeis", "import", *dump, "--db", copy)
    assert (ran.code, "cut short" in ran.err) == (2, True)
    assert (list(copy.parent.iterdir()), copy.read_bytes()) == ([copy], before)


def test_every_term_of_a_long_entry_is_compared(copy, tmp_path):
    stern = [0, 1]
    for n in range(1, 400):
        stern.append(stern[n])
        stern.append(stern[n] + stern[n + 1])
    entries = {"A900001": stern[:30], "A900002": stern, "A900003": [*stern[:-1], 0]}
    lines = "".join(f"{number} ,{','.join(map(str, terms))},\n" for number, terms in entries.items())
    (tmp_path / "stripped").write_text(lines)
    assert run("oeis", "import", tmp_path / "stripped", "--db", copy).code == 0
    linked = {number for number, sequence, *_ in links(copy) if sequence == "stern/classical"}
    assert linked == {"A900001", "A900002"}
