#!/bin/sh
# Measures the diagnosis on slips that nobody chose, and prints TAP. See docs/faults.md.
#   SEED        which slips (default: a new one, which is printed)
#   SLIPS, SETS how many single slips (100) and sets of faults (20); each is 0 if another is named
#   SLIP, SET   only these, such as "12 31"; "12,31" makes both slips at once
#   SEEN        an absolute path to earlier output, whose slips are passed over as no longer fresh
#   SET_SIZE    faults in a set (6)
#   NAMED       how many of those come from faults.def (0)
#   LEVEL       the suite's level (default)
#   HUNT        cases in the hunt that tests each baseline (10000); 0 tests no baselines
#   JOBS        workers for glitmus
#   FAULTS_OUT  an absolute path under which to keep mutants, reports and baselines
# shellcheck source=tools/tests/tap.sh
. "$SOURCE_DIR/tools/tests/tap.sh"
set -f

seed=${SEED:-$(od -A n -N 3 -t u4 /dev/urandom | tr -d ' ')}
if [ -n "${SLIPS:-}${SETS:-}${SLIP:-}${SET:-}" ]; then
    slip_count=${SLIPS:-0} set_count=${SETS:-0}
else
    slip_count=100 set_count=20
fi
set_size=${SET_SIZE:-6} named_count=${NAMED:-0} level=${LEVEL:-default} hunt_size=${HUNT:-10000}
tab=$(printf '\t')

bail_out() {
    echo "Bail out! $*"
    exit 2
}

# begin_trial NAME: its files go in $trial.
begin_trial() {
    [ -n "${FAULTS_OUT:-}" ] || rm -rf "$scratch/trials"
    trial=${FAULTS_OUT:-$scratch/trials}/$seed-$1
    rm -rf "$trial"
    mkdir -p "$trial" || bail_out "cannot make $trial"
    named=
}

# make_mutant COMMAND NAME NUMBER...: lists its slips in NAME.txt. Fails if it is passed over.
make_mutant() {
    command=$1 name=$trial/$2
    shift 2
    "$BUILD_DIR/make_mutant" "$command" "$seed" "$name" "$@" >"$name.txt" 2>reason
    case $? in
    0) return 0 ;;
    1) return 1 ;;
    *) bail_out "$(cat reason)" ;;
    esac
}

run_passed() {
    cat "$folder.log"
    return "$status"
}

# run_glitmus MUTANT FOLDER COMMAND OPTION...: sets $status, $failed and $known, and lists the
# findings in the file findings.
run_glitmus() {
    mutant=${1:+$trial/$1.so} folder=$trial/$2
    shift 2
    GLITMUS_MUTANT=$mutant GLITMUS_FAULT=$named "$GLITMUS" "$@" --driver egl \
        --gl-lib "$BUILD_DIR/.libs/faulty_gl.so" ${JOBS:+-j "$JOBS"} --out "$folder" \
        >"$folder.log" 2>&1
    status=$?
    failed=0 known=0
    : >findings
    if [ "$status" -gt 1 ]; then
        check "glitmus $1 exits $status in $(basename "$trial")" run_passed
        return
    fi
    "$BUILD_DIR/list_findings" "$folder/results.json" >findings
    "$BUILD_DIR/list_findings" --totals "$folder/results.json" >totals
    read -r failed known <totals
}

describe_slips() {
    awk -F "$tab" '{ printf "%s[%s] %s, line %s: %s  =>  %s", (NR > 1 ? " AND " : ""), $2, $3, $4, $5, $6 }' "$1"
}

describe_findings() {
    awk -F "$tab" '{ printf "%s%s \"%s\"", (NR > 1 ? "; " : ""), $3, $5 }
        $4 != "-" && $4 != $5 { printf " (%s)", $4 }' findings
}

was_seen() {
    [ -n "${SEEN:-}" ] && grep -q -F "$(describe_slips "$trial/mutant.txt")" "$SEEN" &&
        echo "passed over: it is in $SEEN" >reason
}

# names_terms LIST: whether the list, with commas between, holds the term in each line of input.
names_terms() {
    awk -F "$tab" -v terms=",$1," '!index(terms, "," $1 ",") { exit 1 }'
}

