"""Times kkbound beside its peers and prints a Markdown table.

Different digits are a failure, and so is a claim that is not proved. A missed target is only
reported, since times depend on the machine.
"""

import argparse
import csv
import os
import platform
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice, zip_longest
from pathlib import Path
from statistics import geometric_mean

import gmpy2
import mpmath

import classical
from measuring import Command, Failure, peak_mb, records, timed, verdict

HERE = Path(__file__).parent
MILLION = 1_000_000
SLOW_ROWS = 100_000  # for the interpreted peers
MEMORY_LIMIT_MB = 32
MEMORY_SLACK_MB = 1  # within which two peaks count as the same
INTEGRAL = "eval 'integral(exp(sin(x))/(1 + x^2), x=0..2)' -d 1000"
Z3_CAP = 45  # seconds


def same_rows(ours: Path, theirs: Path, count: int) -> None:
    """Requires a heading and `count` rows from the peer, and the same ones first in ours."""
    seen = 0
    for a, b in zip_longest(islice(records(ours), count + 1), records(theirs)):
        if a != b:
            raise Failure(f"line {seen + 1} differs: {str(a):.100} and {str(b):.100}")
        seen += 1
    if seen != count + 1:
        raise Failure(f"{seen} lines instead of {count + 1}")


def same_value(ours: Path, theirs: Path) -> None:
    a, b = ours.read_text().strip(), theirs.read_text().strip()
    if not a or a != b:
        raise Failure(f"the value differs: ...{a[-40:]} and ...{b[-40:]}")


def sums_are_arbs(peer: str, term: str, *counts: int) -> Callable[[Path, Path], None]:
    """For two runs of kkbound, which have different numbers of terms."""

    def check(*outputs: Path) -> None:
        for output, terms in zip(outputs, counts, strict=True):
            timed([peer, term, str(terms), "30"], output.with_name("arb"))
            same_value(output, output.with_name("arb"))

    return check


def optimum(path: Path) -> dict[str, str]:
    heading, *rows = records(path)
    if len(rows) != 1 or rows[0][-1] != "certified":
        raise Failure("expected one certified optimum")
    return dict(zip(heading, rows[0]))


def within_unit(name: str, ours: str, theirs: str, places: int) -> None:
    """An optimum is promised to one unit of the last place."""
    if abs(Fraction(ours) - Fraction(theirs)) * 10**places > 1:
        raise Failure(f"{name} differs: ...{ours[-40:]} and ...{theirs[-40:]}")


def same_optimum(ours: Path, theirs: Path) -> None:
    names, numbers = records(theirs)
    for name, number in zip(names, numbers, strict=True):
        within_unit(name, optimum(ours)[name], number, 10000)


def optima_are_wspt(*paths: Path) -> None:
    """The maximum of lambda_m is wspt(m), by Theorem 5."""
    for row in map(optimum, paths):
        with mpmath.workdps(50):
            m = int(row["m"])
            k = mpmath.nint((1 - mpmath.sqrt(2) / 2) * m)
            wspt = 1 + (mpmath.sqrt((2 * m - k) * k) - k) / (2 * m)
            within_unit("value", row["value"], mpmath.nstr(wspt, 31), 30)


def same_norm(ours: Path, theirs: Path) -> None:
    """Both enclose the norm to about 30 digits, so the enclosures must meet and be that narrow."""
    row = optimum(ours)
    lower, upper = Fraction(row["lower"]), Fraction(row["upper"])
    least, most = map(Fraction, theirs.read_text().split())
    if lower > most or least > upper or max(upper, most) - min(lower, least) > least / 10**28:
        raise Failure(f"the norm differs: {row['value']} and {theirs.read_text()}")


@dataclass(frozen=True)
class Row:
    name: str
    work: str  # kkbound's arguments
    peer_name: str
    peer: Command
    target: float | None
    check: Callable[[Path, Path], None]
    memory: bool = False


