(* The problem. This file and Statements.v are all the Coq that a reader must trust. *)

From Coq Require Export Bool List Permutation ZArith Rbase.
Export ListNotations.
#[global] Open Scope R_scope.

(* Comparisons of reals that an algorithm can branch on. A test b also stands for b = true. *)
Notation "x <? y" := (if Rlt_dec x y then true else false) : R_scope.
Notation "x <=? y" := (if Rle_dec x y then true else false) : R_scope.
Notation "x =? y" := (if Req_EM_T x y then true else false) : R_scope.
Coercion is_true : bool >-> Sortclass.

(* A job has a position in the input, a rate p and a tank w. *)
Record job := Job { position : Z; p : R; w : R }.

(* A fleet J that starts at t. Tanks may be empty, and jobs may differ in position alone. *)
Definition valid (t : R) (J : list job) : Prop :=
  0 <= t /\ Forall (fun j => 0 < p j /\ 0 <= w j) J /\ NoDup (map position J).

Fixpoint total (J : list job) : R :=
  match J with [] => 0 | j :: rest => p j + total rest end.

(* A schedule X is a list of jobs, run one after another from t. It is worth the sum of w/C. *)
Fixpoint value (t : R) (X : list job) : R :=
  match X with [] => 0 | j :: rest => w j / (t + p j) + value (t + p j) rest end.

Definition optimal (t : R) (J X : list job) : Prop :=
  Permutation J X /\ forall Y, Permutation J Y -> value t Y <= value t X.

Definition phi (j : job) (t : R) : R := w j / (p j * (p j + t)).

(* At time t, i ranks above j: by the larger φ, then the larger w/p, then the lower position. *)
Definition above (t : R) (i j : job) : bool :=
  (phi j t <? phi i t) || (phi j t =? phi i t) &&
    ((w j / p j <? w i / p i) || (w j / p j =? w i / p i) && (position i <? position j)%Z).

(* j runs before i, although i ranks above j at both t_j and t_i - p_j. *)
Definition violation (t : R) (X : list job) (j i : job) : Prop :=
  exists A B C, X = A ++ j :: B ++ i :: C /\
    above (t + total A) i j /\ above (t + total A + total B) i j.

Definition potential (t : R) (J X : list job) : Prop :=
  Permutation J X /\ forall j i, ~ violation t X j i.
