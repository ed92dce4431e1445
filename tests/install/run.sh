#!/bin/sh
# Builds the tarball with clang, installs it, deletes the source, and uses every installed file.
set -eu
unset MAKEFLAGS MAKELEVEL BUILD CC CFLAGS DESTDIR DISTDIR PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR

root=$(cd "$(dirname "$0")/../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
prefix="$scratch/it's my prefix"
stage="$scratch/a stage"
cd "$scratch"

fail() {
    echo "install: $*" >&2
    exit 1
}

# same WHAT EXPECTED ACTUAL
same() {
    [ -n "$2" ] && [ "$2" = "$3" ] || fail "$1: expected
$2
but got
$3"
}

files_in() {
    (cd "$1" && find . ! -type d | LC_ALL=C sort)
}

unpack() {
    make -s -C "$root" dist DISTDIR="$scratch" >/dev/null
    tarball=$(echo kkbound-*.tar.gz)
    source=${tarball%.tar.gz}
    version=${source#kkbound-}
    tar -xzf "$tarball"
}

build() {
    make -s -C "$source" -j"$(getconf _NPROCESSORS_ONLN)" CC=clang CFLAGS='-O0 -Werror' \
        LDFLAGS=-Wl,-z,now
    make -s -C "$source" dist >/dev/null
    same "the tarball's own tarball" "$(tar -tzf "$tarball" | sort)" \
        "$(tar -tzf "$source/$tarball" | sort)"
}

# As a packager does: staged, then moved into place.
install_staged() {
    touch built
    (umask 077 && make -s -C "$source" install DESTDIR="$stage" PREFIX="$prefix" >/dev/null)
    [ -z "$(find "$source" -type f -newer built)" ] || fail "make install built again"
    [ ! -e "$prefix" ] || fail "DESTDIR is ignored"
    mv "$stage$prefix" "$prefix"
    [ -z "$(files_in "$stage")" ] || fail "files are outside PREFIX"
    [ -z "$(find "$prefix" ! -perm -444)" ] || fail "others cannot read some files"
    same "the files" "./bin/kkbound
./include/kkbound.h
./lib/libkkbound.a
./lib/libkkbound.so
./lib/libkkbound.so.${version%%.*}
./lib/libkkbound.so.$version
./lib/pkgconfig/kkbound.pc
./share/bash-completion/completions/kkbound
./share/man/man1/kkbound.1
./share/texmf/tex/latex/kkbound/kkbound.sty" "$(files_in "$prefix")"
}

check_program() {
    same "the version" "kkbound $version" "$(kkbound --version | sed 1q)"
    same "a value" 1.2000 "$(kkbound eval 'wspt(5)' --digits 4)"
    kkbound latex --init >/dev/null 2>&1
    cmp kkbound.sty "$prefix/share/texmf/tex/latex/kkbound/kkbound.sty"
    for file in bin/kkbound lib/libkkbound.so; do
        readelf -d "$prefix/$file" | grep -q NOW || fail "$file ignores LDFLAGS"
        readelf -p .comment "$prefix/$file" | grep -q clang || fail "$file ignores CC"
    done
}

check_exports() {
    declared=$(cc -E -P "$prefix/include/kkbound.h" | grep -o 'kkb_[a-z_]*(' | tr -d '(' | sort)
    same "the exports" "$declared" \
        "$(nm -D --defined-only "$prefix/lib/libkkbound.so" | awk '{ print $3 }' | sort)"
    for name in $declared; do
        grep -qw "$name" "$root/docs/library.md" || fail "docs/library.md lacks $name"
    done
}

# example COMPILER FILES PKG_CONFIG_OPTION. eval reads pkg-config's escapes, as make would.
example() {
    eval "$1 -Wall -Wextra -pedantic -Werror ratio.c $2 $(pkg-config $3 --cflags --libs kkbound)"
    same "the example, with $1" "$(sed -n '/^```text/,/^```$/p' "$root/docs/library.md" | grep -v '^```')" \
        "$(LD_LIBRARY_PATH="$prefix/lib" ./a.out)"
}

check_library() {
    same "kkbound.pc" "$version" "$(pkg-config --modversion kkbound)"
    cp "$root/docs/examples/ratio.c" .
    for compiler in 'cc -std=c99' 'c++ -std=c++11 -x c++'; do
        example "$compiler" '-x none "$prefix/lib/libkkbound.a" -Wl,--as-needed' --static
        ! readelf -d a.out | grep -qF libkkbound || fail "libkkbound.a was not linked"
        example "$compiler" '' ''
        readelf -d a.out | grep -qF "[libkkbound.so.${version%%.*}]" || fail "the soname is wrong"
    done
}

commands() {
    kkbound --help | sed -n '/^Examples/q; s/^  \([a-z][a-z]*\) .*/\1/p'
}

# options COMMAND: each as the help heads it, such as "-d, --digits" or "--sig".
options() {
    kkbound "$1" --help | sed -n 's/^  *\(\(-., \)\{0,1\}--[a-z-]*\) .*/\1/p'
}

# headings SECTION: the first word or option of each of its entries.
headings() {
    sed -n "/^\.SH $1/,/^\.SH/p" "$prefix/share/man/man1/kkbound.1" | tr -d '\134' |
        sed -n '/^\.TP/ { n; s/^[^"]*"\([^"]*[^" ]\) *".*/\1/p; }'
}

check_manual() {
    LC_ALL=C.UTF-8 MANWIDTH=80 man --warnings=w -M "$prefix/share/man" kkbound >manual 2>warnings
    [ ! -s warnings ] || fail "man warns: $(cat warnings)"
    grep -qF "kkbound $version" manual || fail "the manual page lacks the version"
    same "the manual's commands" "$(commands)" "$(headings COMMANDS)"
    same "the manual's options" \
        "$({ for name in $(commands); do options "$name"; done; echo --version; } | sort -u)" \
        "$(headings OPTIONS | sort)"
}

# offers WORD...: what bash completes the last word to.
offers() {
    bash -c '. "$0"
        COMP_WORDS=(kkbound "$@") COMP_CWORD=$#
        $(complete -p kkbound | cut -d" " -f3) kkbound "${COMP_WORDS[$#]}" "${COMP_WORDS[$# - 1]}"
        echo "${COMPREPLY[*]}."' "$prefix/share/bash-completion/completions/kkbound" "$@"
}

check_completion() {
    same "completing a command" "$(commands | xargs) --help --version." "$(offers '')"
    for name in $(commands); do
        same "completing $name's options" "$(options "$name" | sed 's/.* //' | xargs)." \
            "$(offers "$name" --)"
        kkbound "$name" --help | grep -q "^  kkbound $name" || fail "$name has no example"
    done
    same "completing a mode" up. "$(offers eval --round u)"
    same "completing after =" interval. "$(offers eval --show = i)"
    same "completing a format" "text tsv." "$(offers table -f t)"
    same "completing a name" k_m_alpha. "$(offers table k_m_)"
    same "completing a topic" formulas. "$(offers help f)"
    same "completing a number" . "$(offers eval -d '')"
    same "leaving a file to bash" . "$(offers eval --sheet '')"
}

check_uninstall() {
    tar -xzf "$tarball"
    touch "$prefix/bin/other"
    mv "$prefix" "$stage$prefix"
    make -s -C "$source" uninstall DESTDIR="$stage" PREFIX="$prefix"
    same "what uninstall leaves" "$stage$prefix/bin/other" \
        "$(find "$stage" ! -type d -o -name '*kkbound*')"
}

unpack
build
install_staged
rm -r "$source"
export PATH="$prefix/bin:$PATH" PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
check_program
check_exports
check_library
check_manual
check_completion
check_uninstall
echo "installation: all checks pass"