@dataclass(frozen=True)
class ClaimRow:
    """`check` on the claim's whole domain, beside Z3 on what `show -f smtlib` makes of it."""

    name: str
    claim: str
    target: float | None
    peer_name: str = "Z3"

    @property
    def work(self) -> str:
        return f"check '{self.claim}'"


@dataclass(frozen=True)
class ClassicalRow:
    """`minimize` on each classical function, beside the released program."""

    name: str = "classical"
    work: str = f"minimize NAME --sheet {classical.SHEET}"
    peer_name: str = "the release"
    target: float = 0.25


AnyRow = Row | ClaimRow | ClassicalRow


def wspt_table(rows: int, threads: int = 1) -> str:
    return f"table wspt m=1..{rows} -d 30 -f csv -j {threads}"


def sum_of(term: str, count: int) -> str:
    return f"eval 'sum({term}, k=1..{count})' -d 30"


def calculus_rows(program: str, arb: str, python: Command) -> list[Row]:
    terms = {"squares": "1/k^2", "logarithms": "ln(k)/(k^2 + 1)", "sines": "sin(k)/k"}
    few, many = MILLION // 10, 10 * MILLION
    return [
        *(Row(name, sum_of(term, MILLION), "Arb", [arb, name, str(MILLION), "30"], 1, same_value)
          for name, term in terms.items()),
        Row("terms", sum_of(terms["sines"], many), "itself on a hundredth of the terms",
            [program, *shlex.split(sum_of(terms["sines"], few))], 110,
            sums_are_arbs(arb, "sines", many, few), memory=True),
        Row("integral", INTEGRAL, "Arb `acb_calc_integrate`",
            [arb, "integral", "2", "1000"], 2, same_value),
        Row("quad", INTEGRAL, "mpmath `quad`", [*python, "integral", "1000"], None, same_value),
    ]  # fmt: skip


def audit_row(program: str, folder: Path) -> Row:
    """A page has ten chains, each with a step to prove, one that needs context, and a slip."""

    def paper(pages: int) -> Path:
        chains = (
            f"\\section{{Part}} Let $f(x) := x^2 + {k}$. Then\n\\begin{{align}} C_{{{k}}} &\\le f(a + b)\\\\\n"
            f"&= a^2 + 2ab + b^2 + {k} \\\\\n&= (a - b)^2 + 3ab + {k}.\\end{{align}}\n"
            for k in range(1, 10 * pages + 1)
        )
        path = folder / f"pages{pages}.tex"
        path.write_text("".join(chains))
        return Path(os.path.relpath(path))

    def check(*outputs: Path) -> None:
        for output, chains in zip(outputs, (3000, 300), strict=True):
            counts = f"proved: {chains}, agrees: 0, undecided: 0, refuted: 0, doubtful: {chains},"
            if counts not in output.read_text():
                raise Failure(f"expected {counts}")

    return Row("audit", f"audit {paper(300)}", "itself on a tenth of the pages",
               [program, "audit", str(paper(30))], 11, check)  # fmt: skip


