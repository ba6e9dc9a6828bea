#!/bin/sh
# installed.sh SOURCE BINDIR LIBDIR MANDIR: uses an installed sew as a user would. `make installcheck`
# runs it.
set -eu
source=$1 bin=$2 lib=$3 man=$4
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export PKG_CONFIG_PATH="$lib/pkgconfig"
flags=$(pkg-config --cflags --libs sew)

fail() {
    echo "installed.sh: $1" >&2
    exit 1
}

"$bin/sew" verify --suite paper >/dev/null || fail "the paper's suite does not pass"
[ -s "$man/man1/sew.1" ] || fail "there is no manual page"

# shellcheck disable=SC2086
{
    ${CC:-cc} -std=c11 -Wall -Werror "$source/examples/callback.c" $flags -o callback
    ${CXX:-c++} -Wall -Werror "$source/tests/library/cxx.cpp" $flags -o cxx
}
./callback >/dev/null || fail "a C program does not run"
./cxx >/dev/null || fail "a C++ program does not run"

if [ -e "$lib/libsew.a" ]; then
    # shellcheck disable=SC2046
    ${CC:-cc} "$source/examples/five_lines.c" -o static \
        $(pkg-config --cflags --libs --static sew | sed "s|-lsew|$lib/libsew.a|")
    ./static >/dev/null || fail "a program with the static library does not run"
    strays=$(nm -g --defined-only "$lib/libsew.a" | awk 'NF == 3 && tolower($3) !~ /^sew_/')
    [ -z "$strays" ] || fail "libsew.a defines names without the prefix: $strays"
fi

if [ -e "$lib/libsew.so" ]; then
    nm -D --defined-only "$lib/libsew.so" | awk '{ print $3 }' | sort >exported
    cat "$source"/include/sew.h "$source"/include/sew/*.h |
        sed -n 's/^SEW_API [^(]*[ *]\(sew_[a-z0-9_]*\)(.*/\1/p' | sort >declared
    diff declared exported || fail "libsew.so does not export just what the headers declare"
fi
echo "the installed sew works"
