(* Lemmas 4, 5, 7 and 8. The branches of Algorithm 1 are the valid starts of α, one for one. *)

From Refueling Require Export Split.

Lemma in_insert x l y : In y (insert x l) <-> x = y \/ In y l.
Proof.
  induction l as [|z l IH]; simpl; [tauto|].
  destruct Rlt_dec; [|destruct Req_EM_T as [->|]]; simpl; tauto.
Qed.

Lemma insert_rising x l : StronglySorted Rlt l -> StronglySorted Rlt (insert x l).
Proof.
  induction l as [|z l IH]; simpl; intros Rising; [repeat constructor|].
  destruct (sorted_head _ _ _ Rising) as [Tail Least].
  destruct Rlt_dec; [|destruct Req_EM_T]; auto; constructor; auto; apply Forall_forall.
  - intros y [<-|H%Least]; lra.
  - intros y [<-|H%Least]%in_insert; lra.
Qed.

Lemma insert_length x l : (length (insert x l) <= S (length l))%nat.
Proof. induction l; simpl; [|destruct Rlt_dec; [|destruct Req_EM_T]]; simpl; lia. Qed.

(* How many of the points are at or before s. *)
Definition passed (points : list R) s : nat := length (filter (fun point => point <=? s) points).

Lemma nth_passed s default points : StronglySorted Rlt points -> forall n,
  (n < length points)%nat -> nth n points default <= s <-> (n < passed points s)%nat.
Proof.
  unfold passed. induction points as [|x l IH]; simpl; [lia|]. intros [Tail Least]%sorted_head n L.
  destruct (Rle_dec x s).
  - destruct n; simpl; [|rewrite IH]; auto; intuition lia.
  - rewrite filter_none by (intros y H%Least; destruct Rle_dec; auto; lra).
    simpl. split; [|lia]. destruct n; [lra|].
    assert (x < nth n l default); [apply Least, nth_In; lia | lra].
Qed.

Lemma passed_point points x s : In x points -> (passed points x <= passed points s)%nat <-> x <= s.
Proof.
  intros Hx. split.
  - intros L. apply Rnot_lt_le. intros Later. revert L. apply Nat.lt_nge.
    apply (filter_length_lt _ _ _ x); auto; [intros y _ | apply not_true_is_false |]; reflect; lra.
  - intros L. apply filter_length_le. intros y _. reflect. lra.
Qed.

