# shellcheck shell=sh
# Sourced after tap.sh by the tests that run cases on the library with planted faults.

faulty_gl=$BUILD_DIR/.libs/faulty_gl.so

# The faulty library crashes at a shininess of 77.5 and hangs at 99.5.
cat >rig.inc <<'END'
fragment lit_point(shininess, distance) {
    glEnable(GL_LIGHTING); glEnable(GL_LIGHT0);
    glLightfv(GL_LIGHT0, GL_POSITION, {0, 0, 0, 1});
    glLightf(GL_LIGHT0, GL_QUADRATIC_ATTENUATION, 0.25);
    glMaterialf(GL_FRONT, GL_SHININESS, shininess);
    glBegin(GL_POINTS); glNormal3f(0, 0, 1); glVertex3f(0, 0, -distance); glEnd();
}
END

# write_cases FILE NAME SHININESS COUNT...: adds the cases NAME.* for each three arguments.
write_cases() {
    cases_file=$1
    shift
    echo 'include "rig.inc"' >"$cases_file"
    while [ $# -gt 0 ]; do
        printf 'case %s\nvariants %s;\nlit_point(%s, random(2, 3));\n' "$1" "$3" "$2" >>"$cases_file"
        shift 3
    done
}

# faulty FAULTS COMMAND ARGUMENT...: runs glitmus on the library with these faults.
faulty() {
    faulty_faults=$1 faulty_command=$2
    shift 2
    GLITMUS_FAULT=$faulty_faults "$GLITMUS" "$faulty_command" --driver egl \
        --gl-lib "$faulty_gl" "$@"
}

# has_totals FOLDER KEY=NUMBER...: compares members of the summary in its results.json.
has_totals() {
    totals=$(tr -d ' \n' <"$1/results.json" | sed 's/.*"summary":{\([^}]*\)}.*/,\1,/')
    shift
    echo "$totals"
    for total in "$@"; do
        echo "$totals" | grep -q ",\"${total%=*}\":${total#*=}," || return 1
    done
}

# same_results FOLDER FOLDER: all but the clock and the command line is equal, reproducers included.
same_results() {
    for folder in "$1" "$2"; do
        sed -E 's/"(started|seconds|command)": *("([^"\\]|\\.)*"|[0-9.e+-]+)//g' \
            "$folder/results.json" >"$folder.comparable"
    done
    diff "$1.comparable" "$2.comparable" && diff -r -x ".*" "$1/findings" "$2/findings"
}

write_cases one.case one 1 1
"$GLITMUS" run one.case --driver egl --out probe >probe.log 2>&1
if [ $? -eq 3 ]; then
    skip 'tests on the faulty library' 'they need EGL'
    finish
    exit 0
fi
