#!/bin/sh
# Installs from a tarball or a git URL, deletes the source, and uses what was installed.
# Usage: installed.sh TARBALL|URL
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
source=$scratch/source
prefix="$scratch/prefix"

case $1 in
*.tar.gz)
    mkdir "$source"
    tar -xzf "$1" -C "$source" --strip-components=1
    ;;
*)
    git clone -q "$1" "$source"
    (cd "$source" && autoreconf --install >/dev/null 2>&1)
    ;;
esac

cd "$source"
./configure --quiet --prefix="$prefix" MINGW_CC=no
make -s -j "$(getconf _NPROCESSORS_ONLN)" install >/dev/null
# shellcheck disable=SC2016 # the backquotes are Markdown's
sed -n '/^```c$/,/^```$/{/^```/!p;}' README.md >"$scratch/example.c"
cd "$scratch"
rm -rf "$source"

"$prefix/bin/glitmus" run --baseline "$prefix/share/glitmus/cases/baselines/mesa.baseline" >log ||
    { cat log; exit 1; }
grep -E '^[0-9]{2},[0-9]{3} cases and .* 0 fail' log
test -s glitmus-results/index.html

export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
# shellcheck disable=SC2046 # several flags
cc example.c $(pkg-config --cflags --libs glitmus) -o example
# The light is 2 away: att is 1 / (1 + 0.25 * 4), and red is 0.2 * 0.2 + att * 0.8.
LD_LIBRARY_PATH="$prefix/lib" ./example | grep -F 'att 0.5, red 0.44 in'
