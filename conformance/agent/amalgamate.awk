# Joins the agent's sources into one C file that needs no GL header, and exports only its interface.
#
#     cc -E -dM GL-HEADERS | awk -v top=FOLDER -v sources='FILE...' -f amalgamate.awk
#
# The input gives the values of the GL constants that the sources use.

function keep(line,    rest) {
    lines[line_count++] = line
    for (rest = line; match(rest, /GL_[A-Z0-9_]+/); rest = substr(rest, RSTART + RLENGTH)) {
        use(substr(rest, RSTART, RLENGTH))
    }
}

function use(name) {
    if (name in values && !(name in used)) {
        used[name] = 1
        constants[constant_count++] = "#define " name " " values[name]
    }
}

# What a header declares becomes static or gets a prefix, so that no name clashes with the GL's.
function hide(line,    name) {
    if (line ~ /^extern const / && match(line, /[a-z_0-9]+[[;]/)) {
        name = substr(line, RSTART, RLENGTH - 1)
        return "#define " name " glitmus_agent_" name "\n" line
    }
    return line ~ /^[a-zA-Z_].*\(/ && line !~ /^(static|typedef|enum {|_Static)/ ? "static " line : line
}

# Each file is read whole before those that it includes, as awk has one position in each file.
function add(path,    text, count, i, status, line, name) {
    if (path in added && path ~ /\.h$/) {
        return
    }
    added[path] = 1
    while ((status = getline line < (top "/" path)) > 0) {
        text[count++] = line
    }
    close(top "/" path)
    if (status < 0) {
        print "amalgamate.awk: cannot read " path > "/dev/stderr"
        exit 1
    }
    keep("/* ---- " path " ---- */")
    for (i = 0; i < count; i++) {
        line = text[i + 0]
        name = line
        if (sub(/^#include "/, "", name) && sub(/".*/, "", name)) {
            if (name ~ /glitmus_agent\.h$/) {
                keep("#include \"glitmus_agent.h\"")
            } else if (name != "ref/glitmus_gl.h") {
                add(name)
            }
        } else if (line !~ /^#include <GL\//) {
            keep(path ~ /\.h$/ ? hide(line) : line)
        }
    }
}

$1 == "#define" && $2 ~ /^GL_/ {
    values[$2] = $3
}

END {
    while ((getline line < (top "/conformance/agent/prelude.h.in")) > 0) {
        print line
    }
    source_count = split(sources, paths)
    for (source = 1; source <= source_count; source++) {
        add(paths[source])
    }
    print ""
    for (at = 0; at < constant_count; at++) {
        print constants[at]
    }
    for (at = 0; at < line_count; at++) {
        print lines[at]
    }
}
