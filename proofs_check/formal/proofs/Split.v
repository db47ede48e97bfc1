(* The split around a job k that overtakes nobody from t on, such as α or a shortest job. *)

From Refueling Require Export Optimum.

Definition never_overtakes t k others : Prop :=
  forall j x y, In j others -> t <= x <= y -> above x j k -> above y j k.

Lemma shortest_never_overtakes {t k others} : valid t (k :: others) ->
  (forall j, In j others -> p k <= p j) -> never_overtakes t k others.
Proof.
  intros (Vk & V & _)%valid_cons Shortest j x y Hj X. pose proof (valid_start_time V).
  apply (longer_only_gains (valid_member V Hj) Vk); auto. lra.
Qed.

Lemma alpha_never_overtakes {t k others} : is_alpha t k others -> never_overtakes t k others.
Proof.
  intros [(Vk & V & _)%valid_cons Top] j x y Hj X Above. pose proof (valid_start_time V).
  pose proof (above_more (valid_member V Hj) Vk x) as More.
  destruct (Rle_dec 0 (slope j k)); [apply More; auto; nra|].
  destruct (above_asymmetric _ _ _ (Top j Hj)). apply More; auto; nra.
Qed.

Lemma join_sides s k others A C : Permutation (ahead s k others) A ->
  Permutation (behind s k others) C -> Permutation (k :: others) (A ++ k :: C).
Proof. intros <- <-. apply Permutation_cons_app, filter_partition. Qed.

Lemma sides_length s k others :
  (length (ahead s k others) + length (behind s k others) = length others)%nat.
Proof. rewrite <- app_length. symmetry. apply Permutation_length, filter_partition. Qed.

Lemma valid_sides {t k others s} : valid t (k :: others) -> t <= s ->
  valid t (ahead s k others) /\ valid (s + p k) (behind s k others).
Proof.
  intros ([] & V & _)%valid_cons L. pose proof (valid_start_time V).
  split; apply valid_filter; auto. apply (valid_from _ V). lra.
Qed.

Lemma valid_start_bounds {t k others s} : valid t (k :: others) -> valid_start t k others s ->
  t <= s <= t + total others.
Proof.
  intros (_ & V & _)%valid_cons [E _]. pose proof (total_filter (fun j => above s j k) V).
  unfold ahead in E. lra.
Qed.

