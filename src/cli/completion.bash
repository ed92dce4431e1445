# Bash completion for kkbound. Commands, options and names come from the program itself.

_kkbound_commands() {
    "$1" --help | awk '/^Examples/ { exit } /^  [a-z]/ { print $1 }'
}

# PROGRAM COMMAND: a line for each spelling of an option, with its argument if it takes one.
_kkbound_options() {
    "$1" "$2" --help 2>/dev/null | awk '
        /^  (-., |    )--/ {
            long = $1 ~ /,$/ ? 2 : 1
            argument = $(long + 1) ~ /^[A-Z]+$/ ? $(long + 1) : ""
            if (long == 2) print substr($1, 1, 2), argument
            print $long, argument
        }'
}

# PROGRAM COMMAND WORD PREVIOUS: prints the candidates, or fails where a file belongs.
_kkbound_candidates() {
    case $2:$4 in
    *:--round) echo nearest up down ;;
    *:--show) echo value interval exact ;;
    schedule:--columns) echo p p,w w,p job,p job,p,w ;;
    plot:-f | plot:--format) echo svg tikz ;;
    schedule:-f | schedule:--format) echo text csv tsv json markdown latex svg tikz ;;
    derive:-f | derive:--format) echo text latex json ;;
    show:-f | show:--format) echo text latex smtlib ;;
    *:-f | *:--format) echo text csv tsv json markdown latex ;;
    *)
        case $(_kkbound_options "$1" "$2" | awk -v option="$4" '$1 == option { print $2 }') in
        FILE | FOLDER) return 1 ;;
        '') _kkbound_operands "$@" ;;
        esac
        ;;
    esac
}

_kkbound_operands() {
    case $2:$3 in
    *:-*) _kkbound_options "$1" "$2" | awk '/^--/ { print $1 }' ;;
    help:*) _kkbound_commands "$1" && echo formulas ;;
    verify:* | audit:* | latex:* | schedule:*) return 1 ;;
    list:* | instance:*) ;;
    *) "$1" list --format csv | awk -F, 'NR > 1 { print $1 }' ;;
    esac
}

_kkbound() {
    local program=${1/#\~\//$HOME/} word=$2 previous=$3 words line
    COMPREPLY=()
    if [[ $previous == = ]]; then # bash splits --round=up and m=3 there
        previous=${COMP_WORDS[COMP_CWORD - 2]}
        [[ $previous == --* ]] || return 0
    fi
    if ((COMP_CWORD == 1)); then
        words="$(_kkbound_commands "$program") --help --version"
    elif ! words=$(_kkbound_candidates "$program" "${COMP_WORDS[1]}" "$word" "$previous"); then
        compopt -o default 2>/dev/null
        return 0
    fi
    while read -r line; do
        COMPREPLY+=("$line")
    done < <(compgen -W "$words" -- "$word")
}

complete -F _kkbound kkbound
