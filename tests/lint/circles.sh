#!/bin/sh
# Usage: circles.sh OBJECT...
# Fails if the files call each other in a circle. The grammar, the evaluator and the audit's masking
# recurse as formulas do, so each of them counts as one file.
set -eu

symbols=$(nm -A -P -g "$@")
printf '%s\n' "$symbols" | awk '
    { sub(/^.*src\//, ""); sub(/\.o:/, "") }
    $1 ~ /^formula\/parse\/(binder|builtin|cases|domain|ellipsis|expression|fraction|indices|name|operator)$/ { $1 = "grammar" }
    $1 ~ /^eval\/(evaluate|exact|search_leaf|separation)$/ { $1 = "evaluator" }
    $1 ~ /^audit\/read\/(mask|operator)$/ { $1 = "masking" }
    $3 == "U" { user[NR] = $1; used[NR] = $2; next }
    { home[$2] = $1 }
    END { for (i in user) if (used[i] in home) print user[i], home[used[i]] }
' | tsort >/dev/null
