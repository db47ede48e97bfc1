(* What is proved. Each definition whose name is a capitalised word is a statement, and the build
   fails unless it has a proof and an example. The paper's are corrected as in docs/errata.md.

   J is a fleet, X and Y are schedules, and A, B and C are stretches of a schedule. So in the
   schedule A ++ i :: C, run from t, job i starts at t + total A. *)

From Coq Require Export Sorted.
From Refueling Require Export Definitions.

Definition at_most {T} (n : nat) (P : T -> Prop) : Prop :=
  forall l, NoDup l -> Forall P l -> (length l <= n)%nat.

Definition exactly {T} (n : nat) (P : T -> Prop) : Prop :=
  exists l, NoDup l /\ (forall x, In x l <-> P x) /\ length l = n.

(** * The two objectives *)

(* The airplanes drop out in the order D, and all that still fly burn the tank of the next. *)
Fixpoint range (t : R) (D : list job) : R :=
  match D with [] => 0 | j :: rest => w j / (t + total D) + range t rest end.

Definition Objective := forall t D, range t D = value t (rev D).

(** * Dominance *)

Definition Lemma_1 := forall t A i j C, valid t (A ++ i :: j :: C) ->
  value t (A ++ i :: j :: C) > value t (A ++ j :: i :: C) <->
  phi i (t + total A) > phi j (t + total A).

(* One of three rearrangements of j B i is strictly better. *)
Definition improvable t A j B i C : Prop :=
  exists moved, In moved [i :: B ++ [j]; B ++ [i; j]; i :: j :: B] /\
    value t (A ++ moved ++ C) > value t (A ++ j :: B ++ i :: C).

(* i dominates j globally on [a, b]. *)
Definition dominates i j a b : Prop := forall t A B C, valid t (A ++ j :: B ++ i :: C) ->
  a <= t + total A -> t + total A + total B <= b -> improvable t A j B i C.

Definition Theorem_1 := forall i j a b,
  (forall x, a <= x <= b -> phi i x > phi j x) -> dominates i j a b.

(* Only the two ends matter, and one of them may be a tie. *)
Definition Theorem_1_with_ties := forall t A j B i C, valid t (A ++ j :: B ++ i :: C) ->
  let a := t + total A in
  let b := a + total B in
  phi i a >= phi j a -> phi i b >= phi j b -> phi i a > phi j a \/ phi i b > phi j b ->
  improvable t A j B i C.

(* i has the larger φ at time 0, and j has in the long run. Their curves cross at t*. *)
Definition overtakes j i : bool := (phi j 0 <? phi i 0) && (w i / p i <? w j / p j).
Definition crossing i j : R := (w j * p i * p i - w i * p j * p j) / (w i * p j - w j * p i).

Definition Corollary_1 := forall i j, valid 0 [i; j] ->
  (* Cases 1 and 2: the lead never changes. *)
  (~ overtakes i j -> ~ overtakes j i -> forall x, 0 <= x -> above x i j = above 0 i j) /\
  (w i <> w j -> (forall x, 0 <= x -> phi i x >= phi j x) ->
     forall a b, 0 < a -> dominates i j a b) /\
  (* Case 3: it changes once. *)
  (overtakes j i -> let star := crossing i j in
     0 < star /\ phi i star = phi j star /\ p i < p j /\ w i < w j /\
     (forall x, 0 <= x -> above x j i <-> star <= x) /\
     (forall b, b < star -> dominates i j 0 b) /\
     (forall a b, star < a -> dominates j i a b)).

Definition Some_optimum_is_potential := forall t J, valid t J ->
  exists X, optimal t J X /\ potential t J X.

Definition identical i j : Prop := p i = p j /\ w i = w j.

Definition tied_neighbours t X : Prop := exists A i j C, X = A ++ i :: j :: C /\
  ~ identical i j /\ phi i (t + total A) = phi j (t + total A).

Definition Uniqueness_test := forall t J X, valid t J -> optimal t J X -> potential t J X ->
  (forall Y, optimal t J Y -> Forall2 identical Y X) <->
  (forall Y, optimal t J Y -> potential t J Y -> Y = X) /\ ~ tied_neighbours t X.

(** * Two jobs in a potential schedule *)

(* The time s is in the interval from which j bans i. *)
Definition bans j i s : bool :=
  overtakes j i && (crossing i j <=? s) && (s <? crossing i j + p j).