def all_rows(program: str, peers: Path) -> list[AnyRow]:
    def agree(count: int) -> Callable[[Path, Path], None]:
        return lambda ours, theirs: same_rows(ours, theirs, count)

    arb, gmp = str(peers / "arb_loop"), str(peers / "gmp_loop")
    python = [sys.executable, str(HERE / "mpmath_peer.py")]
    gp = ["env", f"ROWS={SLOW_ROWS}", "gp", "-qf", str(HERE / "wspt.gp")]
    minimax = os.path.relpath(HERE / "minimax.kkb")
    return [
        Row("wspt", wspt_table(MILLION), "Arb",
            [arb, "wspt", str(MILLION), "30"], 0.6, agree(MILLION)),
        Row("threads", wspt_table(MILLION, 2), "GMP loop, one thread",
            [gmp, str(MILLION), "30"], 1.5, agree(MILLION)),
        Row("digits", "table wspt m=1..7 -d 1000000 -j 1", "Arb",
            [arb, "wspt", "7", str(MILLION)], 1.0, agree(7)),
        Row("wsept", "table wsept m=1..1000 Delta=0..10:0.01 -d 20 -j 1", "Arb",
            [arb, "wsept", "1000", "20"], 0.6, agree(1000 * 1001)),
        Row("lambda_L", "maximize lambda_L alpha=3/4 -d 10000", "mpmath `findroot`",
            [*python, "lambda_L", "10000"], 0.5, same_optimum),
        Row("lambda_m", "maximize lambda_m m=1000000 -d 30", "itself at m = 100",
            [program, *"maximize lambda_m m=100 -d 30".split()], 100, optima_are_wspt),
        ClassicalRow(),
        Row("supnorm", f"maximize minimax_error --sheet {minimax} --sig 30", "Sollya `supnorm`",
            ["sollya", str(HERE / "minimax.sollya")], None, same_norm),
        Row("scaling", wspt_table(3 * MILLION), "itself on a tenth of the rows",
            [program, *wspt_table(300_000).split()], 11, agree(300_000), memory=True),
        Row("gp", wspt_table(SLOW_ROWS), "PARI/GP", gp, None, agree(SLOW_ROWS)),
        Row("mpmath", wspt_table(SLOW_ROWS), "mpmath",
            [*python, "wspt", str(SLOW_ROWS)], None, agree(SLOW_ROWS)),
        *calculus_rows(program, str(peers / "arb_calculus"), python),
        audit_row(program, peers),
        ClaimRow("theorem4", "lambda_L <= wspt_alpha", None),
        ClaimRow("kk", "lambda_m <= kk", 0.1),
        ClaimRow("theorem5", "lambda_m <= wspt", 0.1),
    ]  # fmt: skip


def print_row(row: AnyRow, ours: str, theirs: str, ratio: float, *goal: str) -> None:
    shown = f"{ratio:.2f}" if ratio >= 0.01 else f"{ratio:.4f}"
    cells = [row.name, f"`{row.work}`", row.peer_name, ours, theirs, shown, *goal]
    print("|", " | ".join(cells), "|", flush=True)


def goal_of(row: AnyRow, ratio: float) -> tuple[str, str]:
    return (f"{row.target:g}", verdict(ratio <= row.target)) if row.target else ("", "")


def measure(row: Row, program: str, repeats: int, scratch: Path) -> None:
    command, outputs = [program, *shlex.split(row.work)], (scratch / "ours", scratch / "theirs")
    times = [(timed(command, outputs[0]), timed(row.peer, outputs[1])) for _ in range(repeats)]
    row.check(*outputs)
    ours, theirs = map(min, zip(*times))
    print_row(row, f"{ours:.3f} s", f"{theirs:.3f} s", ours / theirs, *goal_of(row, ours / theirs))
    if row.memory:
        ours, theirs = peak_mb(command, scratch), peak_mb(row.peer, scratch)
        met = ours < MEMORY_LIMIT_MB and ours <= theirs + MEMORY_SLACK_MB
        target = f"same peak, under {MEMORY_LIMIT_MB} MB"
        print_row(row, f"{ours:.1f} MB", f"{theirs:.1f} MB", ours / theirs, target, verdict(met))


def time_proof(program: str, claim: str, output: Path) -> float:
    seconds = timed([program, "check", claim, "-f", "csv"], output)
    verdicts = [row["verdict"] for row in csv.DictReader(output.read_text().splitlines())]
    if verdicts != ["proved"]:
        raise Failure(f"expected the verdict proved, not {verdicts}")
    return seconds


def time_z3(script: Path) -> float | None:
    """None if it gives up or reaches the cap."""
    start = time.perf_counter()
    done = subprocess.run(["z3", f"-T:{Z3_CAP}", str(script)], capture_output=True, text=True)
    seconds, answer = time.perf_counter() - start, done.stdout.strip()
    if answer not in ("unsat", "unknown", "timeout"):
        raise Failure(f"Z3 ended with status {done.returncode}: {answer}{done.stderr}")
    return seconds if answer == "unsat" else None


