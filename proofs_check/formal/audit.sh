#!/bin/sh
# Run by make in build/, with the names of the compiled modules. It prints each statement with its
# assumptions, and fails if anything is unproved or rests on more than the real numbers, or if the
# extracted code is not that of the proved functions.
set -eu
export LC_ALL=C # In some locales, [a-z] lacks a letter.

# The standard library builds the real numbers from these three axioms.
allowed='ClassicalDedekindReals.sig_forall_dec
ClassicalDedekindReals.sig_not_dec
FunctionalExtensionality.functional_extensionality_dep'

fail() {
    printf 'audit failed: %s\n' "$1" >&2
    exit 1
}

# Every statement has a proof of exactly that statement, and an example.
statements=$(sed -nE 's/^Definition ([A-Z][a-z][A-Za-z0-9_]*).*/\1/p' Statements.v)
[ -n "$statements" ] || fail "Statements.v holds no statement"
{
    echo "From Refueling Require Import Examples."
    for name in $statements; do
        echo "Definition ${name}_audited : Refueling.Statements.$name := ${name}_proof."
        echo "Check ${name}_example."
        echo "Redirect \"$name\" Print Assumptions ${name}_audited."
    done
} > Audit.v
coqc -q -noglob -Q . Refueling Audit.v > /dev/null || fail "a proof or an example is missing"

for name in $statements; do
    used=$(awk '/^[^ ]/ && !/^Axioms:$|^Closed under the global context$/ { print $1 }' "$name.out")
    beyond=$(printf '%s' "$used" | grep -vxF "$allowed") && fail "$name rests on $beyond"
    echo "proved $name"
    for axiom in $used; do echo "    assuming $axiom"; done
done

# A directive in another file could change what the extracted solver computes.
for module in "$@"; do
    if [ "$module" != Extract ] && grep -qwE 'Extract(ion)?|ExtrO[A-Za-z0-9]*' "$module.v"; then
        fail "$module.v speaks of extraction"
    fi
done

# A statement called Proved_... holds a function. We extract those functions again, with the
# standard library's directives alone, and Extract.v must have written the very same code.
{
    echo "From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt."
    echo "From Refueling Require Import Examples."
    functions=
    for name in $(echo "$statements" | sed -n 's/^Proved_//p'); do
        echo "Definition ${name}_function :="
        echo "  let (f, _) := (Proved_${name}_proof : Refueling.Statements.Proved_$name) in f."
        functions="$functions ${name}_function"
    done
    echo "Extraction \"audited.ml\" $functions."
} > AuditExtraction.v
coqc -q -noglob -Q . Refueling AuditExtraction.v > /dev/null || fail "nothing proved is extracted"
cmp -s audited.ml extracted.ml && cmp -s audited.mli extracted.mli ||
    fail "Extract.v does not extract exactly the proved functions"
for name in $functions; do # If a name is taken, Coq adds a 0, and the driver calls the wrong one.
    grep -qw "${name}0" audited.ml && fail "two extracted things are called $name"
done
for file in *.ml; do
    case $file in
        audited.ml | extracted.ml | driver.ml) ;;
        *) fail "Extract.v also extracts to $file; mend it, and run make clean" ;;
    esac
done

# The separate checker goes through our modules again, and all of the library that they load. Its
# summary also shows an axiom, an Admitted or a disabled check that no statement depends on.
coqchk -silent -o -Q . Refueling $(printf 'Refueling.%s ' Audit "$@") > coqchk.out 2>&1 ||
    fail "coqchk: $(cat coqchk.out)"
grep -q '^\* Axioms:' coqchk.out || fail "coqchk gave no summary"
# Each indented line is a finding. The library is called Coq up to version 8, and then Stdlib. From
# Rocq 9.3 on, one section only describes the default logic, in which indices do not matter.
beyond=$(awk '/^\* / { section = $0 } section != "* Inductives relying on indices not mattering:"' \
    coqchk.out | sed -nE 's/^ +((Coq|Stdlib)\.(Reals|Logic)\.)?([^ ])/\4/p' | grep -vxF "$allowed") &&
    fail "coqchk found something unproved or unchecked: $beyond"
echo "coqchk accepts every module"
