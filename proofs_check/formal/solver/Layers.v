(* The bound from layers, which needs no search. The hints suggest the levels of w/p at which the
   layers end. proofs/FleetBoundProof.v shows that the bound is true for any levels. *)

From Coq Require Import List ZArith.
From Refueling Require Import Splits.
Import ListNotations.
Local Open Scope Z_scope.

(* Each pair is the level at which a layer begins, and its height. A level that falls adds none. *)
Fixpoint stacked (lower : Z) (levels : list Z) : list (Z * Z) :=
  match levels with
  | [] => []
  | level :: rest => (lower, Z.max lower level - lower) :: stacked (Z.max lower level) rest
  end.

(* At least the value of J in this order, if each tank were height times the rate. *)
Fixpoint one_layer (height t : Z) (J : list plane) : Z :=
  match J with
  | [] => 0
  | j :: rest => Z.succ (height * rate j / (t + rate j)) + one_layer height (t + rate j) rest
  end.

(* Levels, heights and bounds count in units of 1 / scale. *)
Section Scaled.
  Context (scale : positive).

  Definition is_over (level : Z) (j : plane) : bool := level * rate j <? tank j * Z.pos scale.

  (* No w/p exceeds this level, so we add it to those of the hints. *)
  Definition top_level (J : list plane) : Z :=
    fold_right (fun j => Z.max (Z.succ (tank j * Z.pos scale / rate j))) 0 J.

  Fixpoint all_layers (layers : list (Z * Z)) (t : Z) (J : list plane) : Z :=
    match layers with
    | [] => 0
    | (lower, height) :: rest => one_layer height t (filter (is_over lower) J) + all_layers rest t J
    end.

  (* J is sorted by rate. *)
  Definition by_layers (levels : list Z) (t : Z) (J : list plane) : Z :=
    all_layers (stacked 0 (levels ++ [top_level J])) t J.
End Scaled.
