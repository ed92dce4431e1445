"""Usage: slips.py PROGRAM ROUNDS DOCUMENT...

Plants slips in the steps that an audit proves, and counts those that it then finds. A slip is one
changed digit, + or -, after which the step is no longer proved. It works on a copy of each
document's folder.
"""

import collections
import json
import pathlib
import random
import re
import shutil
import subprocess
import sys
import tempfile

APART = 6  # lines between two slips of one round, so that no step gets both
NAME = re.compile(r"(?!\\(frac|sqrt|binom))(\\[a-zA-Z]+|[a-zA-Z])([_^](\\[a-zA-Z]+|.)?|')*")


def audit(program, main):
    command = [program, "audit", main.name, "--all", "--format", "json"]
    result = subprocess.run(command, cwd=main.parent, capture_output=True, text=True, check=False)
    return json.loads(result.stdout)


def change(line, rng):
    places = list(re.finditer(r"[0-9+-]", line.split("%")[0]))
    if not places:
        return line
    at = rng.choice(places).start()
    old = line[at]
    new = {"+": "-", "-": "+"}.get(old) or rng.choice([d for d in "123456789" if d != old])
    return line[:at] + new + line[at + 1 :]


def plant(folder, rows, rng):
    """Gives the files' former contents."""
    places = sorted({(row["file"], int(row["line"])) for row in rows if row["verdict"] == "proved"})
    rng.shuffle(places)
    saved, taken = {}, []
    for name, number in places:
        if any(name == other and abs(number - line) < APART for other, line in taken):
            continue
        taken.append((name, number))
        path = folder / name
        saved.setdefault(path, path.read_bytes())
        lines = re.split(r"\r\n|\r|\n", path.read_bytes().decode("latin-1"))
        lines[number - 1] = change(lines[number - 1], rng)
        path.write_bytes("\n".join(lines).encode("latin-1"))
    return saved


def kind_of(row):
    outside, count = row["claim"], 1
    while count:
        outside, count = re.subn(r"[({[][^][(){}]*[])}]", "", outside)
    is_named = any(NAME.fullmatch(side.strip()) for side in outside.split(" = "))
    if " = " in outside and is_named and "with the definition" in row["scope"]:
        return "a defined name equated to its value"
    if row["scope"].startswith("no variables"):
        return "between numbers"
    return "equation" if " = " in outside else "inequality"


def try_document(program, source, rounds, seen):
    rng = random.Random(source.name)
    with tempfile.TemporaryDirectory() as scratch:
        main = pathlib.Path(scratch, source.parent.name, source.name)
        shutil.copytree(source.parent, main.parent)
        before = audit(program, main)
        for _ in range(rounds):
            saved = plant(main.parent, before, rng)
            after = audit(program, main)
            for path, content in saved.items():
                path.write_bytes(content)
            for old, new in zip(before, after) if len(before) == len(after) else ():
                is_slip = old["claim"] != new["claim"] and new["verdict"] not in ("proved", "agrees")
                if old["verdict"] == "proved" and is_slip:
                    seen[source, old["file"], old["line"], new["claim"]] = (kind_of(old), old, new)


def main():
    program, rounds, *sources = sys.argv[1:]
    seen = {}
    for source in sources:
        paths = (pathlib.Path(name).resolve() for name in (program, source))
        try_document(*paths, int(rounds), seen)
    planted, found = collections.Counter(), collections.Counter()
    for kind, old, new in seen.values():
        planted[kind] += 1
        found[kind] += new["verdict"] in ("refuted", "doubtful")
        if new["verdict"] not in ("refuted", "doubtful"):
            print(f"missed, {kind}: {old['file']}:{old['line']}: {new['claim']}; {new['detail']}")
    for kind, count in planted.items():
        print(f"{kind}: {found[kind]} of {count} found")


main()
