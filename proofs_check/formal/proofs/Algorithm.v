(* Theorems 2 and 3: Algorithm 1 is optimal, and makes at most nK calls on non-empty sets. *)

From Refueling Require Export Cuts.

Definition branch depth t alpha others q : result :=
  let s := t_alpha t alpha others q in
  let l := fast_schedule depth t (J_l t alpha others q) in
  let r := fast_schedule depth (s + p alpha) (J_r t alpha others q) in
  Result (opt l + w alpha / (s + p alpha) + opt r) (order l ++ alpha :: order r)
         (calls l + calls r).

Definition conclude (tried : list result) : result :=
  let chosen := best (fun x y => opt y <? opt x) (hd nothing tried) (tl tried) in
  Result (opt chosen) (order chosen) (1 + list_sum (map calls tried)).

(* To show something of every call, show it for no job, for one, and from the calls of a branch. *)
Lemma fast_schedule_induction (P : R -> list job -> result -> Prop) :
  (forall t, P t [] nothing) ->
  (forall t j, P t [j] (Result (w j / (p j + t)) [j] 1)) ->
  (forall t J J' found, Permutation J J' -> P t J' found -> P t J found) ->
  (forall depth t alpha others, is_alpha t alpha others ->
     (forall s, valid_start t alpha others s ->
        P t (ahead s alpha others) (fast_schedule depth t (ahead s alpha others)) /\
        P (s + p alpha) (behind s alpha others)
          (fast_schedule depth (s + p alpha) (behind s alpha others))) ->
     P t (alpha :: others)
       (conclude (map (branch depth t alpha others) (branches t alpha others)))) ->
  forall t J, valid t J -> P t J (algorithm_1 t J).
Proof.
  intros Empty Single Reorder Step.
  enough (forall depth t J, (length J <= depth)%nat -> valid t J -> P t J (fast_schedule depth t J))
    by (unfold algorithm_1; auto).
  induction depth as [|depth IH]; intros t [|first rest] L V; try apply Empty; [easy|].
  destruct (top_is_alpha t first rest V) as [Perm Alpha]. destruct rest; [apply Single|].
  apply (Reorder _ _ _ _ Perm), (Step depth _ _ _ Alpha). intros s Start.
  set (alpha := best _ _ _) in *. set (others := filter _ _) in *. clearbody alpha others.
  destruct Alpha as [Va _], (valid_sides Va (proj1 (valid_start_bounds Va Start))).
  rewrite (Permutation_length Perm) in L. pose proof (sides_length s alpha others). simpl in L.
  split; apply IH; auto; lia.
Qed.

Theorem Theorem_2_proof : Theorem_2.
Proof.
  refine (fast_schedule_induction
    (fun t J found => optimal t J (order found) /\ opt found = value t (order found)) _ _ _ _).
  - intros t. split; [apply optimal_nil | auto].
  - intros t j. simpl. rewrite (Rplus_comm t). split; [split; auto | lra].
    intros Y ->%Permutation_length_1_inv. lra.
  - intros t J J' found P%Permutation_sym [Optimal E]. eauto using optimal_permutation.
  - intros depth t alpha others Alpha IH. set (try := branch depth t alpha others).
    assert (Sound : forall found, In found (map try (branches t alpha others)) ->
      Permutation (alpha :: others) (order found) /\ opt found = value t (order found)).
    { intros found (q & <- & (Start & _ & Left & Right)%(branch_is_valid_start Alpha))%in_map_iff.
      destruct (IH _ Start) as [[[PA _] EA] [[PC _] EC]]. simpl. rewrite Left, Right.
      split; [eauto using join_sides|]. rewrite value_app, (start_of_sides Start PA). simpl. lra. }
    assert (Complete : exists found, In found (map try (branches t alpha others)) /\
                         optimal t (alpha :: others) (order found)).
    { destruct (split_optimal (proj1 Alpha) (alpha_never_overtakes Alpha)) as (s & Start & Join).
      destruct (valid_start_is_branch Alpha s Start) as [Q E].
      eexists. split; [apply in_map, Q|]. simpl.
      destruct (branch_is_valid_start Alpha _ Q) as (_ & _ & -> & ->). rewrite E.
      apply Join; now apply IH. }
    destruct Complete as (found & Tried & Optimal), (map try _) as [|first rest]; [easy|].
    destruct (best_by opt first rest) as [[P E]%Sound Best]. simpl. split; auto.
    apply (optimal_no_worse Optimal P). rewrite <- E, <- (proj2 (Sound _ Tried)). auto.
Qed.

(* Each of the K potential schedules lies on one branch, where it is a pair of potential schedules
   of the sides. Both sides have one, so their calls are at most n - 1 for each such pair. *)
Section Counting.
  Context {t alpha others} (depth : nat) (Alpha : is_alpha t alpha others).

  Definition few_calls u J found : Prop :=
    exists K, exactly K (potential u J) /\ (calls found <= length J * K)%nat.

  Context (IH : forall s, valid_start t alpha others s ->
    few_calls t (ahead s alpha others) (fast_schedule depth t (ahead s alpha others)) /\
    few_calls (s + p alpha) (behind s alpha others)
      (fast_schedule depth (s + p alpha) (behind s alpha others))).

  Definition on_branch q X : Prop :=
    let s := t_alpha t alpha others q in
    exists A C, X = A ++ alpha :: C /\
      potential t (ahead s alpha others) A /\ potential (s + p alpha) (behind s alpha others) C.

  Lemma alpha_not_ahead s A : potential t (ahead s alpha others) A -> ~ In alpha A.
  Proof.
    intros [<- _] [_ Above]%filter_In. exact (above_asymmetric _ _ _ Above Above).
  Qed.

  Lemma one_branch q : In q (branches t alpha others) -> exists K, exactly K (on_branch q) /\
    (calls (branch depth t alpha others q) <= length others * K)%nat.
  Proof.
    intros (Start & _ & Left & Right)%(branch_is_valid_start Alpha). simpl. rewrite Left, Right.
    destruct (IH _ Start) as [(KA & CountA & CallsA) (KC & CountC & CallsC)].
    exists (KA * KC)%nat. split.
    - apply (exactly_product _ _ (fun A C => A ++ alpha :: C)); auto.
      eauto using split_unique, alpha_not_ahead.
    - destruct (valid_sides (proj1 Alpha) (proj1 (valid_start_bounds (proj1 Alpha) Start)))
        as [SomeA%potential_exists SomeC%potential_exists].
      apply (exactly_some _ _ CountA) in SomeA. apply (exactly_some _ _ CountC) in SomeC.
      rewrite <- (sides_length (t_alpha t alpha others q) alpha others), Nat.mul_add_distr_r.
      apply Nat.add_le_mono; (eapply Nat.le_trans; [eassumption | apply Nat.mul_le_mono_l; nia]).
  Qed.

  Lemma branches_disjoint q q' X : In q (branches t alpha others) ->
    In q' (branches t alpha others) -> on_branch q X -> on_branch q' X -> q = q'.
  Proof.
    intros (Start & Q & _)%(branch_is_valid_start Alpha)
      (Start' & Q' & _)%(branch_is_valid_start Alpha) (A & C & -> & PA & _) (A' & C' & E & PA' & _).
    apply split_unique in E as [<- _]; eauto using alpha_not_ahead.
    rewrite <- (start_of_sides Start (proj1 PA)) in Q.
    rewrite <- (start_of_sides Start' (proj1 PA')) in Q'. congruence.
  Qed.

  Lemma many_branches qs : NoDup qs -> incl qs (branches t alpha others) ->
    exists K, exactly K (fun X => exists q, In q qs /\ on_branch q X) /\
      (list_sum (map calls (map (branch depth t alpha others) qs)) <= length others * K)%nat.
  Proof.
    induction 1 as [|q qs Fresh _ Rest].
    - exists 0%nat. split; [apply exactly_none; now intros X (q & [] & _) | simpl; lia].
    - intros [Q Qs]%incl_cons_inv. destruct (one_branch q Q) as (K & Count & Calls).
      destruct (Rest Qs) as (K' & Count' & Calls'). exists (K + K')%nat.
      split; [|simpl in *; lia]. eapply exactly_same; [apply (exactly_sum _ _ _ _ Count Count')|].
      + intros X On (q' & Q' & On'). now rewrite (branches_disjoint q q' X) in Fresh by auto.
      + intros X. simpl. split; [intros [|(q' & ? & ?)] | intros (q' & [<-|] & ?)]; eauto.
  Qed.

  Lemma all_branches : few_calls t (alpha :: others)
    (conclude (map (branch depth t alpha others) (branches t alpha others))).
  Proof.
    destruct (many_branches (branches t alpha others)) as (K & Count & Calls);
      [apply NoDup_filter, seq_NoDup | apply incl_refl |].
    assert (All : exactly K (potential t (alpha :: others))).
    { apply (exactly_same _ _ _ Count). intros X.
      rewrite (split_potential (proj1 Alpha) (alpha_never_overtakes Alpha)). split.
      - intros (q & [Start _]%(branch_is_valid_start Alpha) & A & C & E & Sides). eauto 6.
      - intros (s & A & C & E & [Q Same]%(valid_start_is_branch Alpha) & Sides).
        eexists. split; [exact Q|]. exists A, C. now rewrite Same. }
    exists K. split; auto.
    pose proof (exactly_some _ _ All (potential_exists (proj1 Alpha))). simpl. lia.
  Qed.
End Counting.

Theorem Theorem_3_proof : Theorem_3.
Proof.
  refine (fast_schedule_induction few_calls _ _ _ _).
  - intros t. exists 1%nat. split; auto. apply (exactly_one _ []). intros X.
    split; [now intros [?%Permutation_nil _] | intros ->; apply potential_nil].
  - intros t j. exists 1%nat. split; auto. apply (exactly_one _ [j]). intros X.
    split; [now intros [?%Permutation_length_1_inv _] | intros ->; split; auto].
    intros i k [(_ & s & []%starts_in & _)|[[] _]%violation_in]%violation_cons.
  - intros t J J' found P (K & Count & Calls). exists K. rewrite (Permutation_length P).
    split; auto. apply (exactly_same _ _ _ Count). intros X. unfold potential. now rewrite P.
  - intros depth t alpha others. apply all_branches.
Qed.
