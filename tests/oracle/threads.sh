#!/bin/sh
# Usage: threads.sh PROGRAM
# Requires the same bytes for any number of threads, and no report from ThreadSanitizer, with which
# PROGRAM must be built.
set -eu

program=$1
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
passed=0 failed=0

# Older sanitizers cannot start, or only at times, under a kernel's wider address randomization.
launch=''
if setarch "$(uname -m)" -R true 2>/dev/null; then
    launch="setarch $(uname -m) -R"
fi
TSAN_OPTIONS=help=1 $launch "$program" --version 2>&1 | grep -q 'flags for ThreadSanitizer' || {
    echo "$program does not start with ThreadSanitizer" >&2
    exit 1
}
export TSAN_OPTIONS='halt_on_error=1 exitcode=66'

# agrees JOBS ARGUMENT...: succeeds, and writes what one thread wrote.
agrees() {
    jobs=$1
    shift
    $launch "$program" "$@" -j "$jobs" >"$scratch/out$jobs" 2>"$scratch/err$jobs" &&
        [ -s "$scratch/out$jobs" ] &&
        cmp "$scratch/out1" "$scratch/out$jobs" && cmp "$scratch/err1" "$scratch/err$jobs"
}

check() {
    for count in 1 2 5; do
        agrees $count "$@" && continue
        echo "FAIL $* -j $count"
        cat "$scratch/err$count"
        failed=$((failed + 1))
        return
    done
    passed=$((passed + 1))
}

printf '%s\n' p,w 3,1 5,2 7,4 2,2 9,5 4,1 6,5 8,3 1,1 11,7 >"$scratch/jobs.csv"
# A doubtful step leaves the exit status at 0, which a refuted one would not.
for k in $(seq 40); do
    printf '%s\n\n' "Let \$f(x) := x^2 + $k\$. Then \$\\ln 2 < $k\$, and" \
        "\\[ C \\le f(a + b) = a^2 + 2ab + b^2 + $k = (a - b)^2 + 3ab + $k. \\]"
done >"$scratch/paper.tex"

check table wspt k_m m=1..30000 -d 30 -f csv
check table wsept m=1..40 Delta=0..3:0.01 -d 20
check table wsept m=2..10 Delta=0..2:1/4 --pivot Delta --round up
check table 'sin(x) + ln(x) + pi' x=-500..2000 --sig 60 -f json
check table wspt m=1..7 -d 20000
check table 'maximum(lambda_L, s, x)' alpha=1/2..1:1/8
check maximize lambda_L alpha=1/2..1:1/10 -d 40
check maximize lambda_m m=2..7
check root 'wsept_m = wsept_opt' m=2..10 --over 'Delta in [0, 1]'
check verify
check audit "$scratch/paper.tex" --all --format csv
check schedule "$scratch/jobs.csv" m=3 --optimal --summary

echo "$passed passed, $failed failed"
[ "$failed" = 0 ]
