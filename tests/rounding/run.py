"""Reverses each directed rounding in the sources, one at a time, and fails if no suite notices.

It runs from the project's root, and works on copies of the sources and objects. For a flip, one
file is compiled and linked with the other objects, and the suites run until a test fails.
"""

import argparse
import os
import re
import resource
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

PAIRS = [
    ("MPFR_RNDD", "MPFR_RNDU"),
    ("MPFR_RNDZ", "MPFR_RNDA"),
    ("KKB_DOWN", "KKB_UP"),
    ("mpz_fdiv_", "mpz_cdiv_"),
]
OPPOSITE = dict(PAIRS) | {second: first for first, second in PAIRS}
DIRECTION = re.compile(rf"\b({'|'.join(OPPOSITE)})")
NOT_A_USE = re.compile(r"""/\*.*?\*/|"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|\benum \{.*?\}""", re.DOTALL)
EXEMPTIONS = Path("tests/rounding/exempt.txt")
SLOWDOWN, GRACE_SECONDS = 10, 10  # a test hangs if it takes this much more than its whole suite did
MEMORY_BYTES = 2 << 30  # a loop that never ends may also allocate


@dataclass(frozen=True)
class Site:
    file: Path
    offset: int
    direction: str
    number: int
    line: str

    def key(self) -> str:
        return f"{self.file}: {self.direction}: {self.line}"

    def __str__(self) -> str:
        return f"{self.file}:{self.number}: {self.direction}"


def sites_in(file: Path, text: str) -> Iterator[Site]:
    code = NOT_A_USE.sub(lambda match: re.sub(r".", " ", match[0]), text)
    lines = text.split("\n")
    for match in DIRECTION.finditer(code):
        index = code.count("\n", 0, match.start())
        yield Site(file, match.start(), match[0], index + 1, lines[index].strip())


def exempt_among(sites: list[Site]) -> set[Site]:
    """Each paragraph of the list is a reason, and then the keys of the sites that it covers."""
    exempt: set[Site] = set()
    for paragraph in EXEMPTIONS.read_text().split("\n\n"):
        lines = paragraph.splitlines()
        for key in (line for line in lines if not line.startswith("#")):
            named = [site for site in sites if site.key() == key]
            if len(named) != 1:
                sys.exit(f"{EXEMPTIONS}: this names {len(named)} roundings, not one:\n{key}")
            if not lines[0].startswith("#"):
                sys.exit(f"{EXEMPTIONS}: this has no reason:\n{key}")
            exempt.update(named)
    return exempt


