#!/bin/sh
# Usage: tests/released/run.sh PROGRAM
# The files here are as release 1.0.0 wrote or read them, and are never renewed.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
program=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cp "$here"/* "$scratch"
cd "$scratch"

"$program" verify sheet.kkb --strict -o verdicts.csv
[ "$(grep -c ,proved, verdicts.csv)" = 4 ]

# On one machine the order is b, a, c, and the cost is 3 * 1 + 2 * 3.5 + 1 * 7.5.
[ "$("$program" schedule jobs.csv m=1 --summary --show exact -f csv | cut -d, -f4)" = "cost
35/2" ]

# The requests get the stored answers, whether those are at hand or not.
"$program" latex paper
diff "$here/kkbound-values.tex" kkbound-values.tex
rm kkbound-values.tex
"$program" latex paper
diff "$here/kkbound-values.tex" kkbound-values.tex
