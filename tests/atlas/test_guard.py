"""The guard alone. Nothing here reaches the engine."""

import pytest

from bpgraph import InputError
from bpgraph.atlas.guard import checked_query

REACHING_OUT = [
    "COPY (RETURN 1) TO 'out.csv'",
    "cOpY Permutation FROM 'in.csv'",
    "/* RETURN */ COPY (RETURN 1) TO 'out.csv'",
    "// RETURN 1\rCOPY (RETURN 1) TO 'out.csv'",
    "\u00a0PROFILE\u2003COPY (RETURN 1) TO 'out.csv'",
    "EXPLAIN LOGICAL EXPORT DATABASE 'out'",
    "IMPORT DATABASE 'in'",
    "LOAD FROM 'in.csv' RETURN *",
    "WITH 1 AS x LOAD/**/FROM 'in.csv' RETURN *",
    "WITH 'it\\'s' AS x LOAD WITH HEADERS (a STRING) FROM 'in.csv' RETURN *",
    "WITH '\\\\' AS `'` LOAD\u180eFROM 'in.csv' RETURN '//'",
    "WITH 1 AS x LIMIT 1LOAD FROM 'in.csv' RETURN *",
    "UNWIND ['/*'] AS x LOAD FROM 'in.csv' RETURN '*/'",
    "INSTALL json",
    "FORCE INSTALL json",
    "UPDATE json",
    "UNINSTALL json",
    "LOAD EXTENSION json",
    "load 'library.so'",
    "ATTACH 'other.db' AS other (dbtype lbug)",
    "USE other",
    "CALL read_csv_serial('in.csv') RETURN *",
    "CALL `read_parquet`('in') RETURN *",
    "CALL show_tables() CALL read_npy('in') RETURN *",
    "CALL show_tables2('in') RETURN *",
    "CALL home_directory = 'elsewhere'",
    "CALL project_graph_cypher('g', 'LOAD FROM \"in.csv\" RETURN *')",
    "CREATE GRAPH other",
]


@pytest.mark.parametrize("cypher", REACHING_OUT)
def test_files_and_extensions_need_their_own_permission(cypher):
    with pytest.raises(InputError, match="--files"):
        checked_query(cypher, write=True)
    assert checked_query(cypher, write=True, files=True)


@pytest.mark.parametrize(
    ("cypher", "message"),
    [
        ("RETURN 1; COPY (RETURN 1) TO 'out.csv'", "one statement"),
        ("RETURN '\\\\'; RETURN 2", "one statement"),
        ("RETURN 1 /* **/; RETURN 2 /* */", "one statement"),
        ("RETURN 'a", "never closes the ' at character 8"),
        ("RETURN 1 /* a", "never closes"),
        ("RETURN 1\0", "not text"),
        (" // nothing\n;", "empty"),
        pytest.param(f"RETURN {'(' * 3000}1{')' * 3000}", "nests brackets", id="deep"),
        ("BEGIN TRANSACTION", "starts with MATCH"),
        ("SELECT * FROM Permutation", "not 'SELECT'"),
        ("CO/**/PY (RETURN 1) TO 'out.csv'", "starts with MATCH"),
        ("drop table FLIP", "--write"),
        ("RETURN $`m`", r"\$m, which was given no value"),
        ("RETURN 'to_json($n)'", "misreads"),
        ("RETURN $n + $m", r"\$m, which was given no value"),
    ],
)
def test_refusals(cypher, message):
    with pytest.raises(InputError, match=message):
        checked_query(cypher, {"n": 1}, files=True)


@pytest.mark.parametrize(
    "cypher",
    [
        "RETURN 'COPY; LOAD FROM // /* $x', \"it's\" AS `CALL x; INSTALL`",
        "MATCH (p) WITH p.n AS payload WITH payload AS copy_count RETURN $call",
        "call Show_Tables () RETURN *",
        "EXPLAIN MATCH (p) RETURN p",
    ],
)
def test_harmless_queries_pass_unchanged(cypher):
    assert checked_query(cypher, {"call": "x"}) == cypher