class Copy:
    """The program and the test runner, in a scratch folder."""

    def __init__(self, folder: Path, options: argparse.Namespace) -> None:
        self.folder = folder
        self.options = options
        for name in ("include", "src"):
            shutil.copytree(name, folder / name)
        for name in options.library + options.program + options.runner:
            (folder / "objects" / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(options.build / name, folder / "objects" / name)

    def build(self, site: Site | None) -> None:
        """With the site reversed, and everything else as it was."""
        options = self.options
        replaced = None
        if site:
            text = (self.folder / site.file).read_text()
            rest = text[site.offset + len(site.direction) :]
            flipped = text[: site.offset] + OPPOSITE[site.direction] + rest
            (self.folder / "flipped.c").write_text(flipped)
            command = [*options.compile, "-w", "-c", "flipped.c", "-o", "flipped.o"]
            subprocess.run(command, cwd=self.folder, check=True)
            replaced = str(site.file.with_suffix(".o"))
            if replaced not in options.library + options.program:
                sys.exit(f"{site}: only a rounding in a compiled file can be reversed")
        for name, own in (("kkbound", options.program), ("run", options.runner)):
            objects = [
                "flipped.o" if path == replaced else f"objects/{path}"
                for path in own + options.library
            ]
            command = [*options.link, "-s", *objects, *options.libs, "-o", name]
            subprocess.run(command, cwd=self.folder, check=True)

    def first_failure(self, suite: str, seconds: float | None = None) -> str | None:
        """What Check says of the first test that fails."""
        settings = {name: value for name, value in os.environ.items() if not name.startswith("CK_")}
        settings |= {
            "KKBOUND": str(self.folder / "kkbound"),
            "TMPDIR": str(self.folder),
            "CK_RUN_SUITE": suite,
            "CK_VERBOSITY": "silent",
            "CK_TAP_LOG_FILE_NAME": "-",
        }
        if seconds:
            settings["CK_DEFAULT_TIMEOUT"] = f"{seconds:.0f}"
        with subprocess.Popen(
            [self.folder / "run"],
            env=settings,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            errors="replace",
            start_new_session=True,  # Check passes a signal on to its whole process group
        ) as runner:
            try:
                for line in runner.stdout or ():
                    if line.startswith("not ok"):
                        return line.partition(" - ")[2].strip()
                runner.wait()
            finally:
                runner.terminate()
        if runner.returncode:
            sys.exit(f"{suite} ended with status {runner.returncode}, but no test failed")
        return None


def time_suites(copy: Copy, suites: list[str]) -> dict[str, float]:
    copy.build(None)
    seconds = {}
    for suite in suites:
        start = time.monotonic()
        if failure := copy.first_failure(suite):
            sys.exit(f"a test fails with no rounding reversed:\n{failure}")
        seconds[suite] = time.monotonic() - start
    return seconds


def judge(copy: Copy, site: Site, seconds: dict[str, float]) -> tuple[str, str]:
    """The verdict, and the test that gave it. The quick suites of the site's folder go first."""
    copy.build(site)
    folder = f"{site.file.parent.relative_to('src')}/"
    for suite in sorted(seconds, key=lambda name: (not name.startswith(folder), seconds[name])):
        if failure := copy.first_failure(suite, SLOWDOWN * seconds[suite] + GRACE_SECONDS):
            verdict = "hung" if failure.endswith("Test timeout expired") else "caught"
            return verdict, f"{suite} {failure.split(':')[1]}"
    return "SURVIVED", site.line


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="the folder of the objects")
    for name, meaning in (
        ("compile", "the compiler and its flags"),
        ("link", "the linker and its flags"),
        ("libs", "the libraries to link"),
        ("library", "the library's objects"),
        ("program", "the program's own objects"),
        ("runner", "the test runner's own objects"),
        ("suites", "the names of the suites"),
    ):
        parser.add_argument(f"--{name}", type=shlex.split, required=True, help=meaning)
    parser.add_argument("files", type=Path, nargs="*", help="only these files or folders of src/")
    return parser.parse_args()


def select(sites: list[Site], paths: list[Path]) -> list[Site]:
    for path in paths:
        if not any(site.file.is_relative_to(path) for site in sites):
            sys.exit(f"{path} holds no directed rounding")
    return [site for site in sites if any(site.file.is_relative_to(path) for path in paths)]


def main() -> int:
    options = read_options()
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_BYTES, MEMORY_BYTES))
    verdicts: Counter[str] = Counter()
    with tempfile.TemporaryDirectory(prefix="kkbound-rounding-") as name:
        folder = Path(name)
        copy = Copy(folder, options)
        sites = [
            site
            for file in sorted(folder.glob("src/**/*.[ch]"))
            for site in sites_in(file.relative_to(folder), file.read_text())
        ]
        exempt = exempt_among(sites)
        sites = select(sites, options.files or [Path("src")])
        seconds = time_suites(copy, options.suites)
        for site in sites:
            verdict, detail = ("exempt", "") if site in exempt else judge(copy, site, seconds)
            verdicts[verdict] += 1
            print(f"{verdict:8} {site}  {detail}".rstrip(), flush=True)
    print(
        f"{len(sites)} roundings: {verdicts['caught']} caught, {verdicts['hung']} hung, "
        f"{verdicts['exempt']} exempt, {verdicts['SURVIVED']} survived"
    )
    return 1 if verdicts["SURVIVED"] else 0


if __name__ == "__main__":
    sys.exit(main())
