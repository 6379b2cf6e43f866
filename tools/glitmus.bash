# shellcheck shell=bash
# Completion for bash. Commands and options are read from the program's own help.

_glitmus_offer() {
    mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

# Offers one more part of a dotted name at a time.
_glitmus_offer_cases() {
    mapfile -t COMPREPLY < <("$1" list --filter "$2*" 2>/dev/null | awk -v typed="$2" '
        index($1, typed) == 1 {
            dot = index(substr($1, length(typed) + 1), ".")
            name = dot ? substr($1, 1, length(typed) + dot) : $1
            if (!seen[name]++) print name
        }')
    [[ ${COMPREPLY[0]-} != *. ]] || compopt -o nospace 2>/dev/null
}

_glitmus() {
    local program=${1/#\~/$HOME} word=$2 previous=$3 command=${COMP_WORDS[1]}
    COMPREPLY=()
    # Bash splits --option=value into three words.
    [[ $previous != = ]] || previous=${COMP_WORDS[COMP_CWORD - 2]}
    if ((COMP_CWORD == 1)); then
        _glitmus_offer "--help --version $("$program" --help | awk '/^  [a-z]/ { print $1 }')" "$word"
        return
    fi
    case $previous in
    --driver) _glitmus_offer 'osmesa egl gles1 gles2-layer glx x11-egl wayland gbm d3d9' "$word" ;;
    --level) _glitmus_offer 'quick default full' "$word" ;;
    --framebuffer) _glitmus_offer 'best float rgba8' "$word" ;;
    --shading) _glitmus_offer 'flat gouraud phong' "$word" ;;
    --model) _glitmus_offer 'gl lambert phong' "$word" ;;
    --filter) _glitmus_offer_cases "$program" "$word" ;;
    *)
        # With nothing offered, bash completes file names.
        if [[ $word == -* ]]; then
            _glitmus_offer "--help $("$program" "$command" --help 2>/dev/null |
                sed -n 's/^  *\(-[a-zA-Z], \)\{0,1\}\(--[a-z0-9-]*\).*/\2/p')" "$word"
        fi
        ;;
    esac
}

complete -o default -F _glitmus glitmus