Definition Lemma_2 := forall t J A i C j, valid t J -> In j J ->
  bans j i (t + total A) -> ~ potential t J (A ++ i :: C).

Definition Lemma_3 := forall t J A i C j, valid t J -> In j J ->
  overtakes j i -> potential t J (A ++ i :: C) ->
  (t + total A < crossing i j -> In j C) /\ (t + total A >= crossing i j + p j -> In j A).

Definition greedy t X : Prop :=
  forall A j C i, X = A ++ j :: C -> In i C -> above (t + total A) j i.

Definition Lemma_6 := forall t J, valid t J ->
  (exists X, Permutation J X /\ greedy t X) /\
  (forall X, Permutation J X -> greedy t X -> potential t J X).

(** * The job α, its cut points, and the branches of Algorithm 1 *)

(* Put x into a rising list, unless it is there. *)
Fixpoint insert (x : R) (l : list R) : list R :=
  match l with
  | [] => [x]
  | y :: rest => if x <? y then x :: l else if x =? y then l else y :: insert x rest
  end.

Section Around_alpha.
  Context (t : R) (alpha : job) (others : list job).

  Definition is_alpha : Prop :=
    valid t (alpha :: others) /\ forall j, In j others -> above t alpha j.

  Definition t_e : R := t + total (alpha :: others).
  Definition cut j : R := crossing alpha j + p j.
  Definition has_cut j : bool := overtakes j alpha && (cut j <? t_e).

  (* c_1 = t < c_2 < ... < c_m. After them comes c_(m+1) = t_e. *)
  Definition cut_points : list R := fold_right insert [t] (map cut (filter has_cut others)).
  Definition c (q : nat) : R := nth (q - 1) cut_points t_e.
  Definition subintervals : list nat := seq 1 (length cut_points).
  Definition within q s : bool := (c q <=? s) && (s <? c (q + 1)).

  Definition M j : nat :=
    if has_cut j then length (filter (fun point => point <=? cut j) cut_points)
    else length (alpha :: others) + 1.

  Definition J_l q : list job := filter (fun j => M j <=? q)%nat others.
  Definition J_r q : list job := filter (fun j => q <? M j)%nat others.
  Definition t_alpha q : R := t + total (J_l q).

  (* The subintervals that pass the test in line 13 of Algorithm 1. *)
  Definition branches : list nat :=
    filter (fun q => within q (t_alpha q) &&
                     negb (existsb (fun j => bans j alpha (t_alpha q)) others)) subintervals.

  Definition possible_start s : Prop :=
    exists A C, potential t (alpha :: others) (A ++ alpha :: C) /\ s = t + total A.
End Around_alpha.

Definition Lemma_4 := forall t alpha others q A C, is_alpha t alpha others ->
  potential t (alpha :: others) (A ++ alpha :: C) ->
  In q (subintervals t alpha others) -> within t alpha others q (t + total A) ->
  Permutation (J_l t alpha others q) A /\ Permutation (J_r t alpha others q) C.

Definition Lemma_5 := forall t alpha others, is_alpha t alpha others ->
  (forall q, In q (subintervals t alpha others) ->
     at_most 1 (fun s => possible_start t alpha others s /\ within t alpha others q s)) /\
  at_most (length (alpha :: others)) (possible_start t alpha others).

Definition Lemma_7 := forall t alpha others q A C j i, is_alpha t alpha others ->
  In q (branches t alpha others) ->
  Permutation (J_l t alpha others q) A -> Permutation (J_r t alpha others q) C ->
  violation t (A ++ alpha :: C) j i -> (In j A /\ In i A) \/ (In j C /\ In i C).

Definition Lemma_8 := forall t alpha others q, is_alpha t alpha others ->
  In q (branches t alpha others) ->
  exists A C, Permutation (J_l t alpha others q) A /\ Permutation (J_r t alpha others q) C /\
    potential t (alpha :: others) (A ++ alpha :: C).

(** * Algorithm 1 *)

(* Go through a list, and keep the best so far until another beats it. *)
Definition best {T} (beats : T -> T -> bool) (first : T) (rest : list T) : T :=
  fold_left (fun so_far x => if beats x so_far then x else so_far) rest first.

(* A value, its schedule, and the number of calls on non-empty sets that it took. *)
Record result := Result { opt : R; order : list job; calls : nat }.
Definition nothing := Result 0 [] 0.

