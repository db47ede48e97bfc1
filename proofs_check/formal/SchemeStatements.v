From Refueling Require Export Statements.

(** * The approximation scheme *)

(* Number the jobs by rising p, and then by position. This says that j has the higher number. *)
Definition higher j k : bool := (p k <? p j) || (p k =? p j) && (position k <? position j)%Z.

(* Of the jobs j with higher numbers than k, its prefix at the time s has those that rank above it
   then, and its suffix has the others. *)
Definition prefix k s j : bool := higher j k && above s j k.
Definition suffix k s j : bool := higher j k && negb (above s j k).

(* A test that takes every job, or else the given side of some job at some time. *)
Definition all_or (side : job -> R -> job -> bool) J (test : job -> bool) : Prop :=
  test = (fun _ => true) \/ exists k s, In k J /\ 0 <= s /\ test = side k s.

(* A candidate is what a suffix and a prefix have in common. Either may be the whole fleet J. *)
Definition candidate J jobs : Prop := exists f g,
  all_or suffix J f /\ all_or prefix J g /\ jobs = filter (fun j => f j && g j) J.

(* An allowed order of a candidate cuts it at its lowest-numbered job k, by a prefix of k, and
   has an allowed order on each side. *)
Inductive allowed (J : list job) : list job -> list job -> Prop :=
  | allowed_empty : allowed J [] []
  | allowed_cut jobs k s A C : candidate J jobs -> In k jobs ->
      (forall j, In j jobs -> j = k \/ higher j k) -> 0 <= s ->
      allowed J (filter (prefix k s) jobs) A -> allowed J (filter (suffix k s) jobs) C ->
      allowed J jobs (A ++ k :: C).

Definition Allowed_optimum := forall t J, valid t J ->
  (forall X, potential t J X -> allowed J J X) /\ exists X, optimal t J X /\ allowed J J X.

(* A job has at most n prefixes, so a set has at most n cuts. *)
Definition Set_count := forall t J, valid t J -> let n := length J in
  (forall k, In k J -> at_most n (fun jobs => exists s, 0 <= s /\ jobs = filter (prefix k s) J)) /\
  at_most ((n * n + 1) ^ 2) (candidate J).

(* The unit is ερ/n, where ρ is the most that one job can earn. It is 0 if every tank is empty, but
   then only 0 is divided by it. *)
Definition rho t J : R := best (fun x y => y <? x) 0 (map (fun j => w j / (t + p j)) J).
Definition scheme_unit t J epsilon : R := epsilon * rho t J / INR (length J).

(* The rounded value of X from the start s: the whole units u that its jobs earn. *)
Fixpoint units (u s : R) (X : list job) : R :=
  match X with [] => 0 | j :: rest => floor (w j / (s + p j) / u) + units u (s + p j) rest end.

Definition best_allowed J jobs u s X : Prop :=
  allowed J jobs X /\ forall Y, allowed J jobs Y -> units u s Y <= units u s X.

Definition Scheme_loss := forall t J epsilon, valid t J -> 0 < epsilon ->
  let u := scheme_unit t J epsilon in
  (exists X, best_allowed J J u t X) /\
  forall X Y, best_allowed J J u t X -> optimal t J Y ->
    Permutation J X /\ (1 - epsilon) * value t Y <= value t X.

(* A falling step function of s, which loses 1 just after each time in the list. *)
Definition steps_left (steps : list R) s : R := INR (length (filter (fun x => s <=? x) steps)).

(* If a set has an allowed order, its best rounded value is such a function of its start. *)
Definition Step_count := forall t J epsilon jobs, valid t J -> 0 < epsilon ->
  (exists X, allowed J jobs X) ->
  let u := scheme_unit t J epsilon in
  let n := INR (length J) in
  (forall a b X Y, t <= a <= b -> best_allowed J jobs u a X -> best_allowed J jobs u b Y ->
     units u b Y <= units u a X) /\
  exists steps, INR (length steps) <= n * n / epsilon /\
    forall s, t <= s -> exists X, best_allowed J jobs u s X /\ units u s X = steps_left steps s.
