#!/bin/sh
# A CI job: runs a suite, and fails if a claim is false or a case got worse than the baseline.
#
#     regression.sh SUITE.csv BASELINE.json
#
# It leaves results.json, junit.xml and changes.html. To make a baseline, or to accept a change,
# commit results.json in the baseline's place.
set -u
suite=${1:?the suite is missing}
baseline=${2:?the baseline is missing}

# A false claim (exit 1) or an undecided one (exit 4) still leaves results to report.
sew verify --suite "$suite" -o results.json
verdict=$?
[ "$verdict" -ne 2 ] || exit 2
sew merge results.json --format junit -o junit.xml

if [ ! -e "$baseline" ]; then
    echo "there is no baseline yet: commit results.json as $baseline" >&2
    exit 2
fi
sew compare "$baseline" results.json --html changes.html || exit
exit "$verdict"
