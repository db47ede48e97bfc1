(* Turn the function inside the proof of Proved_solver into OCaml. The only directives are the
   standard library's, which map Coq's integers to Zarith's. *)

From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From Refueling Require Statements SolverProof.

Definition proved_solve := proj1_sig (SolverProof.Proved_solver_proof : Statements.Proved_solver).

Extraction "extracted.ml" proved_solve.
