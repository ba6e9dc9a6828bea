# Reads the logs that `make check` leaves, and prints "N passed, N failed". It counts the cases of
# CUnit and unittest; a program that has neither, or that fails outside them, counts as one.
function field(name) {
    return match($0, "[( ]" name "=[0-9]+") ? substr($0, RSTART + length(name) + 2) + 0 : 0
}

FNR == 1 { ran = bad = left = 0 }
$1 == "tests" && NF == 6 { ran = $3; bad = $5 }
/^Ran [0-9]+ tests? in / { ran = $2 }
/^(OK|FAILED) \(/ { bad = field("failures") + field("errors"); left = field("skipped") }

/(PASS|FAIL|SKIP|ERROR) [^ ]+ \(exit status: [0-9]+\)$/ {
    if ($0 ~ /SKIP [^ ]+ \(exit/) {
        skipped++
        next
    }
    if (!bad && $0 !~ /status: 0\)$/) {
        bad = 1
    }
    ran = ran ? ran : 1
    passed += (ran > bad + left) ? ran - bad - left : 0
    failed += bad
    skipped += left
}

END {
    if (skipped) {
        print skipped " skipped"
    }
    print passed + 0 " passed, " failed + 0 " failed"
}