tried=0 passed_over=0 caught=0 blamed=0 alone=0 diagnosed=0 misplaced=0
refuted=0 excused=0 narrow=0 held=0

# Adds to $flags what the baseline of the slips $1 gets wrong, and to $remarks its figures.
try_baseline() {
    baseline=$trial/known.baseline
    run_glitmus mutant update run --level "$level" --baseline "$baseline" --update-baseline
    run_glitmus mutant hunt hunt --seed "$seed" --cases "$hunt_size" --baseline "$baseline"
    remarks="$remarks | the baseline excuses $known of a hunt's $((failed + known)) failures"
    if [ "$claims" -gt 0 ] && [ "$failed" -gt 0 ]; then
        refuted=$((refuted + 1)) flags="$flags REFUTED"
    fi
    holds=true
    if [ "$known" -gt 0 ] && [ $((100 * known)) -ge $((95 * (failed + known))) ]; then
        excused=$((excused + 1))
    else
        holds=false flags="$flags UNEXCUSED"
    fi
    if ! make_mutant second second "${1%%,*}"; then
        flags="$flags NO-SECOND"
        return
    fi
    run_glitmus second second run --level "$level" --baseline "$baseline"
    remarks="$remarks | with slip $(tail -n 1 "$trial/second.txt" | cut -f 1) too, $failed fail"
    if [ "$status" -eq 1 ] && [ "$failed" -gt 0 ]; then
        narrow=$((narrow + 1))
        ! "$holds" || held=$((held + 1))
    else
        flags="$flags EXCUSES-SECOND"
    fi
}

# try_slip NUMBER[,NUMBER...]: fails if the mutant is passed over.
try_slip() {
    begin_trial "slip-$1"
    # shellcheck disable=SC2046 # several numbers
    if ! make_mutant slips mutant $(echo "$1" | tr , ' ') || was_seen; then
        passed_over=$((passed_over + 1))
        rm -rf "$trial"
        return 1
    fi
    terms=$(cut -f 2 "$trial/mutant.txt" | paste -s -d , -)
    run_glitmus mutant run run --level "$level"
    tried=$((tried + 1)) flags='' remarks=$(describe_findings)
    found=$(grep -c . findings)
    claims=$(cut -f 4 findings | grep -c -v -x -e -)
    if [ "$status" -eq 1 ] && cut -f 3 findings | grep -q -v '^crash\|^timeout'; then
        caught=$((caught + 1))
    else
        flags=" MISSED"
    fi
    if [ "$found" -gt 0 ] && head -n 1 findings | names_terms "$terms"; then
        blamed=$((blamed + 1))
    else
        flags="$flags WRONG-TERM"
    fi
    if [ "$found" -eq 1 ]; then alone=$((alone + 1)); else flags="$flags $found-FINDINGS"; fi
    if head -n 1 findings | cut -f 4 | grep -q -v -x -e -; then
        diagnosed=$((diagnosed + 1))
    else
        flags="$flags UNDIAGNOSED"
    fi
    if ! awk -F "$tab" '$4 != "-"' findings | names_terms "$terms"; then
        misplaced=$((misplaced + 1)) flags="$flags MISPLACED"
    fi
    [ "$hunt_size" -eq 0 ] || [ "$1" != "${1%,*}" ] || try_baseline "$1"
    printf '# slip %s:%s | %s | %s\n' "$1" "${flags:- good}" \
        "$(describe_slips "$trial/mutant.txt")" "$remarks"
}

# at_least PERCENT COUNT WHAT
at_least() {
    check "$2 of $tried slips $3 (wanted: $1%)" [ $((100 * $2)) -ge $(($1 * tried)) ]
}

judge_slips() {
    echo "# $passed_over mutants were passed over; $diagnosed of $tried slips lead with a diagnosis"
    at_least 100 "$caught" "are caught"
    at_least 95 "$blamed" "lead with the right term"
    at_least 90 "$alone" "give exactly one finding"
    check "$misplaced have a diagnosis in a term that did not slip" [ "$misplaced" -eq 0 ]
    [ "$hunt_size" -gt 0 ] || return 0
    check "$refuted have a diagnosis, yet leave failures in a hunt" [ "$refuted" -eq 0 ]
    echo "# $excused baselines excuse 95% of a hunt's failures; $narrow fail with a second slip"
    at_least 80 "$held" "have a baseline that does both"
}