Section Cuts.
  Context {t alpha others} (Alpha : is_alpha t alpha others).
  Local Notation points := (cut_points t alpha others).
  Local Notation t_e := (t_e t alpha others).
  Local Notation J_l := (J_l t alpha others).
  Local Notation J_r := (J_r t alpha others).
  Local Notation t_alpha := (t_alpha t alpha others).
  Local Notation subintervals := (subintervals t alpha others).
  Local Notation branches := (branches t alpha others).

  Let V : valid t (alpha :: others) := proj1 Alpha.
  Let Valpha : valid_job alpha := proj1 (valid_cons V).
  Let Vothers : valid t others := proj1 (proj2 (valid_cons V)).
  Let Steady := alpha_never_overtakes Alpha.

  Lemma in_points x : In x points <->
    t = x \/ exists j, cut alpha j = x /\ In j others /\ has_cut t alpha others j = true.
  Proof.
    setoid_rewrite <- filter_In. rewrite <- in_map_iff. unfold cut_points.
    induction (map _ _); simpl; rewrite ?in_insert; tauto.
  Qed.

  Lemma points_rising : StronglySorted Rlt points.
  Proof.
    unfold cut_points. induction (map _ _); [repeat constructor | now apply insert_rising].
  Qed.

  Lemma points_length : (length points <= length (alpha :: others))%nat.
  Proof.
    unfold cut_points. simpl. generalize (has_cut t alpha others). intros f. clear.
    induction others as [|j rest]; simpl; auto. destruct (f j); simpl; auto.
    eapply Nat.le_trans; [apply insert_length | lia].
  Qed.

  Lemma has_cut_iff j : has_cut t alpha others j = true <-> overtakes j alpha /\ cut alpha j < t_e.
  Proof. unfold has_cut. now rewrite andb_true_iff, less_iff. Qed.

  Lemma before_end s : s <= t + total others -> s < t_e.
  Proof. unfold Statements.t_e. simpl. destruct Valpha. lra. Qed.

  Lemma within_iff q s : In q subintervals -> s < t_e ->
    within t alpha others q s <-> q = passed points s.
  Proof.
    intros Q%in_seq End. unfold within, c. reflect. replace (q + 1 - 1)%nat with q by lia.
    rewrite (nth_passed s _ _ points_rising) by lia.
    assert (passed points s <= length points)%nat by apply filter_length.
    destruct (Nat.lt_ge_cases q (length points)) as [Inner|Last].
    - pose proof (nth_passed s t_e _ points_rising q Inner) as Next. split.
      + intros [? ?%Rlt_not_le]. rewrite Next in *. lia.
      + intros E. split; [lia|]. apply Rnot_le_lt. rewrite Next. lia.
    - rewrite nth_overflow by auto. intuition lia.
  Qed.

  Lemma above_alpha j x : In j others -> t <= x ->
    above x j alpha <-> overtakes j alpha /\ crossing alpha j <= x.
  Proof.
    intros Hj X. pose proof (valid_member Vothers Hj) as Vj. pose proof (valid_start_time V).
    assert (Cross := fun Over => above_from_crossing Vj Valpha x Over ltac:(lra)).
    split; [intros Above | intuition].
    enough (overtakes j alpha) by intuition. apply (overtakes_if_rises Vj Valpha t x); auto.
    exact (above_asymmetric _ _ _ (proj2 Alpha j Hj)).
  Qed.

  Lemma rank_passed j s : In j others -> s < t_e ->
    (M t alpha others j <= passed points s)%nat <-> overtakes j alpha /\ cut alpha j <= s.
  Proof.
    intros Hj End. unfold M. destruct (has_cut t alpha others j) eqn:Cut.
    - fold (passed points (cut alpha j)). rewrite passed_point by (apply in_points; eauto).
      apply has_cut_iff in Cut. tauto.
    - assert (passed points s <= length points)%nat by apply filter_length.
      pose proof points_length. split; [lia|]. intros [Over L].
      rewrite (proj2 (has_cut_iff j)) in Cut; [easy | split; auto; lra].
  Qed.

  Definition unbanned s : Prop := forall j, In j others -> ~ bans j alpha s.

  Lemma unbanned_iff s : negb (existsb (fun j => bans j alpha s) others) = true <-> unbanned s.
  Proof.
    rewrite negb_true_iff, <- not_true_iff_false, existsb_exists. unfold unbanned. firstorder.
  Qed.

  (* Outside the banned intervals, M gives the jobs that rank above α. *)
  Lemma sides_by_rank s : t <= s < t_e -> unbanned s ->
    J_l (passed points s) = ahead s alpha others /\ J_r (passed points s) = behind s alpha others.
  Proof.
    intros [Start End] Free.
    assert (Same : forall j, In j others ->
                     (M t alpha others j <=? passed points s)%nat = above s j alpha).
    { intros j Hj. apply eq_true_iff_eq. fold (is_true (above s j alpha)).
      rewrite Nat.leb_le, rank_passed, above_alpha by auto. specialize (Free j Hj).
      rewrite bans_iff in Free. destruct (valid_member Vothers Hj). unfold cut.
      split; intros []; split; auto; [lra|]. apply Rnot_lt_le. tauto. }
    split; apply filter_ext_in; auto. intros j Hj. now rewrite Nat.ltb_antisym, Same.
  Qed.

  Lemma valid_start_iff s :
    valid_start t alpha others s <-> s = t + total (ahead s alpha others) /\ unbanned s.
  Proof.
    enough (s = t + total (ahead s alpha others) ->
      (forall j, In j (ahead s alpha others) -> above (s - p j) j alpha) <-> unbanned s)
      by (unfold valid_start; tauto).
    intros E. pose proof (valid_filter (fun j => above s j alpha) Vothers) as Vahead.
    fold (ahead s alpha others) in Vahead. pose proof (total_nonnegative Vahead). split.
    - intros Early j Hj [Over Banned]%bans_iff. assert (Ahead : In j (ahead s alpha others)).
      { apply filter_In. split; auto. apply above_alpha; auto; [lra | tauto]. }
      pose proof (member_within_total Vahead Ahead).
      apply Early, above_alpha in Ahead as []; auto; lra.
    - intros Free j Ahead. pose proof (member_within_total Vahead Ahead).
      apply filter_In in Ahead as [Hj []%above_alpha]; auto; [|lra].
      apply above_alpha; auto; [lra|]. split; auto. apply Rnot_lt_le. intros L.
      apply (Free j Hj), bans_iff. repeat split; auto. lra.
  Qed.

  Lemma branch_is_valid_start q : In q branches -> let s := t_alpha q in
    valid_start t alpha others s /\ q = passed points s /\
    J_l q = ahead s alpha others /\ J_r q = behind s alpha others.
  Proof.
    intros [Q [Within Free%unbanned_iff]%andb_true_iff]%filter_In s. fold s in Within, Free.
    assert (Bounds : 0 <= total (J_l q) <= total others) by apply (total_filter _ Vothers).
    assert (E : s = t + total (J_l q)) by reflexivity.
    assert (End : s < t_e) by (apply before_end; lra). apply within_iff in Within; auto.
    destruct (sides_by_rank s) as [Left Right]; auto; [lra|]. rewrite <- Within in Left, Right.
    rewrite valid_start_iff, <- Left. auto.
  Qed.

  Lemma valid_start_is_branch s : valid_start t alpha others s ->
    In (passed points s) branches /\ t_alpha (passed points s) = s.
  Proof.
    intros Start. destruct (valid_start_bounds V Start) as [L End%before_end].
    apply valid_start_iff in Start as [E Free]. destruct (sides_by_rank s) as [Left _]; auto.
    assert (Same : t_alpha (passed points s) = s) by (unfold Statements.t_alpha; now rewrite Left).
    assert (Q : In (passed points s) subintervals).
    { apply in_seq. assert (passed points s <= length points)%nat by apply filter_length.
      assert (First : In t (filter (fun point => point <=? s) points)).
      { rewrite filter_In, in_points, less_equal_iff. auto. }
      unfold passed in *. destruct (filter _ points); [easy | simpl in *; lia]. }
    split; auto. apply filter_In. rewrite Same, andb_true_iff, unbanned_iff.
    repeat split; auto. now apply within_iff.
  Qed.

  Lemma subinterval_of_potential q A C : potential t (alpha :: others) (A ++ alpha :: C) ->
    In q subintervals -> within t alpha others q (t + total A) ->
    Permutation (J_l q) A /\ Permutation (J_r q) C.
  Proof.
    intros (Start & [PA _] & [PC _])%(sides_of_potential V Steady) Q Within.
    destruct (valid_start_bounds V Start) as [L End%before_end].
    apply within_iff in Within as ->; auto. apply valid_start_iff in Start as [_ Free].
    now destruct (sides_by_rank (t + total A)) as [-> ->].
  Qed.
