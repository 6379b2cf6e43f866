#!/bin/sh
# make bench: measures each speed and memory target. docs/performance.md has the method.
# Usage: bench.sh BUILD-FOLDER SOURCE-FOLDER.  REPEATS sets how many pairs each median is taken of,
# and ONLY names the parts to run, as in ONLY='first warm'.
set -eu

build=$1
source=$2
baseline=$source/cases/baselines/mesa.baseline
cores=$(getconf _NPROCESSORS_ONLN)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
missed=0

parts='cold first uncached warm agent piglit quick wrong baseline capture jobs hunt'
for part in ${ONLY:-}; do
    case " $parts " in
    *" $part "*) ;;
    *)
        echo "make bench has no part named $part. Its parts are: $parts" >&2
        exit 2
        ;;
    esac
done

lacking=
env time -f %M true 2>/dev/null || lacking=' GNU time (Debian: time);'
for renderer in llvmpipe softpipe; do
    LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=$renderer "$build/glitmus" drivers --driver egl 2>&1 |
        grep -q "yes  $renderer" || lacking="$lacking Mesa's $renderer (Debian: libegl-mesa0 libgl1-mesa-dri);"
done
if [ -n "$lacking" ]; then
    echo "make bench needs${lacking%;}" >&2
    exit 2
fi

driver=osmesa
"$build/glitmus" drivers --driver osmesa >/dev/null 2>&1 || driver=egl

export MESA_SHADER_CACHE_DIR="$scratch/cache"
export LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=llvmpipe

# Each measuring function prints "SECONDS PEAK-KILOBYTES".

# A deviation is no obstacle to timing; any other failure is.
glitmus() {
    status=0
    env time -q -o "$scratch/time" -f '%e %M' "$build/glitmus" "$@" --out "$scratch/out" \
        >"$scratch/log" 2>&1 || status=$?
    if [ "$status" -gt 1 ]; then
        cat "$scratch/log" >&2
        kill $$
    fi
    cat "$scratch/time"
}

# One process for each core, as in a run. Their mean is what a perfectly even split would take.
floor() {
    for share in $(seq "$cores"); do
        "$build/bench_floor" "$driver" "$share" "$cores" &
    done | awk '{ sum += $1 } END { print sum / NR, 0 }'
}

piglit_programs='dlist-color-material draw-arrays-colormaterial gl-1.0-dlist-materials
    gl-1.0-spot-light gl-1.1-color-material-array gl-1.1-color-material-unused-normal-array
    gl-1.2-rescale-normal gl-1.5-normal3b3s-invariance gl-2.0-shader-materials glsl-light-model
    infinite-spot-light two-sided-lighting two-sided-lighting-separate-specular'

piglit_lighting() {
    start=$(date +%s.%N)
    for program in $piglit_programs; do
        PIGLIT_PLATFORM=surfaceless_egl "$piglit/$program" -auto -fbo >"$scratch/log" 2>&1 || :
    done
    echo "$start $(date +%s.%N)" | awk '{ print $2 - $1, 0 }'
}

cold() {
    rm -rf "$MESA_SHADER_CACHE_DIR"
    "$@"
}

warm() {
    "$@"
}

uncached() (
    export MESA_SHADER_CACHE_DISABLE=true
    "$@"
)

suite() {
    glitmus run --baseline "$baseline" "$@"
}

hunt() {
    glitmus hunt --seed 1 --cases "$1" --baseline "$baseline"
}

# through NAME OPTION...: keeps the verdicts, as TAP, in the file NAME.
through() {
    name=$1
    shift
    suite --tap -j "$cores" "$@"
    grep '^ok\|^not ok' "$scratch/log" >"$scratch/$name"
}

through_agent() {
    through agent --exec "'$build/glitmus-agent'"
}