# draw_named SET: prints faults of different terms as make_mutant prints slips. Beside a mutant,
# only the terms outside the equation can have them.
draw_named() {
    pool='[a-z_]*'
    [ "$named_count" -eq "$set_size" ] || pool='state\|shading\|color_material'
    sed -n "s/^FAULT(\([a-z0-9_]*\), \($pool\), \"\(.*\)\")/\1$tab\2$tab\3/p" \
        "$SOURCE_DIR/conformance/tests/faulty_gl/faults.def" |
        awk -v state=$(((seed % 1000003) * 1009 + $1)) '
            { for (i = 0; i < 3; i++) state = state * 48271 % 2147483647; print state "\t" $0 }' |
        sort -n | cut -f 2- | awk -F "$tab" '!seen[$2]++' | head -n "$named_count"
}

sets=0 complete=0 total_findings=0 innocent=0

try_set() {
    begin_trial "set-$1"
    draw_named "$1" >named.txt
    [ "$(grep -c . named.txt)" -eq "$named_count" ] || bail_out "NAMED=$named_count is too many"
    named=$(cut -f 1 named.txt | paste -s -d , -) slipped=
    : >"$trial/mutant.txt"
    if [ "$named_count" -lt "$set_size" ]; then
        make_mutant set mutant "$1" $((set_size - named_count)) || bail_out "$(cat reason)"
        slipped=mutant
    fi
    run_glitmus "$slipped" run run --level "$level"
    cut -f 2 "$trial/mutant.txt" named.txt >terms
    unnamed=$(awk -F "$tab" 'FILENAME == "findings" { found[$1] = 1; next }
        { n = split($0, own, ","); for (i = 1; i <= n; i++) if (own[i] in found) next; print }' \
        findings terms | paste -s -d ' ' -)
    wronged=$(awk -F "$tab" -v terms=",$(paste -s -d , terms)," \
        '!index(terms, "," $1 ",") { print $3 }' findings | paste -s -d ' ' -)
    found=$(grep -c . findings)
    sets=$((sets + 1)) total_findings=$((total_findings + found))
    [ -n "$unnamed" ] || complete=$((complete + 1))
    [ -z "$wronged" ] || innocent=$((innocent + 1))
    echo "# set $1: $found findings${unnamed:+; UNNAMED $unnamed}${wronged:+; INNOCENT $wronged}"
    awk -F "$tab" '{ printf "#   slip %s [%s] %s, line %s: %s  =>  %s\n", $1, $2, $3, $4, $5, $6 }' \
        "$trial/mutant.txt"
    awk -F "$tab" '{ printf "#   fault %s [%s]: %s\n", $1, $2, $3 }' named.txt
    printf '#   found %s\n' "$(describe_findings)"
}

judge_sets() {
    mean=$(awk -v total="$total_findings" -v sets="$sets" 'BEGIN { printf "%.2f", total / sets }')
    check "$complete of $sets sets of $set_size have every fault's term named" [ "$complete" -eq "$sets" ]
    check "they give $mean findings on average (wanted: at most $((set_size + 1)))" \
        [ "$total_findings" -le $(((set_size + 1) * sets)) ]
    check "$innocent have a finding on an innocent term" [ "$innocent" -eq 0 ]
}

[ -z "${SEEN:-}" ] || [ -r "$SEEN" ] || bail_out "cannot read $SEEN"
echo "# SEED=$seed LEVEL=$level HUNT=$hunt_size"
begin_trial correct
make_mutant slips mutant || bail_out "$(cat reason)"
run_glitmus mutant run run --level "$level"
check "without a slip, nothing fails" run_passed
[ "$status" -eq 0 ] || bail_out "the lighting without a slip must pass"

number=0
while [ "$tried" -lt "$slip_count" ]; do
    number=$((number + 1))
    try_slip "$number"
done
for numbers in ${SLIP:-}; do
    try_slip "$numbers" || check "slip $numbers is $(cat reason)" false
done
[ "$tried" -eq 0 ] || judge_slips

for number in $(seq "$set_count") ${SET:-}; do
    try_set "$number"
done
[ "$sets" -eq 0 ] || judge_sets
finish
