(* The proved solver: split around a shortest job, and remember each (start, set) that is solved.
   It computes with integers and exact fractions. proofs/SolverProof.v shows that it is right. *)

From Coq Require Import Bool List Orders Mergesort FMapPositive ZArith QArith.
Import ListNotations.
Local Open Scope Z_scope.

Record plane := Plane { number : Z; rate : Z; tank : Z }.

Module ByKey <: TotalLeBool.
  Definition t : Type := Z * plane.
  Definition leb (x y : t) : bool := fst x <=? fst y.
  Lemma leb_total x y : leb x y = true \/ leb y x = true.
  Proof. unfold leb. rewrite !Z.leb_le. apply Z.le_ge_cases. Qed.
End ByKey.
Module Sorting := Sort ByKey.

(** * The valid starts of the pivot k *)

(* The first whole time from which j, which is no shorter than k, ranks above k. *)
Definition overtaking (k j : plane) : option Z :=
  let slope := tank j * rate k - tank k * rate j in
  let offset := tank k * rate j * rate j - tank j * rate k * rate k in
  if 0 <? slope then Some ((offset + slope - 1) / slope)
  else if (slope =? 0) && (offset =? 0) && (number j <? number k) then Some 0
  else None.

Definition is_ahead (s : Z) (k j : plane) : bool :=
  match overtaking k j with Some time => time <=? s | None => false end.

Definition overtakers (k : plane) (others : list plane) : list (Z * plane) :=
  flat_map (fun j => match overtaking k j with Some time => [(time, j)] | None => [] end) others.

(* Move the overtakers ahead of k one by one. With those moved so far, k would start at s, and the
   last of their banned intervals ends at earliest. *)
Fixpoint scan (s earliest : Z) (queue : list (Z * plane)) : list Z :=
  match queue with
  | [] => if earliest <=? s then [s] else []
  | (time, j) :: rest =>
      let later := scan (s + rate j) (Z.max earliest (time + rate j)) rest in
      if (earliest <=? s) && (s <? time) then s :: later else later
  end.

Definition pivot_starts (t : Z) (k : plane) (others : list plane) : list Z :=
  scan t t (Sorting.sort (overtakers k others)).

(** * The memory: a hash table of solved subproblems *)

Record answer := Answer { worth : Q; schedule : list plane }.
Definition memory := PositiveMap.t (list (Z * list plane * answer)).

Definition hash (t : Z) (J : list plane) : positive :=
  Z.to_pos (fold_left (fun sum j => sum + number j * number j) J (t * 7919) mod 1048573).

Definition bucket (key : positive) (known : memory) : list (Z * list plane * answer) :=
  match PositiveMap.find key known with Some entries => entries | None => [] end.

Definition same_subproblem (x y : Z * list plane) : {x = y} + {x <> y}.
Proof. decide equality; [apply list_eq_dec; decide equality|]; apply Z.eq_dec. Defined.

Definition recall t J (known : memory) : option answer :=
  option_map snd (find (fun entry => if same_subproblem (fst entry) (t, J) then true else false)
                       (bucket (hash t J) known)).

Definition remember t J found (known : memory) : memory :=
  let key := hash t J in PositiveMap.add key ((t, J, found) :: bucket key known) known.

(** * The recursion *)

Definition no_jobs := Answer 0 [].

Fixpoint duration (J : list plane) : Z :=
  match J with [] => 0 | j :: rest => rate j + duration rest end.

(* Solve both sides of k for the start s, and keep the better of that and the best so far. *)
Definition try_start (search : Z -> list plane -> memory -> answer * memory) t k others
    (state : option answer * memory) (s : Z) : option answer * memory :=
  let (so_far, known) := state in
  let first := filter (is_ahead s k) others in
  let finish := t + duration first + rate k in
  let (before, known) := search t first known in
  let (after, known) := search finish (filter (fun j => negb (is_ahead s k j)) others) known in
  let found := Answer (worth before + (tank k # Z.to_pos finish) + worth after)
                      (schedule before ++ k :: schedule after) in
  match so_far with
  | Some old => (Some (if Qle_bool (worth found) (worth old) then old else found), known)
  | None => (Some found, known)
  end.

(* J is sorted by rate. Each call removes its pivot, so the number of jobs is enough for depth. *)
Fixpoint search (depth : nat) (t : Z) (J : list plane) (known : memory) : answer * memory :=
  match depth, J with
  | S depth, k :: others =>
      match recall t J known with
      | Some found => (found, known)
      | None =>
          let try := try_start (search depth) t k others in
          let (best, known) := fold_left try (pivot_starts t k others) (None, known) in
          let found := match best with Some found => found | None => no_jobs end in
          (found, remember t J found known)
      end
  | _, _ => (no_jobs, known)
  end.

Fixpoint planes (first : Z) (pairs : list (Z * Z)) : list plane :=
  match pairs with
  | [] => []
  | (p, w) :: rest => Plane first p w :: planes (first + 1) rest
  end.

Definition by_rate (J : list plane) : list plane :=
  map snd (Sorting.sort (map (fun j => (rate j, j)) J)).

Definition solve (t : Z) (pairs : list (Z * Z)) : option (list Z) :=
  let J := planes 0 pairs in
  if (0 <=? t) && forallb (fun j => (0 <? rate j) && (0 <=? tank j)) J
  then Some (map number (schedule (fst (search (length J) t (by_rate J) (PositiveMap.empty _)))))
  else None.