(* Coq needs an argument that falls: depth is at least the number of jobs. *)
Fixpoint fast_schedule (depth : nat) (t : R) (J : list job) : result :=
  match depth, J with
  | O, _ | _, [] => nothing
  | _, [j] => Result (w j / (p j + t)) [j] 1
  | S depth, first :: rest =>
      let alpha := best (above t) first rest in
      let others := filter (fun j => negb (position j =? position alpha)%Z) J in
      let branch q :=
        let s := t_alpha t alpha others q in
        let l := fast_schedule depth t (J_l t alpha others q) in
        let r := fast_schedule depth (s + p alpha) (J_r t alpha others q) in
        Result (opt l + w alpha / (s + p alpha) + opt r) (order l ++ alpha :: order r)
               (calls l + calls r) in
      let tried := map branch (branches t alpha others) in
      let chosen := best (fun x y => opt y <? opt x) (hd nothing tried) (tl tried) in
      Result (opt chosen) (order chosen) (1 + list_sum (map calls tried))
  end.

Definition algorithm_1 t J : result := fast_schedule (length J) t J.

Definition Theorem_2 := forall t J, valid t J ->
  let found := algorithm_1 t J in
  optimal t J (order found) /\ opt found = value t (order found).

Definition Theorem_3 := forall t J, valid t J ->
  exists K, exactly K (potential t J) /\ (calls (algorithm_1 t J) <= length J * K)%nat.

(** * The pivot method *)

Definition ahead s k others : list job := filter (fun j => above s j k) others.
Definition behind s k others : list job := filter (fun j => negb (above s j k)) others.

Definition valid_start t k others s : Prop :=
  s = t + total (ahead s k others) /\ forall j, In j (ahead s k others) -> above (s - p j) j k.

Definition Pivot_split := forall t k others X, valid t (k :: others) ->
  (forall j, In j others -> p k <= p j) ->
  potential t (k :: others) X <->
  exists s A C, X = A ++ k :: C /\ valid_start t k others s /\
    potential t (ahead s k others) A /\ potential (s + p k) (behind s k others) C.

(* The pairs (start, set) that the recursion meets. J lists the jobs in the order in which they
   become pivots. Every set keeps that order, so its pivot is its first job. *)
Inductive subproblem (t : R) (J : list job) : R * list job -> Prop :=
  | whole : subproblem t J (t, J)
  | left_side u k others s : subproblem t J (u, k :: others) -> valid_start u k others s ->
      subproblem t J (u, ahead s k others)
  | right_side u k others s : subproblem t J (u, k :: others) -> valid_start u k others s ->
      subproblem t J (s + p k, behind s k others).

(* Whole rates of total T give at most (nT + 1)² subproblems, of at most n splits each. *)
Definition Pivot_bound := forall t J T, valid t J -> StronglySorted (fun k j => p k <= p j) J ->
  (forall j, In j J -> exists rate, p j = INR rate) -> total J = INR T ->
  at_most ((length J * T + 1) ^ 2) (subproblem t J) /\
  forall u k others, subproblem t J (u, k :: others) ->
    at_most (length J) (valid_start u k others).

(* X lists the jobs by rank, both at its start and at its end. *)
Definition Fixed_order := forall t X, valid t X ->
  StronglySorted (above t) X -> StronglySorted (above (t + total X)) X ->
  forall Y, potential t X Y <-> Y = X.

(* The set J starts at t. Of the jobs outside it, B run before it and C after it. A job whose turn
   as pivot is later than that of i is no shorter than i, so this speaks of all of those. *)
Definition outside_ranked t B J C : Prop := forall i j, In i J -> p i <= p j ->
  (In j B -> above (t - p j) j i) /\ (In j C -> above (t + total J) i j).

Definition Shared_places := forall t B k others C, let J := k :: others in
  valid (t - total B) (B ++ J ++ C) -> (forall j, In j others -> p k <= p j) ->
  outside_ranked t B J C ->
  (* It passes to both sides of a split. *)
  (forall s, valid_start t k others s ->
     outside_ranked t B (ahead s k others) (k :: behind s k others ++ C) /\
     outside_ranked (s + p k) (B ++ ahead s k others ++ [k]) (behind s k others) C) /\
  (* It holds between two starts at which it holds. *)
  (forall u last, t <= u <= last -> outside_ranked last B J C -> outside_ranked u B J C) /\
  (* If k is also a shortest job of the union, its valid starts can be found there. *)
  (forall union s, Permutation (B ++ others ++ C) union -> (forall j, In j union -> p k <= p j) ->
     valid_start t k others s <->
     valid_start (t - total B) k union s /\
     (forall j, In j B -> above s j k) /\ (forall j, In j C -> ~ above s j k)).

