import json
import shutil

from scripts.write_certificates import ROOT, certificates
from vcmproof import Status, check
from vcmproof.report.tables import TABLE_2


def test_they_are_written_again_byte_for_byte():
    written = {path: certificate.to_json().encode() for path, certificate in certificates(ROOT)}
    assert written == {path: path.read_bytes() for path in ROOT.glob("*/*")}


def test_all_are_verified():
    assert [verdict.status for verdict in check(ROOT)] == [Status.VERIFIED] * (26 + 13)


def test_table_2_has_the_printed_vectors_and_both_proofs():
    for entry in TABLE_2:
        path = ROOT / "table2" / f"R{entry.radio_range}-h{entry.hops}.json"
        document = json.loads(path.read_bytes())
        assert (document["basis"], document["colours"]) == ([[*entry.u], [*entry.v]], entry.colours)
        assert list(document["evidence"]) == ["lattices", "triangles", "weights"]


def test_stored_weights_that_fail_are_found_afresh(tmp_path):
    shutil.copytree(ROOT / "table2", tmp_path / "table2")
    damaged = tmp_path / "table2" / "R1-h2.json"
    good = damaged.read_text()
    damaged.write_text(good.replace('"heaviest": 1', '"heaviest": 2'))
    path, certificate = next(certificates(tmp_path))
    assert (path, certificate.to_json()) == (damaged, good)
