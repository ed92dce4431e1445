#!/bin/sh
# Usage: mk/demo.sh PROGRAM
# A short tour, which `make demo` runs.
set -eu

[ $# -eq 1 ] || { echo "usage: $0 PROGRAM" >&2; exit 2; }
program=$1

# step COMMENT ARGUMENTS: prints the command, then runs it.
step() {
    printf '\n# %s\n$ %s %s\n' "$1" "$program" "$2"
    eval "\"\$program\" $2"
}

step "WSPT's tight ratio on m machines, and its worst case" \
    'table wspt k_m x_m m=2..7 --round up'
step "WSEPT's ratio by machines and variability" \
    'table wsept m=2..5 Delta=0..1:1/4 --pivot Delta --digits 4 --round up'
step 'The worst case on 7 machines, by a global search that knows no closed form' \
    'maximize lambda_m m=7 --digits 10'
step 'The same search to 50 places' \
    "eval 'maximum(lambda_m, k, y, x)' m=7 --digits 50"
step 'The closed form agrees' \
    "eval 'wspt(7)' --digits 50"
step 'Its exact value' \
    "eval 'wspt(7)' --show exact"
step 'The same maximum, proved for every number of machines' \
    "check 'maximum(lambda_m, k, y, x) = wspt'"
step 'Theorem 4, found from its ratio function' \
    "derive 'maximum(lambda_L, s, x)'"
step "The paper's claims, counted by verdict" \
    'verify | tail -n 1'
printf '\nThe full tables are in tables/, and the manual is in docs/.\n'
