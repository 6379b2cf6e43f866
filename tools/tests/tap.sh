# shellcheck shell=sh
# Sourced by the *.test scripts: TAP output, and a scratch folder as the working directory.

tap_count=0
scratch=$(mktemp -d "${TMPDIR:-/tmp}/glitmus-test.XXXXXX") || exit 1
trap 'cd / && rm -rf "$scratch"' EXIT
cd "$scratch" || exit 1

# check DESCRIPTION COMMAND...: passes if the command does. Its output is shown if it fails.
check() {
    tap_description=$1
    shift
    tap_count=$((tap_count + 1))
    if "$@" >"$scratch/.check-output" 2>&1; then
        echo "ok $tap_count $tap_description"
    else
        echo "not ok $tap_count $tap_description"
        sed 's/^/# /' "$scratch/.check-output"
    fi
}

# skip DESCRIPTION REASON. With GLITMUS_NO_SKIPS set, as in CI, a skip is a failure.
skip() {
    tap_count=$((tap_count + 1))
    if [ -n "${GLITMUS_NO_SKIPS:-}" ]; then
        echo "not ok $tap_count $1: $2"
    else
        echo "ok $tap_count $1 # SKIP $2"
    fi
}

# exits STATUS COMMAND...: runs it into the files out and err, and compares its exit status.
exits() {
    tap_wanted=$1
    shift
    "$@" >out 2>err
    tap_status=$?
    cat out err
    echo "exit status $tap_status, wanted $tap_wanted"
    [ "$tap_status" -eq "$tap_wanted" ]
}

# reproducer_exits STATUS FILE.c: runs the command in the file's first lines, in its folder, with
# warnings as errors and none of the variables by which a test chooses its driver.
reproducer_exits() {
    tap_command=$(sed -n 's|^//     \(.*\) -o reproducer|\1 -Wall -Wextra -Werror -o reproducer|p' "$2")
    echo "$tap_command"
    # Our own library may be built with sanitizers, whose run-time must be loaded first.
    case $tap_command in
    *gl.so*) tap_runtime=$(ldd "$BUILD_DIR/.libs/faulty_gl.so" | awk '/libasan/ { print $3 }') ;;
    *) tap_runtime= ;;
    esac
    exits "$1" env -u GALLIUM_DRIVER -u LIBGL_ALWAYS_SOFTWARE -u GLITMUS_FAULT \
        LD_PRELOAD="$tap_runtime" ASAN_OPTIONS=detect_leaks=0 \
        sh -c "cd \"\$0\" && rm -f reproducer && $tap_command" "$(dirname "$2")" &&
        grep -q '^renderer: ' out
}

# Points Mesa at softpipe, which compiles no shaders, or else at llvmpipe, and sets $renderer.
# Fails if EGL reaches neither, and leaves the reason in the file probe.
use_quickest_renderer() {
    for renderer in softpipe llvmpipe; do
        export LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=$renderer
        "$GLITMUS" drivers --driver egl >probe 2>&1 && grep -q "yes  $renderer" probe && return
    done
    return 1
}

# skip_all DESCRIPTION: ends the script, for the reason in the file probe.
skip_all() {
    skip "$1" "$(head -n 1 probe | tr -s ' ')"
    finish
    exit
}

finish() {
    echo "1..$tap_count"
}
