# shellcheck shell=sh
# What the language's test scripts share.
# shellcheck disable=SC2034 # they use it
here=$SOURCE_DIR/conformance/language/tests

# refuses TEXT ARGUMENT...: exit status 2, no output, and one message that holds the text.
refuses() {
    text=$1
    shift
    exits 2 "$GLITMUS" "$@" && [ ! -s out ] && [ "$(wc -l <err)" -eq 1 ] && grep -F -e "$text" err
}

# attenuates FILE VALUES: eval --json gives these values of att, in order.
attenuates() {
    exits 0 "$GLITMUS" eval "$1" --json &&
        [ "$(sed -n 's/.*"att": \([^,]*\),.*/\1/p' out | tr '\n' ' ')" = "$2 " ]
}

# reds FILE: the red of each vertex as it is seen, to three digits.
reds() {
    "$GLITMUS" eval "$1" --all | awk '$1 == "primary" { printf "%s%.3g", n++ ? " " : "", $2 }'
}
