#!/bin/sh
# Usage: layers.sh FOLDER...
# Fails unless each folder of src/ is named, includes only itself and those named before it, and
# is short enough to enter. An include names its whole folder, so "../cli/x.h" is refused as well.
set -eu

awk -v order="$*" -v most_lines=3500 '
    function refuse(why) { print FILENAME ":" FNR ": " why; failed = 1 }
    function folder_of(path) { return sub("/[^/]*$", "", path) ? path : "" }
    BEGIN { for (i = split(order, names); i; i--) rank[names[i]] = i }
    FNR == 1 {
        own = folder_of(substr(FILENAME, length("src/") + 1))
        if (!(own in rank))
            refuse("add " own " to LAYERS in the Makefile")
    }
    ++lines[own] == most_lines + 1 {
        refuse("src/" own " is past " most_lines " lines; give one of its jobs a subfolder")
    }
    /^[ \t]*#[ \t]*include/ {
        split($0, parts, /["<>]/)
        folder = folder_of(parts[2])
        if (parts[2] ~ /(^|\/)\.|\/\// || (folder in rank ? own in rank && rank[folder] > rank[own] \
                                                        : /"/ && parts[2] != "kkbound.h"))
            refuse(own " may not include " parts[2] "; the order is " order)
    }
    END { exit failed }
' $(find src -name '*.[ch]' | sort) >&2
