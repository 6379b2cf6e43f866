#!/bin/sh
# make bench: measures each speed and memory target. docs/performance.md has the method.
# Usage: bench.sh BUILD-FOLDER SOURCE-FOLDER.  REPEATS sets how many runs each median is taken of.
set -eu

build=$1
baseline=$2/cases/baselines/mesa.baseline
repeats=${REPEATS:-3}
cores=$(getconf _NPROCESSORS_ONLN)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
missed=0

if ! env time -f %M true 2>/dev/null; then
    echo 'make bench needs GNU time (Debian: time)' >&2
    exit 2
fi

export MESA_SHADER_CACHE_DIR="$scratch/cache"
export GALLIUM_DRIVER=llvmpipe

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
        "$build/bench_floor" osmesa "$share" "$cores" &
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

# median COMMAND...: sets $seconds, and $megabytes to the peak of any one process.
median() {
    for _ in $(seq "$repeats"); do
        "$@"
    done | sort -n >"$scratch/runs"
    seconds=$(awk '{ all[NR] = $1 } END { printf "%.2f", all[int((NR + 1) / 2)] }' "$scratch/runs")
    megabytes=$(awk '$2 > most { most = $2 } END { printf "%.0f", most / 1024 }' "$scratch/runs")
}

# target WHAT DETAIL VALUE RELATION LIMIT
target() {
    verdict=$(awk "BEGIN { print ($3 $4 $5 ? \"met\" : \"MISSED\") }")
    [ "$verdict" = met ] || missed=$((missed + 1))
    printf '%-42s %-30s %7s %2s %-4s %s\n' "$1" "$2" "$3" "$4" "$5" "$verdict"
}

# ratio WHAT SECONDS OTHER-SECONDS RELATION LIMIT [REMARK]
ratio() {
    target "$1" "$2 s / $3 s${6:+, $6}" "$(awk "BEGIN { printf \"%.2f\", $2 / $3 }")" "$4" "$5"
}

echo "glitmus benchmark: OSMesa, $cores cores, the median of $repeats runs"

median cold floor
cold_floor=$seconds
median cold glitmus run --baseline "$baseline"
cold_run=$seconds
ratio 'Default run / floor, cold cache' "$cold_run" "$cold_floor" '<=' 1.5 "$megabytes MB"

floor >/dev/null
median floor
warm_floor=$seconds
median glitmus run --baseline "$baseline"
ratio 'Default run / floor, warm cache' "$seconds" "$warm_floor" '<=' 1.5 "$megabytes MB"

piglit=$(dirname "$(find /usr/lib /usr/local/lib -name infinite-spot-light 2>/dev/null | head -n 1)")
if [ -x "$piglit/infinite-spot-light" ]; then
    median cold piglit_lighting
    ratio "Default run / piglit's lighting, cold" "$cold_run" "$seconds" '<=' 5
else
    echo "Default run / piglit's lighting, cold: SKIPPED, piglit is not installed"
fi

median cold glitmus run --level quick --baseline "$baseline"
cold_quick=$seconds
median glitmus run --level quick --baseline "$baseline"
target 'Quick run in seconds, cold cache' "$seconds s when warm" "$cold_quick" '<=' 2.5

for cache in cold warm; do
    median "$cache" glitmus run --gl-lib "$build/.libs/faulty_gl.so"
    clean=$seconds
    export GLITMUS_FAULT=everything
    median "$cache" glitmus run --gl-lib "$build/.libs/faulty_gl.so"
    unset GLITMUS_FAULT
    ratio "Every term wrong / none wrong, $cache cache" "$seconds" "$clean" '<=' 3
done

export GALLIUM_DRIVER=softpipe
for level in default full; do
    median glitmus run -j 1 --level "$level" --baseline "$baseline"
    one_job=$seconds
    median glitmus run -j 2 --level "$level" --baseline "$baseline"
    ratio "Softpipe, -j 1 / -j 2, $level level" "$one_job" "$seconds" '>=' 1.6
done

repeats=1
median glitmus hunt --seed 1 --cases 100000 --baseline "$baseline"
tenth=$seconds
median glitmus hunt --seed 1 --cases 1000000 --baseline "$baseline"
ratio 'Softpipe, 1,000,000 / 100,000 cases' "$seconds" "$tenth" '<=' 11
target 'Megabytes in a process, 1,000,000 cases' '' "$megabytes" '<' 200

echo "Targets missed: $missed"
[ "$missed" -eq 0 ]
