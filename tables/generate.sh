#!/bin/sh
# Usage: tables/generate.sh PROGRAM FOLDER
# Writes each table as NAME.csv and NAME.tex, each figure as NAME.svg and NAME.tex, and README.md,
# which describes them.
set -eu

[ $# -eq 2 ] || { echo "usage: $0 PROGRAM FOLDER" >&2; exit 2; }
program=$1
folder=$2
mkdir -p "$folder"

# The command as one would type it.
quoted() {
    printf kkbound
    for word; do
        case $word in
        *[!A-Za-z0-9_=.,:/-]*) printf " '%s'" "$word" ;;
        *) printf ' %s' "$word" ;;
        esac
    done
}

# section NAME TITLE TEXT ARGUMENT...
section() {
    printf '\n## %s\n\n%s\n[CSV](%s.csv), [LaTeX](%s.tex).\n\n' "$2" "$3" "$1" "$1"
    shift 3
    printf '```sh\n%s\n```\n' "$(quoted "$@")"
}

# bounds NAME TITLE TEXT LAYOUT ARGUMENT...
# LAYOUT holds the options that fit the table on a page. The CSV file does without them.
bounds() {
    name=$1 title=$2 text=$3 layout=$4
    shift 4
    "$program" table "$@" -o "$folder/$name.csv"
    # shellcheck disable=SC2086
    set -- table "$@" $layout
    "$program" "$@" -o "$folder/$name.tex"
    section "$name" "$title" "$text" "$@"
    echo
    "$program" "$@" --format markdown
}

# Two 50-digit columns overrun a page, so the last column of a tabular moves under its neighbor.
stack_last_column() {
    awk -F ' & ' '
        /^\\begin[{]tabular[}]/ { sub(/r[}]$/, "}") }
        NF < 3 { print; next }
        {
            if (++rows > 2) print "\\addlinespace"
            print substr($0, 1, length($0) - length($NF) - 3) " \\\\"
            for (i = 3; i <= NF; i++) printf "& "
            print $NF
        }'
}

# optimum NAME TITLE TEXT SEARCH CLOSED-FORM RANGE...
optimum() {
    name=$1 title=$2 text=$3
    shift 3
    set -- table "$@" --round up --digits 50
    "$program" "$@" -o "$folder/$name.csv"
    wide=$("$program" "$@" --format latex)
    printf '%s\n' "$wide" | stack_last_column > "$folder/$name.tex"
    awk -F , 'NR > 1 && $NF "" != $(NF - 1) "" { exit 1 }' "$folder/$name.csv" || {
        echo "$0: in $name.csv, the search and the closed form differ" >&2
        exit 1
    }
    section "$name" "$title" "$text" "$@"
}

# worst_case N ARGUMENT...: the summary of the worst case with N short jobs for each machine, as
# m,alpha,N,jobs,ratio.
worst_case() {
    short=$1
    shift
    "$program" instance "$@" --short "$short" |
        "$program" schedule - "$@" --optimal --summary --round down --digits 10 --format csv |
        awk -F , -v short="$short" '
            NR == 2 && $7 != "" { print $1 "," $2 "," short "," $3 "," $8; found = 1 }
            END { exit !found }'
}

convergence_csv() {
    echo m,alpha,N,jobs,ratio,wspt_m_alpha
    for bindings in 'm=2 alpha=1' 'm=3 alpha=1' 'm=7 alpha=1' 'm=2 alpha=1/2' 'm=7 alpha=3/4'; do
        # shellcheck disable=SC2086
        set -- $bindings
        bound=$("$program" eval wspt_m_alpha "$@" --round up --digits 10)
        for short in 1 10 100 1000; do
            row=$(worst_case "$short" "$@")
            echo "$row,$bound"
        done
    done
}

write_convergence() {
    convergence_csv > "$folder/convergence.csv"
    {
        printf '%s\n' '% Needs \usepackage{amsmath,booktabs}' '\begin{tabular}{rrrrrr}' '\toprule' \
            '$m$ & $\alpha$ & $N$ & jobs & ratio & bound \\' '\midrule'
        sed '1d; s/,/ \& /g; s/$/ \\\\/' "$folder/convergence.csv"
        printf '%s\n' '\bottomrule' '\end{tabular}'
    } > "$folder/convergence.tex"
    cat <<'END'

# The worst cases, run

WSPT's cost over the exact optimum, on the [worst case](../docs/schedules.md#worst-cases) with N short
jobs for each machine. The ratio is rounded down and the bound up. At α = 1 the bound is Theorem 5;
elsewhere it is an extension. At α = 1/2, short jobs that share out evenly already reach it.
[CSV](convergence.csv), [LaTeX](convergence.tex).

```sh
kkbound instance m=7 alpha=1 --short 1000 | kkbound schedule - m=7 alpha=1 --optimal --summary
```

END
    sed 's/,/ | /g; s/.*/| & |/' "$folder/convergence.csv" |
        awk '{ print } NR == 1 { print "|--:|--:|--:|--:|--:|--:|" }'
}

# figure NAME TITLE TEXT ARGUMENT...
figure() {
    name=figure-$1 title=$2 text=$3
    shift 3
    "$program" plot "$@" -o "$folder/$name.svg"
    "$program" plot "$@" -o "$folder/$name.tex"
    printf '\n## %s\n\n%s\n[pgfplots](%s.tex).\n\n' "$title" "$text" "$name"
    printf '```sh\n%s\n```\n\n![%s](%s.svg)\n' "$(quoted plot "$@")" "$title" "$name"
}

