# `make` checks every proof, audits its assumptions, and only then builds proved-solver.
# It needs: apt-get install make coq libcoq-stdlib libzarith-ocaml-dev ocaml-findlib

VPATH := proofs solver
MODULES := $(basename $(notdir $(wildcard *.v proofs/*.v solver/*.v)))

.PHONY: all clean
.DELETE_ON_ERROR:
.SECONDARY:

all: proved-solver
	@cat build/audit.txt

# Compiling Extract.v writes extracted.ml. We write ./build, so that cd does not search CDPATH.
proved-solver: build/audit.txt driver.ml
	cp solver/driver.ml build
	cd ./build && ocamlfind ocamlopt -package zarith -linkpkg \
	    extracted.mli extracted.ml driver.ml -o ../$@

build/audit.txt: $(MODULES:%=build/%.vo) audit.sh
	rm -f proved-solver
	cd ./build && sh ../audit.sh $(MODULES) > audit.txt

build/%.vo: build/%.v
	cd ./build && coqc -q -noglob -Q . Refueling $*.v

# Coq works on copies, so that all it writes stays in build/. A change withdraws the old solver.
build/%.v: %.v
	@mkdir -p build && rm -f proved-solver && cat $< > $@

build/dependencies: $(MODULES:%=build/%.v)
	coqdep -Q build Refueling $^ > $@

clean:
	rm -rf build proved-solver

ifneq ($(MAKECMDGOALS),clean)
include build/dependencies
endif
