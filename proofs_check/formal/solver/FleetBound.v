(* The proved bound on a whole fleet: the lower of the bounds from layers and from splits.
   proofs/FleetBoundProof.v shows that no schedule exceeds it. *)

From Coq Require Import Bool List ZArith.
From Refueling Require Import Splits Memory Bounds Layers Solver.
Import ListNotations.
Local Open Scope Z_scope.

(* With no hints for sets, the splits would give a loose bound, and slowly. *)
Definition lower_of_both (scale : positive) (levels : list Z) (sets : list (list Z)) t J : Z :=
  match sets with
  | [] => by_layers scale levels t J
  | _ =>
      let hints := fold_left add_hint sets empty_table in
      let (by_sets, _) := estimate scale hints (length J) t t J empty_table in
      Z.min (by_sets t) (by_layers scale levels t J)
  end.

(* The first line of the hints has a scale and then the levels. The others are as for solve.
   The result is a numerator and a denominator. *)
Definition fleet_bound (t : Z) (pairs : list (Z * Z)) (lines : list (list Z)) : option (Z * Z) :=
  let J := planes 0 pairs (hd [] (tl lines)) in
  if (0 <=? t) && forallb (fun j => (0 <? rate j) && (0 <=? tank j)) J then
    let scale := Z.to_pos (hd (Z.pos (scale_for (t + sum_by rate J))) (hd [] lines)) in
    let fuelled := filter has_fuel (by_turn J) in
    Some (lower_of_both scale (tl (hd [] lines)) (tl (tl lines)) t fuelled, Z.pos scale)
  else None.