End Cuts.

Theorem Lemma_4_proof : Lemma_4.
Proof. intros t alpha others q A C Alpha. apply (subinterval_of_potential Alpha). Qed.

Theorem Lemma_5_proof : Lemma_5.
Proof.
  intros t alpha others Alpha. pose proof (alpha_never_overtakes Alpha) as Steady. split.
  - intros q Q. apply (at_most_listed _ [t_alpha t alpha others q]); auto.
    intros s [(A & C & Potential & ->) Within]. left.
    destruct (subinterval_of_potential Alpha q A C) as [P _]; auto.
    now rewrite <- (total_permutation _ _ P).
  - eapply at_most_weaker; [exact (few_valid_starts (proj1 Alpha) Steady) | | auto].
    intros s (A & C & Potential & ->). now apply (sides_of_potential (proj1 Alpha) Steady A C).
Qed.

Theorem Lemma_7_proof : Lemma_7.
Proof.
  intros t alpha others q A C j i Alpha (Start & _ & -> & ->)%(branch_is_valid_start Alpha) PA PC H.
  apply (violation_within_side (proj1 Alpha) (alpha_never_overtakes Alpha) _ _ _ _ _ Start PA PC)
    in H as [H|H]; apply violation_in in H; auto.
Qed.

Theorem Lemma_8_proof : Lemma_8.
Proof.
  intros t alpha others q Alpha (Start & _ & -> & ->)%(branch_is_valid_start Alpha).
  pose proof (proj1 Alpha) as V.
  destruct (valid_sides V (proj1 (valid_start_bounds V Start)))
    as [[A PA]%potential_exists [C PC]%potential_exists].
  exists A, C. split; [apply PA | split; [apply PC|]].
  exact (potential_of_sides V (alpha_never_overtakes Alpha) _ _ _ Start PA PC).
Qed.
