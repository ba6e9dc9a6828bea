# shellcheck shell=bash
# The system packages that sew needs, and how to get them. Sourced by ./run and .ci/run.

# "arb" stands for whichever package holds Arb in this release.
# shellcheck disable=SC2034
{
    build_packages=(gcc libc6-dev make autoconf automake libtool pkg-config arb libgmp-dev
        libmpfr-dev libmpc-dev libjansson-dev libcsv-dev libpng-dev libcairo2-dev
        fonts-dejavu-core libcunit1-dev)
    test_packages=(g++ python3)
    lint_packages=(git clang-format clang-tidy shellcheck flake8 mypy gcovr)
}

is_installed() {
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null) =~ (^|$'\n')installed ]]
}

has_arb() {
    [[ -e /usr/include/acb.h || -e /usr/include/flint/acb.h ]]
}

# FLINT 3 took Arb in; before that, Arb was a package of its own.
arb_package() {
    if apt-cache policy libflint-dev | grep -E 'Candidate: ([0-9]+:)?2\.' >/dev/null; then
        echo libflint-arb-dev
    else
        echo libflint-dev
    fi
}

missing_packages() {
    local package
    for package in "$@"; do
        if [[ $package == arb ]]; then
            has_arb || echo arb
        else
            is_installed "$package" || echo "$package"
        fi
    done
}

name_packages() {
    local list="$*"
    echo "${list/arb/libflint-arb-dev (or libflint-dev 3)}"
}

# Installs those of the packages that are missing. Where it cannot, it names them and fails.
install_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "sew needs this system's equivalents of these Debian packages: $(name_packages "$@")" >&2
        return 1
    fi
    local missing apt=(env DEBIAN_FRONTEND=noninteractive LC_ALL=C apt-get -qq
        -o DPkg::Lock::Timeout=120)
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null || ! { sudo -n true 2>/dev/null || sudo -v; }; then
            echo "as root, install these packages: $(name_packages "${missing[@]}")" >&2
            return 1
        fi
        apt=(sudo "${apt[@]}")
    fi
    echo "installing $(name_packages "${missing[@]}")" >&2
    "${apt[@]}" update </dev/null >&2 || echo "the package lists could not be renewed" >&2
    missing=("${missing[@]/#arb/$(LC_ALL=C arb_package)}")
    "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" </dev/null >/dev/null
}
