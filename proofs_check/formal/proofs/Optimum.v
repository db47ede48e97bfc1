(* Some optimum is potential, and the test for uniqueness.

   In an optimal schedule only tied neighbours, identical jobs and empty tanks can violate
   dominance. Exchanging them costs nothing, and brings the schedule nearer to the order that
   settles ties. So exchanges lead from any optimal schedule to a potential one. *)

From Refueling Require Export Exchange Violations.

Lemma alike_reflexive X : Forall2 identical X X.
Proof. induction X; repeat constructor; auto. Qed.

Lemma alike_transitive X Y Z :
  Forall2 identical X Y -> Forall2 identical Y Z -> Forall2 identical X Z.
Proof.
  intros H. revert Z. induction H as [|i j X Y [] _ IH];
    inversion 1 as [|? ? ? ? []]; constructor; auto.
  split; congruence.
Qed.

Lemma alike_total X Y : Forall2 identical X Y -> total X = total Y.
Proof. induction 1 as [|i j X Y []]; simpl; lra. Qed.

Lemma alike_value X Y : Forall2 identical X Y -> forall t, value t X = value t Y.
Proof. induction 1 as [|i j X Y [P W] _ IH]; intros t; simpl; [|rewrite P, W, IH]; auto. Qed.

Lemma alike_tied t X Y : Forall2 identical X Y -> tied_neighbours t X -> tied_neighbours t Y.
Proof.
  intros Alike (A & i & j & C & -> & Differ & Tie).
  apply Forall2_app_inv_l in Alike as (A' & rest & HA & H & ->).
  inversion_clear H as [|? i' ? ? Hi H']. inversion_clear H' as [|? j' ? C' Hj _].
  exists A', i', j', C'. rewrite <- (alike_total _ _ HA).
  rewrite <- (phi_identical _ _ _ Hi), <- (phi_identical _ _ _ Hj). repeat split; auto.
  destruct Hi, Hj. intros []. apply Differ. split; congruence.
Qed.

Lemma identical_or_not i j : identical i j \/ ~ identical i j.
Proof. unfold identical. destruct (Req_dec (p i) (p j)), (Req_dec (w i) (w j)); tauto. Qed.

Lemma exchange_permutes (A : list job) j B i C :
  Permutation (A ++ j :: B ++ i :: C) (A ++ i :: B ++ j :: C).
Proof. apply Permutation_app_head. rewrite <- !Permutation_middle. apply perm_swap. Qed.

Lemma optimal_not_dominated {t J A j B i C} : valid t J -> optimal t J (A ++ j :: B ++ i :: C) ->
  let a := t + total A in let b := a + total B in
  phi i a >= phi j a -> phi i b >= phi j b -> phi j a = phi i a /\ phi j b = phi i b.
Proof.
  intros V [P Best] a b Early Late.
  enough (~ (phi i a > phi j a \/ phi i b > phi j b)) by lra. intros Strict.
  destruct (Theorem_1_with_ties_proof t A j B i C) as (moved & Move%moves_permute & Better);
    eauto using valid_permutation.
  apply Rgt_not_le in Better. apply Better, Best. now rewrite <- Move, <- stretch.
Qed.

Lemma after_empty_tank {t J A j C} : valid t J -> optimal t J (A ++ j :: C) -> w j = 0 ->
  forall i, In i C -> w i = 0.
Proof.
  intros V Optimal Empty i (B & C' & ->)%in_split.
  destruct (valid_pair (valid_permutation V (proj1 Optimal))) as (VB & _ & Vi & _).
  pose proof (valid_start_time VB) as T. pose proof (total_nonnegative VB).
  destruct (proj2 Vi) as [Fuel|]; auto. pose proof (phi_positive i _ Vi T Fuel).
  destruct (optimal_not_dominated V Optimal) as [Tie _]; rewrite (phi_empty j) in *; auto; try lra.
  apply Rle_ge, phi_nonnegative; auto. lra.
Qed.

Lemma empty_stretch t j C B : forall A i, (forall k, In k (i :: B ++ [j]) -> w k = 0) ->
  identical i j \/ tied_neighbours t (A ++ i :: B ++ j :: C).
Proof.
  induction B as [|k B IH]; intros A i Empty.
  - destruct (identical_or_not i j); auto. right. exists A, i, j, C.
    rewrite !phi_empty by (apply Empty; simpl; auto). auto.
  - destruct (identical_or_not i k) as [[]|].
    + destruct (IH (A ++ [i]) k) as [[]|Tied]; auto using in_cons.
      * left. split; congruence.
      * rewrite <- app_assoc in Tied. auto.
    + right. exists A, i, k, (B ++ j :: C). rewrite !phi_empty by (apply Empty; simpl; auto). auto.
Qed.

Lemma free_exchange t J A j B i C : valid t J ->
  let X := A ++ j :: B ++ i :: C in
  let Y := A ++ i :: B ++ j :: C in
  optimal t J X -> above (t + total A) i j -> above (t + total A + total B) i j ->
  wins_tie i j /\ value t X = value t Y /\ (Forall2 identical X Y \/ tied_neighbours t Y).
Proof.
  intros V X Y Optimal Early%above_iff Late%above_iff.
  destruct (optimal_not_dominated V Optimal) as [Tie Tie']; try lra.
  split; [destruct Early as [|[]]; [lra | auto]|]. clear Early Late.
  pose proof (valid_permutation V (proj1 Optimal)) as VX.
  destruct (valid_pair VX) as (VB & Vj & Vi & _).
  destruct (identical_or_not i j) as [[]|Differ].
  { assert (Forall2 identical X Y); [|auto using alike_value].
    repeat (apply Forall2_app || apply alike_reflexive || constructor); auto. }
  destruct B as [|k B].
  - destruct (neighbours_gain _ _ _ _ _ VX) as (factor & _ & Gain). rewrite Tie in Gain.
    split; [subst X Y; simpl in *; lra|]. right. now exists A, i, j, C.
  - destruct (valid_cons VB) as ([] & ?%total_nonnegative & _). pose proof (valid_start_time VB).
    destruct (tied_twice Vi Vj (t + total A) (t + total A + total (k :: B))) as [|[_ Empty]];
      auto; [simpl; lra | easy |].
    assert (All : forall l, In l (j :: (k :: B) ++ i :: C) -> w l = 0).
    { intros l [<-|]; eauto using (after_empty_tank V Optimal). }
    assert (All' : forall l, In l (i :: (k :: B) ++ j :: C) -> w l = 0).
    { intros l Hl. apply All. exact (Permutation_in _ (exchange_permutes [] _ _ _ _) Hl). }
    split.
    + subst X Y. now rewrite !value_app, (value_empty _ _ All), (value_empty _ _ All').
    + destruct (empty_stretch t j C (k :: B) A i); auto; [|easy].
      intros l Hl. apply All'. rewrite stretch. auto using in_or_app.
Qed.

(* How far a schedule is from the order that settles ties. *)
Section Disorder.
  Context (J : list job).

  Definition wins_tie_test i j : bool :=
    (w j / p j <? w i / p i) || (w j / p j =? w i / p i) && (position i <? position j)%Z.

  Lemma wins_tie_test_iff i j : wins_tie_test i j = true <-> wins_tie i j.
  Proof. unfold wins_tie_test, wins_tie. now reflect. Qed.

  Definition place j : nat := length (filter (fun i => wins_tie_test i j) J).

  Fixpoint disorder X : nat :=
    match X with [] => 0 | j :: rest => place j * length rest + disorder rest end.

  Lemma disorder_falls A j B i C : In i J -> wins_tie i j ->
    (disorder (A ++ i :: B ++ j :: C) < disorder (A ++ j :: B ++ i :: C))%nat.
  Proof.
    intros Hi Wins. assert (place i < place j)%nat.
    { apply (filter_length_lt _ _ _ i); auto; [intros k _ | apply not_true_is_false |];
        rewrite !wins_tie_test_iff; eauto using wins_tie_transitive, wins_tie_irreflexive. }
    assert (E : (disorder (B ++ j :: C) + place i * length C =
                 disorder (B ++ i :: C) + place j * length C)%nat).
    { induction B; simpl; rewrite ?app_length; simpl; lia. }
    induction A; simpl; repeat (rewrite app_length; simpl); nia.
  Qed.
End Disorder.

Lemma violation_or_not X : forall t, no_violation t X \/ exists j i, violation t X j i.
Proof.
  induction X as [|k X IH]; intros t; [left; exact (proj2 (potential_nil t))|].
  assert (Search : forall (f : job -> R -> bool) Y u,
    (forall i s, starts u Y i s -> ~ f i s) \/ exists i s, starts u Y i s /\ f i s).
  { intros f Y. induction Y as [|i Y IHY]; intros u; [left; now intros i s []%starts_in|].
    setoid_rewrite starts_cons. destruct (f i u) eqn:E; [right; eauto 6|].
    destruct (IHY (u + p i)) as [None|(i' & s & ? & ?)]; [left | right; eauto].
    intros i' s [[-> ->]|]; [now rewrite E | auto]. }
  unfold no_violation. setoid_rewrite violation_cons.
  destruct (IH (t + p k)) as [Fine|(j & i & H)]; [|eauto].
  destruct (Search (fun i s => above t i k && above (s - p k) i k) X (t + p k))
    as [None|(i & s & Start & H%andb_true_iff)]; [left | right; eauto 7].
  intros j i [(_ & s & Start & H%andb_true_iff)|H]; [exact (None i s Start H) | exact (Fine j i H)].
Qed.

Lemma exchange_until_potential t J X : valid t J -> optimal t J X ->
  exists Y, optimal t J Y /\ potential t J Y /\ (~ tied_neighbours t Y -> Forall2 identical X Y).
Proof.
  intros V. induction X as [X IH] using (well_founded_ind (well_founded_ltof _ (disorder J))).
  intros Optimal. pose proof (proj1 Optimal) as P.
  destruct (violation_or_not X t) as [Fine|(j & i & Violation)].
  { exists X. split; [|split; [split|]]; auto using alike_reflexive. }
  destruct (violation_in Violation) as [_ Hi]. rewrite <- P in Hi.
  destruct Violation as (A & B & C & -> & Early & Late).
  destruct (free_exchange t J A j B i C) as (Wins & Same & Kind); auto.
  destruct (IH (A ++ i :: B ++ j :: C)) as (Y & OY & PY & Alike).
  - now apply disorder_falls.
  - apply (optimal_no_worse Optimal); [now rewrite exchange_permutes | lra].
  - exists Y. split; [|split]; auto. intros Untied. specialize (Alike Untied).
    destruct Kind; [eauto using alike_transitive | destruct Untied; eauto using alike_tied].
Qed.

Theorem Some_optimum_is_potential_proof : Some_optimum_is_potential.
Proof.
  intros t J V. destruct (optimal_exists t J) as [X Optimal].
  destruct (exchange_until_potential t J X V Optimal) as (Y & ? & ? & _). eauto.
Qed.

(* A potential schedule runs identical jobs in the order of their positions. *)
Lemma identical_by_position t k X j : valid t (k :: X) -> no_violation t (k :: X) ->
  In j X -> identical j k -> (position k < position j)%Z.
Proof.
  intros V Fine Hj Same. pose proof (proj2 (proj2 (valid_cons V)) j Hj).
  enough (~ (position j < position k)%Z) by lia. intros Lower.
  apply (always_above_first t k X j); auto. intros x _. apply above_iff. right.
  rewrite (phi_identical j k) by auto. split; auto. right. now destruct Same as [-> ->].
Qed.

Lemma alike_potential X Y : Forall2 identical X Y -> forall t, valid t X -> Permutation X Y ->
  no_violation t X -> no_violation t Y -> X = Y.
Proof.
  induction 1 as [|j k X Y Same _ IH]; auto. intros t V P FX FY. assert (j = k) as <-.
  { destruct (Permutation_in j P) as [|Hj]; [now left | auto |].
    destruct (Permutation_in k (Permutation_sym P)) as [|Hk]; [now left | auto |].
    pose proof (identical_by_position t k Y j (valid_permutation V P) FY Hj Same).
    enough (position j < position k)%Z by lia.
    apply (identical_by_position t j X); auto. now destruct Same. }
  f_equal. apply (IH (t + p j)); eauto using valid_tail, Permutation_cons_inv, no_violation_tail.
Qed.

Theorem Uniqueness_test_proof : Uniqueness_test.
Proof.
  intros t J X V Optimal [P Fine]. split.
  - intros Unique. split.
    + intros Y OY [PY FY]. apply (alike_potential Y X (Unique Y OY) t); auto.
      * exact (valid_permutation V PY).
      * now rewrite <- PY.
    + intros (A & i & j & C & -> & Differ & Tie).
      destruct (neighbours_gain _ _ _ _ _ (valid_permutation V P)) as (factor & _ & Gain).
      assert (Alike : Forall2 identical (A ++ j :: i :: C) (A ++ i :: j :: C)).
      { apply Unique, (optimal_no_worse Optimal);
          [now rewrite perm_swap | rewrite Tie in Gain; lra]. }
      apply Differ. clear - Alike.
      induction A; inversion_clear Alike as [|? ? ? ? []]; [easy | auto].
  - intros [Only Untied] Y OY.
    destruct (exchange_until_potential t J Y V OY) as (Y' & OY' & PY' & Alike).
    rewrite (Only Y' OY' PY') in Alike. auto.
Qed.
