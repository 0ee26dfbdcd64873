"""The build, its checks and the export."""

from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from multiprocessing import get_context

import duckdb
import pandas as pd
from measuring import TRIPSTERN, alone, compared, medians, quietly, seconds, time_and_memory

from tripstern import all_maps, migrations, models
from tripstern.etl.pipeline import STAGES, run_stages
from tripstern.etl.running.computation import Build
from tripstern.etl.running.loading import load, load_table, writer
from tripstern.etl.running.workers import in_process
from tripstern.etl.settings import Settings
from tripstern.etl.stages.terms import term_frames

SEED = (1, 1, 1)

RECURSIVE = """
    INSERT INTO terms
    WITH RECURSIVE tree(map, level, n, x, y, z) AS (
        SELECT DISTINCT map::trip_map, 0, 1::BIGINT, 1::BIGINT, 1::BIGINT, 1::BIGINT FROM steps
        UNION ALL
        SELECT t.map, level + 1, 2 * n + letter, x * a + y * d + z * g, x * b + y * e + z * h, x * c + y * f + z * i
        FROM tree AS t JOIN steps AS s ON s.map::trip_map = t.map
        WHERE level < 16
    )
    FROM tree ORDER BY map, n
"""


def empty(folder):
    """A file with the catalogue's tables, which is made outside the timing."""
    path = folder / "empty.duckdb"
    if not path.exists():
        migrations.upgrade(path)
    return path.read_bytes()


def fresh(folder):
    (folder / "load.duckdb").write_bytes(empty(folder))
    return folder / "load.duckdb"


def terms_stage(folder, depth):
    with writer(fresh(folder)) as connection:
        for frame in term_frames(SEED, depth):
            load(connection, models.Term, frame)
        connection.commit()


def bare_load(folder, columns):
    with duckdb.connect(fresh(folder)) as connection:
        connection.register("ready", columns)
        connection.execute("INSERT INTO terms FROM ready")


def recursive_query(folder):
    steps = [(m.label, letter, *f[0], *f[1], *f[2]) for m in all_maps() for letter, f in enumerate(m.matrices)]
    with duckdb.connect(fresh(folder)) as connection:
        connection.register("steps", pd.DataFrame(steps, columns=["map", "letter", *"abcdefghi"]))
        connection.execute(RECURSIVE)


@cache
def default_build(folder):
    return time_and_memory("build", "--db", folder / "default.duckdb")


def speed_and_memory(folder):
    empty(folder)
    # Where pyarrow is installed, pandas would hold the labels in a form that DuckDB reads several times more slowly.
    ready = pd.concat(term_frames(SEED, 16), ignore_index=True).astype({"map": object})
    stage, bare, whole, checked = medians(
        lambda: terms_stage(folder, 16),
        lambda: bare_load(folder, ready),
        lambda: quietly(*TRIPSTERN, "build", "--db", folder / "timed.duckdb"),
        lambda: quietly(*TRIPSTERN, "verify", "--db", folder / "timed.duckdb"),
        rounds=5,
    )
    yield compared("the `terms` stage, depth 16", stage, "loading ready-made columns", bare, "at most 1.3")
    query = seconds(lambda: recursive_query(folder))
    yield compared("the same", stage, "a recursive CTE", query, "at least 4 times faster", faster=True)
    _, memory = default_build(folder)
    yield compared("the whole default build", whole, "loading ready-made columns", bare, "at most 3; aim for 2")
    yield alone("its peak memory", f"{memory:,.0f} MiB", "at most 1,024 MiB; aim for 600")
    yield alone("its file", f"{(folder / 'default.duckdb').stat().st_size / 2**20:,.0f} MiB")
    yield compared("`verify`", checked, "loading ready-made columns", bare, "at most 3; aim for 1.5")
    _, memory = time_and_memory("verify", "--db", folder / "default.duckdb")
    yield alone("its peak memory", f"{memory:,.0f} MiB")
    work = "cones, estimates, polynomial sums and combination maps, on one core"
    yield compared(work, closing_questions(folder), "loading ready-made columns", bare, "at most 1")


def closing_questions(folder):
    """The seconds that those four stages take, loading included. A new process has none of their results cached."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(question_stages, fresh(folder)).result()


def question_stages(path):
    build = Build(Settings(), in_process)
    with writer(path) as connection:

        def run(*names):
            stages = {name: STAGES[name] for name in names}
            run_stages(stages, build, partial(load_table, connection), report=lambda _: None)

        run("maps")  # the other tables refer to it
        return seconds(lambda: run("cones", "estimates", "polynomial sums", "combination maps"))


def depth_20(folder):
    empty(folder)
    shallow, deep = (seconds(lambda d=d: terms_stage(folder, d)) * 1e8 / Settings(d).term_rows for d in (16, 20))
    yield compared("10^8 rows of the `terms` stage, depth 20", deep, "depth 16", shallow, "at most 1.3")
    (folder / "load.duckdb").unlink()
    whole, memory = time_and_memory("build", "--db", folder / "deep.duckdb", "--depth", 20)
    size = (folder / "deep.duckdb").stat().st_size / 2**20
    yield alone("the whole build, depth 20", f"{whole:.0f} s, {size:,.0f} MiB on disk")
    yield alone("its peak memory", f"{memory:,.0f} MiB", "at most 2,048 MiB")
    (folder / "deep.duckdb").unlink()


def other_seed(folder):
    def small_build(seed):
        quietly(*TRIPSTERN, "build", "--db", folder / "small.duckdb", "--depth", 6, "--levels", 60, "--seed", seed)

    other, standard = medians(lambda: small_build("3,1,4"), lambda: small_build("1,1,1"), rounds=3)
    yield compared("a small build from 3,1,4", other, "the same from 1,1,1", standard, "at most 1.5; aim for 1.2")


def stored_digits(path):
    sql = """
        SELECT (SELECT sum(strlen(value)) FROM sequence_terms) + (SELECT sum(strlen(value)) FROM combination_values)
            + (SELECT sum(strlen(word)) FROM extreme_words)
    """
    with duckdb.connect(path, read_only=True) as connection:
        return connection.execute(sql).fetchone()[0]


def growth_with_levels(folder):
    path = folder / "levels.duckdb"

    def cost(levels):
        spent, memory = time_and_memory("build", "--db", path, "--depth", 4, "--levels", levels)
        return spent, memory, stored_digits(path)

    (few_seconds, few_memory, few_digits), (spent, memory, digits) = cost(1000), cost(10000)
    checking_seconds, checking_memory = time_and_memory("verify", "--db", path)
    size = path.stat().st_size / 2**20
    path.unlink()
    peer, target = "`--levels 1000`", f"at most {digits / few_digits:.0f}, the ratio of the digits stored"
    limit = "at most 2,048 MiB; aim for 1,024"
    yield compared("a build of depth 4 with `--levels 10000`", spent, peer, few_seconds, target)
    yield "its peak memory", f"{memory:,.0f} MiB", peer, f"{few_memory:,.0f} MiB", f"{memory / few_memory:.2f}", limit
    yield alone(f"`verify` of its {size:,.0f} MiB", f"{checking_seconds:.0f} s, {checking_memory:,.0f} MiB peak")


def shards(folder):
    for depth in (24, 27):
        place = folder / f"shards-{depth}"
        spent, memory = time_and_memory("export", place, "--depth", depth, "--map", "e,13,23")
        size = sum(file.stat().st_size for file in place.rglob("*.parquet")) / 2**20
        yield alone(
            f"shards of (e,13,23) to depth {depth}", f"{spent:.1f} s, {size:,.0f} MiB on disk, {memory:,.0f} MiB peak"
        )