(* Upper bounds on the optimum from the starts a and b bound it from each start between them. *)
Definition Chord_bound := forall a t b J at_a at_b, valid a J -> a <= t <= b -> a < b ->
  (forall X, Permutation J X -> value a X <= at_a /\ value b X <= at_b) ->
  forall X, Permutation J X -> value t X <= ((b - t) * at_a + (t - a) * at_b) / (b - a).

(* Fixed point, with the last place as the unit. The library's [up x] is the least integer > x. *)
Definition floor x : R := IZR (up x) - 1.
Fixpoint rounded (t : R) (X : list job) : R :=
  match X with [] => 0 | j :: rest => floor (w j / (t + p j)) + rounded (t + p j) rest end.

Definition is_bound t J v : Prop := forall X, Permutation J X -> value t X <= v + INR (length J).

Definition Rounding := forall t,
  (forall J X, optimal t J X -> is_bound t J (rounded t X)) /\
  (* A chord between two bounds is a bound, and so is anything above it. *)
  (forall a b J x y v, valid a J -> a <= t <= b -> a < b -> is_bound a J x -> is_bound b J y ->
     ((b - t) * x + (t - a) * y) / (b - a) <= v -> is_bound t J v) /\
  (* The sides of a split give it a bound. If Y puts that out of reach, Y is strictly better. *)
  (forall A k C x y, let X := A ++ k :: C in let e := t + total A + p k in
     is_bound t A x -> is_bound e C y ->
     let limit := x + floor (w k / e) + y + INR (length X) in
     value t X < limit /\ forall Y, limit <= rounded t Y -> value t X < value t Y).

Definition Empty_tanks_last := forall t J X empty, valid t (J ++ empty) ->
  (forall j, In j J -> w j > 0) -> (forall j, In j empty -> w j = 0) ->
  optimal t J X -> optimal t (J ++ empty) (X ++ empty).

(* Units do not matter, so a fleet of fractions may be solved as one of integers. *)
Definition Scaling := forall t J X a b, valid t J -> 0 < a -> 0 < b ->
  let scale := map (fun j => Job (position j) (a * p j) (b * w j)) in
  Permutation J X -> optimal (a * t) (scale J) (scale X) -> optimal t J X.

(* A change of units multiplies every value alike, so it carries a bound over too. *)
Definition Scaled_value := forall t X a b, valid t X -> 0 < a -> 0 < b ->
  value t X = a / b * value (a * t) (map (fun j => Job (position j) (a * p j) (b * w j)) X).

(** * Bounds for an approximate answer *)

(* A layer is a set of jobs, each with a tank of height * p. *)
Record layer := Layer { height : R; holds : job -> bool }.

Definition layer_value t X (l : layer) : R :=
  value t (map (fun j => Job (position j) (p j) (height l * p j)) (filter (holds l) X)).

Definition sum_of {T} (f : T -> R) (l : list T) : R := fold_right Rplus 0 (map f l).

(* Let the layers that hold a job add up to at least its w/p. Then no schedule is worth more than
   all the layers together, each run shortest first. With levels 0 = r_0 <= r_1 <= ..., the last of
   which no w/p exceeds, layer k may have the height r_k - r_(k-1) and hold each w/p > r_(k-1). *)
Definition Layer_bound := forall t J layers, valid t J ->
  StronglySorted (fun k j => p k <= p j) J -> (forall l, In l layers -> 0 <= height l) ->
  (forall j, In j J -> w j / p j <= sum_of height (filter (fun l => holds l j) layers)) ->
  forall X, Permutation J X -> value t X <= sum_of (layer_value t J) layers.

(* In fixed point: let v be at least the bound of each split around a shortest job k, as its sides
   give it. Then v is a bound on the whole set. *)
Definition Split_bound := forall t k others v, valid t (k :: others) ->
  (forall j, In j others -> p k <= p j) ->
  (forall s, valid_start t k others s -> exists x y,
     is_bound t (ahead s k others) x /\ is_bound (s + p k) (behind s k others) y /\
     x + floor (w k / (s + p k)) + y <= v) ->
  is_bound t (k :: others) v.

(* Let no rate exceed q, and no w/p be below r. Then the optimum lies this far below its chord. *)
Definition Curvature_bound := forall a t b J at_a at_b q r, valid a J -> a <= t <= b -> a < b ->
  0 <= q -> 0 <= r -> (forall j, In j J -> p j <= q /\ r * p j <= w j) ->
  (forall X, Permutation J X -> value a X <= at_a /\ value b X <= at_b) ->
  let x := b + q in
  let y := x + total J in
  forall X, Permutation J X -> value t X <= ((b - t) * at_a + (t - a) * at_b) / (b - a)
                                 - (t - a) * (b - t) * (r / 2 * (1 / (x * x) - 1 / (y * y))).

(* Let no rate be below q. A later start that multiplies t + q by some factor raises the value of
   no schedule, and divides it by no more than that factor. *)
Definition Later_start := forall a b q X, valid a X -> a <= b -> (forall j, In j X -> q <= p j) ->
  value b X <= value a X /\ (a + q) * value a X <= (b + q) * value b X.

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

(** * The proved solver *)

(* Pairs of integers (p, w) as jobs, with positions counted from the first. *)
Fixpoint fleet (first : Z) (pairs : list (Z * Z)) : list job :=
  match pairs with
  | [] => []
  | (rate, tank) :: rest => Job first (IZR rate) (IZR tank) :: fleet (first + 1) rest
  end.

(* A function that refuses only what is not valid, and otherwise returns the positions of an optimal
   schedule. It may use some lines of numbers as hints, but it is right whatever they are.
   The program proved-solver is extracted from the proof of this very statement. *)
Definition Proved_solver :=
  { solve : Z -> list (Z * Z) -> list (list Z) -> option (list Z) | forall t pairs hints,
      match solve t pairs hints with
      | Some positions => exists X, positions = map position X /\ optimal (IZR t) (fleet 0 pairs) X
      | None => ~ valid (IZR t) (fleet 0 pairs)
      end }.

(* A function that refuses only what is not valid, and otherwise returns a fraction that the value
   of no schedule exceeds, whatever the hints. It is extracted too, as proved-solver --bound. *)
Definition Proved_bound :=
  { bound : Z -> list (Z * Z) -> list (list Z) -> option (Z * Z) | forall t pairs hints,
      match bound t pairs hints with
      | Some (top, bottom) => (0 < bottom)%Z /\
          forall X, Permutation (fleet 0 pairs) X -> value (IZR t) X <= IZR top / IZR bottom
      | None => ~ valid (IZR t) (fleet 0 pairs)
      end }.

(** * Hardness *)

Definition sum (numbers : list Z) : Z := fold_right Z.add 0%Z numbers.

(* Subset sum asks whether some of these positive numbers add up to B. *)
Section Question.
  Context (numbers : list Z) (B : Z).
  Let A : Z := sum numbers.
  Let M : Z := 34 * A * A * A.

  (* The pairs (p, w) of the first job, of the long job, and of a small job for each number. *)
  Definition question_as_pairs : list (Z * Z) :=
    ((M - B, 16 * M * A * (M - B) * (M - B + 1)) :: (M, 8 * M * M)
       :: map (fun a => (a, a * (4 * M + 3 * a))) numbers)%Z.

  Definition threshold : R :=
    let Q := sum (map (fun a => a * a)%Z numbers) in
    IZR (16 * M * A * (M - B + 1) + 4 * M + 2 * A + 2 * B)
    + IZR (4 * Q + 8 * B * B - 2 * (A - B) * (A - B) - 1) / IZR (4 * M).
End Question.

(* The answer is yes exactly if some schedule of that fleet reaches the threshold. *)
Definition Hardness := forall numbers B, Forall (fun a => 0 < a)%Z numbers ->
  (0 < B <= sum numbers)%Z -> let J := fleet 0 (question_as_pairs numbers B) in
  valid 0 J /\
  ((exists chosen others, Permutation numbers (chosen ++ others) /\ sum chosen = B) <->
   (exists X, Permutation J X /\ value 0 X >= threshold numbers B)).
