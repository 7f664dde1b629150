"""Reading long files and large folders beside pandas, and refusing files past a limit. CPU seconds, the least of 3."""

import gzip
import io
import tempfile
import time
import zipfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from area.errors import AreaError
from area.files.folders import open_folder
from area.files.reading import Choices, assign_roles, extract_fronts, read_table
from area.files.score_inputs import inputs_of
from benchmarks.timing import hardware

BYTES = 45_000_000
ROWS = 3_000_001  # of 4 cells: 4 more than the limit
_EUROPEAN: dict[str, Any] = {"sep": ";", "decimal": ","}


def seconds(work: Callable[[], object], repeats: int = 3) -> float:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def read(data: bytes) -> None:
    table = read_table(data, "front")
    extract_fronts(table, assign_roles(table))


def refuse(data: bytes) -> None:
    with suppress(AreaError):
        read(data)
        raise AssertionError("The file was read.")


def numbers(n_obj: int) -> pd.DataFrame:
    values = np.random.default_rng(1).random((BYTES // (20 * n_obj), n_obj))
    return pd.DataFrame(values, columns=[f"f{k + 1}" for k in range(n_obj)])


def long_files() -> Iterator[tuple[str, str, dict[str, Any]]]:
    """Each with the options that pandas needs for it."""
    yield "CSV, 15 objectives", numbers(15).to_csv(index=False), {}
    frame = numbers(3)
    yield "CSV, 3 objectives", frame.to_csv(index=False), {}
    yield "Semicolons, decimal commas, CR LF", frame.to_csv(index=False, lineterminator="\r\n", **_EUROPEAN), _EUROPEAN
    yield "Spaces, no header", frame.to_csv(index=False, header=False, sep=" "), {"sep": r"\s+", "header": None}
    rows = np.arange(len(frame) * 4 // 5)
    logs = frame[: len(rows)].assign(algorithm=np.where(rows < len(rows) / 2, "A", "B"), run=rows // 20_000)
    yield "CSV of 30 logs", logs.assign(generation=rows // 100 % 200).to_csv(index=False), {}


def small_files() -> Iterator[tuple[str, Callable[[pd.DataFrame, str], str], dict[str, Any]]]:
    """How a run's front is written, given its algorithm, and the options that pandas needs for it."""
    yield "CSV", lambda front, _: front.to_csv(index=False), {}
    yield "Spaces, no header", lambda front, _: front.to_csv(index=False, header=False, sep=" "), {"sep": " "}
    yield "CSV with an index and a label", lambda front, name: front.assign(algorithm=name).to_csv(), {}
    yield "Semicolons, decimal commas", lambda front, _: front.to_csv(index=False, **_EUROPEAN), _EUROPEAN
    yield "Whole numbers", lambda front, _: (1e4 * front).astype(int).to_csv(index=False, header=False), {}
    yield "pandas' header 0,1,2", lambda front, _: front.to_csv(index=False, header=["0", "1", "2"]), {}
    yield "Comments and a blank line", _commented, {"comment": "#", "header": None}


def _commented(front: pd.DataFrame, algorithm: str) -> str:
    return f"# {algorithm} took {front.iloc[0, 0]:.3f} s\n# {front.to_csv(index=False)}\n"


def folder_seconds(write: Callable[[pd.DataFrame, str], str], options: dict[str, Any]) -> tuple[float, float]:
    """Ours and pandas', for 10 algorithms × 10 problems × 30 runs. Ours go on to the fronts of each contender."""
    rng = np.random.default_rng(1)
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"A{a}", f"P{p}", f"run{r}.csv") for a, p, r in np.ndindex(10, 10, 30)]
        for path in paths:
            path.parent.mkdir(parents=True, exist_ok=True)
            front = pd.DataFrame(rng.dirichlet(np.ones(3), 100), columns=["f1", "f2", "f3"])
            path.write_text(write(front, path.parts[-3]))
        ours = seconds(lambda: inputs_of(open_folder(folder).tables, None, None, Choices()))
        return ours, seconds(lambda: [pd.read_csv(path, **options) for path in paths])


def excessive_files() -> Iterator[tuple[str, bytes]]:
    text = b"1,2,3,4\n" * ROWS
    yield "Cells of text", text
    yield "Cells of JSON", b"[" + b"[1,2,3,4]," * (ROWS - 1) + b"[1,2,3,4]]"
    yield "Cells of Parquet", pd.DataFrame(np.ones((ROWS, 4)), columns=list("abcd")).to_parquet()
    np.savez_compressed(archive := io.BytesIO(), F=np.ones((ROWS, 4)))
    yield "Cells of .npz", archive.getvalue()
    with zipfile.ZipFile(workbook := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as parts:
        parts.writestr("[Content_Types].xml", "")
        parts.writestr("xl/worksheets/sheet1.xml", (b"<row>" + b"<c><v>1</v></c>" * 4 + b"</row>") * ROWS)
    yield "Cells of .xlsx", workbook.getvalue()
    yield "Unpacked gzip", gzip.compress(text, 1) * 20
    yield "Columns", (b"1," * 5_000 + b"1\n") * 2_000
    yield "Objectives", b",".join(b"f%d" % k for k in range(16)) + b"\n" + (b"1," * 15 + b"1\n") * 700_000
    yield "Sets by a column", b"run,f1,f2\n" + b"".join(b"%d,1,2\n" % (k // 10) for k in range(ROWS))
    yield "Sets by comments", b"".join(b"# set %d\n" % k + b"1 2\n" * 30 for k in range(99_000))


def main() -> None:
    print(hardware())
    for name, text, options in long_files():
        data = text.encode()
        ours = seconds(partial(read, data))
        pandas = seconds(lambda: pd.read_csv(io.BytesIO(data), **options))  # noqa: B023 (it is called at once)
        print(f"{name}, {len(data) / 1e6:.0f} MB: {ours:.2f}, {ours / pandas:.1f}× pandas {pd.__version__}")
    for name, write, options in small_files():
        ours, pandas = folder_seconds(write, options)
        print(f"3,000 files of 100 points, {name}: {ours:.2f}, {ours / pandas:.1f}× pandas")
    for name, data in excessive_files():
        print(f"{name} past the limit: refused in {seconds(partial(refuse, data)):.2f}")


if __name__ == "__main__":
    main()