def measure_claim(row: ClaimRow, program: str, repeats: int, scratch: Path) -> None:
    """Where Z3 has no answer, it is not run again, and the cap counts as its time."""
    script = scratch / "claim.smt2"
    timed([program, "show", row.claim, "-f", "smtlib"], script)
    ours, theirs = [], []
    for _ in range(repeats):
        ours.append(time_proof(program, row.claim, scratch / "ours"))
        if None not in theirs:
            theirs.append(time_z3(script))
    best = min(filter(None, theirs), default=None)
    ratio = min(ours) / (best or Z3_CAP)
    shown = f"{best:.3f} s" if best else f"no answer in {Z3_CAP} s"
    print_row(row, f"{min(ours):.3f} s", shown, ratio, *goal_of(row, ratio))


def print_classical(row: ClassicalRow, results: list[classical.Result]) -> None:
    slow = [result for result in results if result.released > classical.SLOW]
    if slow:
        ours = geometric_mean(result.ours for result in slow)
        theirs = geometric_mean(result.released for result in slow)
        print_row(row, f"{ours:.3f} s", f"{theirs:.3f} s", ours / theirs,
                  *goal_of(row, ours / theirs))  # fmt: skip
    ours = max(result.our_peak for result in results)
    theirs = max(result.released_peak for result in results)
    target, met = f"under {classical.MEMORY_LIMIT_MB} MB", ours < classical.MEMORY_LIMIT_MB
    print_row(row, f"{ours:.1f} MB", f"{theirs:.1f} MB", ours / theirs, target, verdict(met))


def first_line(*command: str) -> str:
    return subprocess.check_output(command, text=True).splitlines()[0]


def processor() -> str:
    info = Path("/proc/cpuinfo")
    lines = info.read_text().splitlines() if info.exists() else []
    models = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(models, platform.machine())


def print_setting(program: str, peers: Path, repeats: int) -> None:
    print(f"\nWall time with start-up, best of {repeats} interleaved runs, written to a file.")
    print(f"PARI/GP and mpmath are slow, so they get {SLOW_ROWS} rows; neither certifies.")
    print(f"{processor()}, {os.cpu_count()} cores, {platform.system()}.")
    for command in (program, str(peers / "arb_loop"), "z3"):
        print(f"{first_line(command, '--version')};")
    print(f"Sollya {first_line('sollya', '--version').split()[3]};")
    print(f"PARI/GP {first_line('gp', '--version-short')}; Python {platform.python_version()}, "
          f"mpmath {mpmath.__version__}, gmpy2 {gmpy2.version()}.")  # fmt: skip


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--released", help="the released program, for the row `classical`")
    parser.add_argument("program")
    parser.add_argument("peers", type=Path, help="the folder of the compiled peers")
    parser.add_argument("rows", nargs="*", help="names of rows; all by default")
    args = parser.parse_args()
    rows = {row.name: row for row in all_rows(args.program, args.peers)}
    if set(args.rows) - set(rows) or args.repeats < 1:
        parser.error(f"repeat at least once, and choose rows from: {' '.join(rows)}")
    if "classical" in (args.rows or rows) and not args.released:
        parser.error("the row classical needs --released")
    sys.set_int_max_str_digits(0)

    print("| row | work | peer | kkbound | peer's | ratio | target | result |")
    print("|---|---|---|--:|--:|--:|--:|---|")
    results: list[classical.Result] = []
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for row in map(rows.__getitem__, args.rows or rows):
            try:
                if isinstance(row, ClassicalRow):
                    results = classical.measure(args.program, args.released, args.repeats, scratch)
                    print_classical(row, results)
                elif isinstance(row, ClaimRow):
                    measure_claim(row, args.program, args.repeats, scratch)
                else:
                    measure(row, args.program, args.repeats, scratch)
            except Failure as failure:
                sys.exit(f"bench: {row.name}: {failure}")
    classical.print_results(results)
    print_setting(args.program, args.peers, args.repeats)
    if faults := [f"{result.name}: {result.fault}" for result in results if result.fault]:
        sys.exit(f"bench: classical: {'; '.join(faults)}")


if __name__ == "__main__":
    main()
