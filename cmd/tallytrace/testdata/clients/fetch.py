"""fetch.py CASE QUERIES: fetches each line of QUERIES as Python values, and prints its rows and columns."""

import sys

import duckdb

OFFLINE = {"autoload_known_extensions": "false", "autoinstall_known_extensions": "false"}

case = duckdb.connect(sys.argv[1], read_only=True, config=OFFLINE)
with open(sys.argv[2], encoding="utf-8") as queries:
    for sql in queries:
        try:
            result = case.execute(sql)
            print(f"{len(result.fetchall())},{len(result.description)}")
        except Exception as error:  # the other queries are still worth trying
            print(" ".join(str(error).split()))