Section Split.
  Context {t k others} (V : valid t (k :: others)) (Steady : never_overtakes t k others).

  Lemma sides_of_potential A C : potential t (k :: others) (A ++ k :: C) ->
    let s := t + total A in
    valid_start t k others s /\
    potential t (ahead s k others) A /\ potential (s + p k) (behind s k others) C.
  Proof.
    intros [P Fine] s. pose proof (valid_permutation V P) as VX.
    apply Permutation_cons_app_inv in P. destruct (valid_around VX) as (VA & _).
    pose proof (total_nonnegative VA).
    assert (Before : forall j y, In j A -> s - p j <= y -> above y j k).
    { intros j y Hj Y. destruct (job_before VX Fine j Hj) as (x & X & Above).
      apply (Steady j x); auto; [rewrite P; auto using in_or_app | fold s in X; lra]. }
    destruct (filter_sides (fun j => above s j k) others A C P) as [PA PC].
    { intros j Hj. apply Before; auto. destruct (valid_member VA Hj). lra. }
    { intros j Hj. destruct (job_after VX Fine j Hj) as (x & X & Above).
      apply not_true_is_false. intros Below. apply (above_asymmetric _ _ _ Above).
      apply (Steady j s); auto; [rewrite P; auto using in_or_app | unfold s; lra]. }
    repeat split; auto.
    - unfold ahead. now rewrite (total_permutation _ _ PA).
    - intros j Hj. apply Before; [now rewrite <- PA | lra].
    - intros j i H'. apply (Fine j i), violation_app. auto.
    - intros j i H'. apply (Fine j i), violation_app. rewrite violation_cons. auto.
  Qed.

  Lemma start_of_sides {s A} : valid_start t k others s -> Permutation (ahead s k others) A ->
    t + total A = s.
  Proof. intros [E _] P. now rewrite <- (total_permutation _ _ P). Qed.

  (* A left job j ranks above k at s - p_j, where k ranks above each right job i. That time lies
     between t_j and t_i - p_j, so i cannot rank above j at both. *)
  Lemma violation_within_side s A C j i : valid_start t k others s ->
    Permutation (ahead s k others) A -> Permutation (behind s k others) C ->
    violation t (A ++ k :: C) j i -> violation t A j i \/ violation (s + p k) C j i.
  Proof.
    intros Start PA PC. pose proof (start_of_sides Start PA) as E.
    pose proof (valid_permutation V (join_sides _ _ _ _ _ PA PC)) as [VA VC]%valid_app.
    rewrite violation_app, violation_cons. rewrite E in *. pose proof (valid_start_time V) as T.
    assert (Right : forall i x, In i C -> t <= x <= s -> above x k i).
    { intros l x Hl X. rewrite <- PC in Hl. apply filter_In in Hl as [Hl Below].
      apply above_total; [now apply not_eq_sym, (valid_cons V)|].
      intros Above. now rewrite (Steady l x s) in Below. }
    intros [|[[(-> & b & Hi%starts_in & Above & _)|]|(a & b & Sj & Si & Early & Late)]];
      auto; exfalso.
    - apply (above_asymmetric _ _ _ Above), Right; auto. pose proof (total_nonnegative VA). lra.
    - pose proof (starts_bounds VA Sj). pose proof (starts_bounds VC Si).
      apply starts_in in Sj, Si. pose proof (valid_member VA Sj) as Vj.
      apply (above_asymmetric (s - p j) i j).
      + apply (above_between (valid_member VC Si) Vj a _ (b - p j)); auto; lra.
      + assert (Left : above (s - p j) j k) by (apply Start; now rewrite PA).
        destruct Si as [<-|Hi]; auto. apply (above_transitive _ _ _ _ Left), Right; auto.
        destruct Vj. lra.
  Qed.

  Lemma potential_of_sides s A C : valid_start t k others s -> potential t (ahead s k others) A ->
    potential (s + p k) (behind s k others) C -> potential t (k :: others) (A ++ k :: C).
  Proof.
    intros Start [PA FA] [PC FC]. split; [eauto using join_sides|].
    intros j i [H|H]%(violation_within_side s); auto; [exact (FA j i H) | exact (FC j i H)].
  Qed.

  Lemma split_potential X : potential t (k :: others) X <->
    exists s A C, X = A ++ k :: C /\ valid_start t k others s /\
      potential t (ahead s k others) A /\ potential (s + p k) (behind s k others) C.
  Proof.
    split.
    - intros Potential. destruct (in_split k X) as (A & C & ->).
      { rewrite <- (proj1 Potential). now left. }
      exists (t + total A), A, C. split; auto. now apply sides_of_potential.
    - intros (s & A & C & -> & Start & PA & PC). eauto using potential_of_sides.
  Qed.

  (* At one of the valid starts, optimal schedules of the two sides join into an optimal one. *)
  Lemma split_optimal : exists s, valid_start t k others s /\ forall A C,
    optimal t (ahead s k others) A -> optimal (s + p k) (behind s k others) C ->
    optimal t (k :: others) (A ++ k :: C).
  Proof.
    destruct (Some_optimum_is_potential_proof t _ V) as (X & Optimal & Potential).
    apply split_potential in Potential as (s & A & C & -> & Start & [PA _] & [PC _]).
    exists s. split; auto. intros A' C' [PA' BestA] [PC' BestC].
    apply (optimal_no_worse Optimal); [eauto using join_sides|].
    rewrite !value_app, !(start_of_sides Start) by auto. simpl.
    apply BestA in PA. apply BestC in PC. lra.
  Qed.

  (* A later start has more jobs ahead of it. *)
  Lemma few_valid_starts : at_most (length (k :: others)) (valid_start t k others).
  Proof.
    assert (Apart : forall x y, valid_start t k others x -> valid_start t k others y -> x <= y ->
                      length (ahead x k others) = length (ahead y k others) -> x = y).
    { intros x y Sx Sy L. pose proof (valid_start_bounds V Sx). destruct Sx as [Ex _], Sy as [Ey _].
      unfold ahead in *. rewrite (filter_weaker _ (fun j => above y j k)) in Ex |- *
        by (intros j Hj; apply Steady; auto; lra).
      intros Same%filter_same_length. rewrite Same in Ex. lra. }
    intros l N F. rewrite Forall_forall in F.
    rewrite <- (map_length (fun s => length (ahead s k others))).
    rewrite <- (seq_length (length (k :: _)) 0).
    apply NoDup_incl_length.
    - apply no_duplicates_map; auto. intros x y Hx Hy E.
      destruct (Rle_dec x y); [|symmetry]; apply Apart; auto. lra.
    - intros n (s & <- & _)%in_map_iff. apply in_seq. pose proof (sides_length s k others).
      simpl. lia.
  Qed.
End Split.

Theorem Pivot_split_proof : Pivot_split.
Proof.
  intros t k others X V Shortest. exact (split_potential V (shortest_never_overtakes V Shortest) X).
Qed.
