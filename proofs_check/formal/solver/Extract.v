(* Turn the functions inside the proofs of Proved_solver and Proved_bound into OCaml. The only
   directives are the standard library's, which map Coq's integers to Zarith's. audit.sh fails if
   this file extracts anything else. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From Refueling Require Statements SolverProof FleetBoundProof.

Definition solver_function :=
  let (f, _) := (SolverProof.Proved_solver_proof : Statements.Proved_solver) in f.

Definition bound_function :=
  let (f, _) := (FleetBoundProof.Proved_bound_proof : Statements.Proved_bound) in f.

Extraction "extracted.ml" solver_function bound_function.