# planted [FAULT [OPTION...]]
planted() (
    export GLITMUS_FAULT="${1:-}"
    [ $# -eq 0 ] || shift
    glitmus run --driver egl --gl-lib "$build/.libs/faulty_gl.so" "$@"
)

# measure COMMAND OTHER-COMMAND: runs them in turn, as a computer's speed drifts, and keeps the
# pair with the median ratio. Sets $first, $second, $ratio, and $megabytes for the first.
measure() {
    for _ in $(seq "$repeats"); do
        # shellcheck disable=SC2086 # each is a function and its arguments
        echo "$($1) $($2)"
    done | awk '{ printf "%.2f %.2f %.2f %.0f\n", $1 / $3, $1, $3, $2 / 1024 }' |
        sort -n | sed -n "$(((repeats + 1) / 2))p" >"$scratch/median"
    read -r ratio first second megabytes <"$scratch/median"
}

# target WHAT DETAIL VALUE RELATION LIMIT
target() {
    verdict=$(awk "BEGIN { print ($3 $4 $5 ? \"met\" : \"MISSED\") }")
    [ "$verdict" = met ] || missed=$((missed + 1))
    printf '%-42s %-30s %7s %2s %-4s %s\n' "$1" "$2" "$3" "$4" "$5" "$verdict"
}

# compare WHAT COMMAND OTHER-COMMAND RELATION LIMIT
compare() {
    measure "$2" "$3"
    target "$1" "$first s / $second s, $megabytes MB" "$ratio" "$4" "$5"
}

part_cold() {
    compare 'Default run / floor, cold cache' 'cold suite' 'cold floor' '<=' 1.5
}

part_first() {
    compare 'First run, no baseline / floor, cold' 'cold glitmus run' 'cold floor' '<=' 1.25
}

part_uncached() {
    compare 'First run / floor, shader cache off' 'uncached glitmus run' 'uncached floor' '<=' 1.25
}

part_warm() {
    suite >/dev/null
    compare 'Default run / floor, warm cache' suite floor '<=' 1.5
}

part_agent() {
    through egl --driver egl >/dev/null
    compare 'Through the agent / --driver egl, warm' through_agent 'through egl --driver egl' '<=' 1.3
    target 'Verdicts that differ through the agent' "of $(wc -l <"$scratch/egl")" \
        "$(diff "$scratch/egl" "$scratch/agent" | grep -c '^[<>]')" '<=' 0
}

part_piglit() {
    piglit=$(dirname "$(find /usr/lib /usr/local/lib -name infinite-spot-light 2>/dev/null | head -n 1)")
    if [ -x "$piglit/infinite-spot-light" ]; then
        compare "First run / piglit's lighting, cold" 'cold glitmus run' 'cold piglit_lighting' '<=' 5
    else
        echo "First run / piglit's lighting, cold: SKIPPED, piglit is missing (Debian: piglit)"
    fi
}

part_quick() {
    measure 'cold suite --level quick' 'suite --level quick'
    target 'Quick run in seconds, cold cache' "$second s when warm" "$first" '<=' 5
}

part_wrong() {
    for cache in cold warm; do
        compare "Every term wrong / none wrong, $cache cache" \
            "$cache planted everything" "$cache planted" '<=' 2
    done
}

part_baseline() {
    planted everything --baseline "$scratch/planted.baseline" --update-baseline >/dev/null
    compare 'Every term wrong, baseline / none' \
        "planted everything --baseline $scratch/planted.baseline" 'planted everything' '<=' 1.2
}

# capture VERTICES: the file that 'glitmus capture' makes of a mesh of that size.
capture() {
    DISPLAY=none:0 EGL_PLATFORM=surfaceless "$build/glitmus" capture --api egl \
        -o "$scratch/$1.case" -- "$scratch/traced" mesh "$1" 2>"$scratch/log"
}

captured() {
    glitmus run "$scratch/$1.case"
}

part_capture() {
    if ${CC:-cc} -o "$scratch/traced" "$source/conformance/language/tests/traced.c" -lEGL -lGL -lm &&
        capture 300000 && capture 3000000; then
        compare 'A capture, 3,000,000 / 300,000 vertices' 'captured 3000000' 'captured 300000' '<=' 12
        target 'A capture of 300,000 vertices, seconds' '' "$second" '<=' 5
    else
        echo 'A capture: SKIPPED, it cannot be made (Debian: apitrace libegl-dev libgl-dev)'
    fi
}

part_jobs() {
    GALLIUM_DRIVER=softpipe
    for level in default full; do
        compare "Softpipe, -j 1 / -j 2, $level level" \
            "suite -j 1 --level $level" "suite -j 2 --level $level" '>=' 1.6
    done
}

part_hunt() {
    GALLIUM_DRIVER=softpipe repeats=1
    compare 'Softpipe, 1,000,000 / 100,000 cases' 'hunt 1000000' 'hunt 100000' '<=' 11
    target 'Megabytes in a process, 1,000,000 cases' '' "$megabytes" '<' 200
}

echo "glitmus benchmark: $driver, $cores cores, the median of ${REPEATS:-3} pairs of runs"
for part in ${ONLY:-$parts}; do
    GALLIUM_DRIVER=llvmpipe repeats=${REPEATS:-3}
    "part_$part"
done

echo "Targets missed: $missed"
[ "$missed" -eq 0 ]