write_figures() {
    printf '\n# Figures\n\n%s\n' 'The LaTeX files need `\usepackage{amsmath,pgfplots}`.'
    figure bounds 'The bounds by Δ' \
        'Corollaries 1, 2 and 3, and the bound of 1999, on any number of machines.' \
        wsept_kk wsept_half wsept_opt wsept_msu_limit Delta=0..2
    figure wspt 'The ratio by m' 'Theorem 5, under the bound of Kawaguchi and Kyan.' \
        wspt kk m=2..25
    figure two-machines 'The bounds on two machines' \
        'Corollaries 4 and 3, the refined bound (an extension), and the bound of 1999.' \
        wsept_m wsept_opt wsept_refined wsept_msu Delta=0..2 m=2
    figure lambda 'lambda_m_prime2 by k' 'Its largest value at an integer k is `wspt(m)`.' \
        lambda_m_prime2 k=0..3 m=3,4,5,7,10
}

write_all() {
    cat <<'END'
# Tables

`make tables` writes this folder from [generate.sh](generate.sh), and `make test` fails if it is
stale. [docs/bounds.md](../docs/bounds.md) explains the names.

Upper bounds are rounded up, so each printed number is itself a valid bound. The command above a
table gives the layout of its LaTeX file. Its CSV file has one row for each point and 15 decimal
places, or 50 for the optima. The LaTeX files are for `\input`, after
`\usepackage{amsmath,booktabs,longtable}`.
END
    bounds wspt-by-m 'WSPT by number of machines' \
        'Theorem 5, the number and length of the long jobs in its worst case, and the gap to `kk`.' \
        '--digits 10' wspt k_m x_m 'kk - wspt' m=2..30 --round up
    bounds wspt-by-alpha 'WSPT for α-points' \
        'Theorem 4, with the share and length of the long jobs in its worst case.' \
        '--digits 10' wspt_alpha s_alpha x_alpha alpha=1/2..1:1/20 --round up
    bounds wsept-by-delta 'WSEPT on any number of machines' \
        'Corollaries 1, 2 and 3, and the bound of Möhring, Schulz and Uetz (1999).' \
        '--digits 6' wsept_kk wsept_half wsept_opt wsept_msu_limit Delta=0..2:1/4,3,5,10 --round up
    bounds wsept-two-machines 'WSEPT on two machines' \
        'Corollary 4, Equation (1), the refined bound (an extension), and the bound of 1999.' \
        '--digits 6' wsept_m wsept wsept_refined wsept_msu m=2 Delta=0..2:1/4 --round up
    bounds wsept-by-m 'Equation (1) by m and Δ' \
        'The main bound of the paper.' \
        '--digits 4 --pivot Delta' wsept m=2..10 Delta=0,0.1,0.25,0.5,1,2 --round up
    bounds wsept-refined-by-m 'The refined bound by m and Δ' \
        'An extension, never above Equation (1).' \
        '--digits 4 --pivot Delta' wsept_refined m=2..10 Delta=0,0.1,0.25,0.5,1,2 --round up
    bounds crossover 'Crossovers' \
        'An extension: below this Δ, Corollary 4 beats Corollary 3. The safe rounding is down.' \
        '--digits 10' crossover m=2..12,29 --round down

    cat <<'END'

# Optima beside their closed forms

In each table below, one column comes from the global search, which knows no closed form, and the
next from the closed form. `make tables` fails unless all 50 places agree. To fit a page, the LaTeX
files set the closed form under the search's value.
END
    optimum optimum-lambda-medium 'The maximum of lambda_M' \
        'It lies on the boundary x = 1/(1−s).' \
        'maximum(lambda_M, s, x)' '1 + 1/(1 + sqrt(2alpha))^2' alpha=1/2..1:1/10
    optimum optimum-lambda-long 'The maximum of lambda_L' 'Theorem 4.' \
        'maximum(lambda_L, s, x)' wspt_alpha alpha=1/2..1:1/10
    optimum optimum-lambda-m 'The maximum of lambda_m' 'Theorem 5.' \
        'maximum(lambda_m, k, y, x)' wspt m=1..12,29
    optimum optimum-lambda-m-alpha 'The maximum of lambda_m_alpha' 'An extension.' \
        'maximum(lambda_m_alpha, k, y, x)' wspt_m_alpha m=2,3,5,10 alpha=1/2,3/4,1
    optimum optimum-wsept-at 'The minimum of wsept_at' 'Corollary 3.' \
        'minimum(wsept_at, alpha)' wsept_opt Delta=0..2:1/4
    optimum optimum-min-max 'The best α, from lambda_L alone' \
        'Corollary 3, as a minimum over α of a maximum over instances.' \
        -D 'ratio(alpha, Delta) = 1 + (maximum(lambda_L, s, x) - 1) max(1, alpha (1 + Delta))' \
        'minimum(ratio, alpha in [1/2, 1])' wsept_opt Delta=0,1/4,1/2,3/4,1,2

    write_convergence
    write_figures

    printf '\n# The claims of the paper\n'
    "$program" verify -o "$folder/verify.csv"
    "$program" verify -o "$folder/verify.tex"
    section verify 'Verdicts' \
        'Each claim of the built-in sheet, with the scope and the method of its check.' verify
}

readme=$(mktemp)
trap 'rm -f "$readme"' EXIT
write_all > "$readme"
cat "$readme" > "$folder/README.md"
