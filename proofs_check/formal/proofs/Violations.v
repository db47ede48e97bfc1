(* Where a violation can lie in a schedule. Lemmas 2, 3 and 6, and the fixed order. *)

From Refueling Require Export Ranking.

(* In the schedule X, run from t, job j starts at s. *)
Definition starts t X (j : job) s : Prop := exists A C, X = A ++ j :: C /\ s = t + total A.

Definition no_violation t X : Prop := forall j i, ~ violation t X j i.

Lemma starts_cons t k X j s :
  starts t (k :: X) j s <-> j = k /\ s = t \/ starts (t + p k) X j s.
Proof.
  split.
  - intros ([|k' A] & C & [= -> ->] & ->); simpl; [left | right; exists A, C]; split; auto; lra.
  - intros [[-> ->]|(A & C & -> & ->)]; [exists [], X | exists (k :: A), C];
      simpl; split; auto; lra.
Qed.

Lemma starts_in {t X j s} : starts t X j s -> In j X.
Proof. intros (A & C & -> & _). apply in_elt. Qed.

Lemma in_starts t {X j} : In j X -> exists s, starts t X j s.
Proof. intros (A & C & ->)%in_split. now exists (t + total A), A, C. Qed.

Lemma starts_app t X Y j s :
  starts t (X ++ Y) j s <-> starts t X j s \/ starts (t + total X) Y j s.
Proof.
  revert t. induction X as [|k X IH]; intros t; simpl.
  - rewrite Rplus_0_r. split; auto. now intros [[]%starts_in|].
  - rewrite !starts_cons, IH, Rplus_assoc. tauto.
Qed.

Lemma starts_bounds {t X j s} : valid t X -> starts t X j s -> t <= s /\ s + p j <= t + total X.
Proof.
  intros V (A & C & -> & ->). rewrite total_app. simpl.
  apply valid_around in V as (?%total_nonnegative & _ & ?%total_nonnegative). lra.
Qed.

Lemma violation_in {t X j i} : violation t X j i -> In j X /\ In i X.
Proof. intros (A & B & C & -> & _). auto using in_elt, in_or_app, in_cons. Qed.

Lemma violation_cons t k X j i : violation t (k :: X) j i <->
  (j = k /\ exists s, starts (t + p k) X i s /\ above t i k /\ above (s - p k) i k) \/
  violation (t + p k) X j i.
Proof.
  split.
  - intros ([|k' A] & B & C & [= -> ->] & H); simpl in H.
    + left. split; auto. exists (t + p j + total B). split; [now exists B, C|].
      rewrite Rplus_0_r in H. now replace (t + p j + total B - p j) with (t + total B) by ring.
    + right. exists A, B, C. now rewrite (Rplus_assoc t).
  - intros [(-> & s & (B & C & -> & ->) & H)|(A & B & C & -> & H)].
    + exists [], B, C. simpl. rewrite Rplus_0_r.
      now replace (t + total B) with (t + p k + total B - p k) by ring.
    + exists (k :: A), B, C. simpl. now rewrite <- (Rplus_assoc t).
Qed.

Lemma violation_app t X Y j i : violation t (X ++ Y) j i <->
  violation t X j i \/ violation (t + total X) Y j i \/
  exists a b, starts t X j a /\ starts (t + total X) Y i b /\ above a i j /\ above (b - p j) i j.
Proof.
  revert t. induction X as [|k X IH]; intros t; simpl.
  - rewrite Rplus_0_r. split; auto. now intros [[[] _]%violation_in|[|(a & b & []%starts_in & _)]].
  - rewrite !violation_cons, IH, <- Rplus_assoc.
    setoid_rewrite starts_app. setoid_rewrite starts_cons. split.
    + intros [(-> & s & [|] & ?)|[|[|(a & b & ? & ?)]]]; eauto 10.
    + intros [[(-> & s & ? & ?)|]|[|(a & b & [[-> ->]|?] & ? & ?)]]; eauto 10.
Qed.

Lemma potential_nil t : potential t [] [].
Proof. split; auto. now intros j i [[] _]%violation_in. Qed.

(* In a potential schedule, each job before k ranks above it at one of two times; and k ranks above
   each job after it at one of two times. *)
Section Around_a_job.
  Context {t A k C} (V : valid t (A ++ k :: C)) (Fine : no_violation t (A ++ k :: C)).
  Let s := t + total A.

  Lemma job_before j : In j A -> exists x, t <= x <= s - p j /\ above x j k.
  Proof.
    intros Hj. destruct (in_starts t Hj) as [a Start], (valid_around V) as [VA _].
    pose proof (starts_bounds VA Start) as Bounds. fold s in Bounds.
    assert (Apart : position j <> position k).
    { apply (valid_cons (valid_permutation V (Permutation_sym (Permutation_middle _ _ _)))).
      auto using in_or_app. }
    destruct (above a k j) eqn:Early; [exists (s - p j) | exists a]; (split; [lra|]);
      apply above_total; auto; [|now rewrite Early].
    intros Late. apply (Fine j k), violation_app. do 2 right. exists a, s.
    rewrite starts_cons. auto.
  Qed.

  Lemma job_after j : In j C -> exists x, s <= x /\ above x k j.
  Proof.
    intros Hj. destruct (in_starts (s + p k) Hj) as [b Start], (valid_around V) as (_ & _ & VC).
    pose proof (starts_bounds VC Start) as Bounds. fold s in Bounds.
    assert (Apart : position j <> position k) by now apply (valid_cons (proj2 (valid_app V))).
    destruct (above s j k) eqn:Early; [exists (b - p k) | exists s]; (split; [lra|]);
      apply above_total; auto; [|now rewrite Early].
    intros Late. apply (Fine k j), violation_app. right. left. apply violation_cons. eauto 7.
  Qed.
End Around_a_job.

Lemma side_of_overtaker t J A i C j : valid t J -> In j J -> overtakes j i ->
  potential t J (A ++ i :: C) ->
  0 < p j /\ (In j A /\ crossing i j + p j <= t + total A \/ In j C /\ t + total A < crossing i j).
Proof.
  intros VJ Hj Over [P Fine]. pose proof (valid_permutation VJ P) as V.
  pose proof (valid_member VJ Hj) as Vj. split; [apply Vj|].
  destruct (valid_around V) as (?%total_nonnegative & Vi & _). pose proof (valid_start_time V).
  pose proof (fun x => above_from_crossing Vj Vi x Over) as Cross.
  rewrite P in Hj. apply in_app_or in Hj as [Hj|[<-|Hj]].
  - left. destruct (job_before V Fine j Hj) as (x & X & Above%Cross); [split; auto|]; lra.
  - revert Over. unfold overtakes. reflect. lra.
  - right. destruct (job_after V Fine j Hj) as (x & X & Above). split; auto.
    apply Rnot_le_lt. intros L. apply (above_asymmetric _ _ _ Above), Cross; lra.
Qed.

Lemma bans_iff j i s : bans j i s <-> overtakes j i /\ crossing i j <= s < crossing i j + p j.
Proof. unfold bans. generalize (overtakes j i). intros over. reflect. tauto. Qed.

Theorem Lemma_2_proof : Lemma_2.
Proof.
  intros t J A i C j V Hj [Over Banned]%bans_iff Potential.
  destruct (side_of_overtaker t J A i C j) as [_ [[]|[]]]; auto; lra.
Qed.

Theorem Lemma_3_proof : Lemma_3.
Proof.
  intros t J A i C j V Hj Over Potential.
  destruct (side_of_overtaker t J A i C j) as [? [[]|[]]]; auto; split; auto; lra.
Qed.

Lemma greedy_no_violation t X : greedy t X -> no_violation t X.
Proof.
  intros Greedy j i (A & B & C & E & H & _). apply (above_asymmetric _ _ _ H).
  apply (Greedy _ _ _ _ E), in_elt.
Qed.

Lemma greedy_exists n : forall t J, length J = n -> valid t J ->
  exists X, Permutation J X /\ greedy t X.
Proof.
  induction n as [|n IH]; intros t [|first rest] L V; try discriminate.
  - exists []. split; auto. now intros [|].
  - destruct (top_is_alpha t first rest V) as (P & Va & Top).
    set (alpha := best _ _ _) in *. set (others := filter _ _) in *. clearbody others.
    destruct (IH (t + p alpha) others) as (X & PX & Greedy).
    { apply Permutation_length in P. simpl in *. lia. }
    { destruct (valid_cons Va) as ([] & Vo & _), Va. apply (valid_from _ Vo). lra. }
    exists (alpha :: X). split; [now rewrite <- PX|].
    intros [|k A] j C i [= <- E] Hi; simpl.
    + rewrite Rplus_0_r. apply Top. now rewrite PX, E.
    + rewrite <- Rplus_assoc. eauto.
Qed.

Theorem Lemma_6_proof : Lemma_6.
Proof.
  intros t J V. split; [eauto using greedy_exists|].
  intros X P Greedy. split; auto. now apply greedy_no_violation.
Qed.

Lemma potential_exists {t J} : valid t J -> exists X, potential t J X.
Proof. intros [(X & P & Greedy) H]%Lemma_6_proof. eauto. Qed.

Lemma no_violation_tail {t k X} : no_violation t (k :: X) -> no_violation (t + p k) X.
Proof. intros Fine j i H. apply (Fine j i), violation_cons. auto. Qed.

Lemma valid_tail {t k X} : valid t (k :: X) -> valid (t + p k) X.
Proof. intros (_ & _ & V)%(valid_around (A := [])). simpl in V. now rewrite Rplus_0_r in V. Qed.

(* A job that ranks above the first one throughout cannot come later in a potential schedule. *)
Lemma always_above_first t k X j : valid t (k :: X) -> no_violation t (k :: X) ->
  (forall x, t <= x <= t + total X -> above x j k) -> ~ In j X.
Proof.
  intros V Fine Above Hj. destruct (in_starts (t + p k) Hj) as [s Start].
  destruct (starts_bounds (valid_tail V) Start), (valid_member (valid_tail V) Hj).
  apply (Fine k j), violation_cons. left. split; auto. exists s.
  repeat split; auto; apply Above; lra.
Qed.

Lemma constant_ranking X : forall t Y, valid t X -> potential t X Y ->
  (forall A j C i x, X = A ++ j :: C -> In i C -> t <= x <= t + total X -> above x j i) -> Y = X.
Proof.
  induction X as [|j X IH]; intros t Y V [P Fine] Ranked; [now apply Permutation_nil|].
  destruct Y as [|k Y]; [now apply Permutation_length in P|].
  pose proof (valid_permutation V P) as VY. destruct (valid_cons VY) as ([] & _).
  assert (j = k) as <-.
  { destruct (Permutation_in j P) as [|Hj]; [now left | auto |].
    destruct (Permutation_in k (Permutation_sym P)) as [|Hk]; [now left | auto |].
    destruct (always_above_first t k Y j); auto. intros x Hx. apply (Ranked [] j X); auto.
    rewrite (total_permutation _ _ P). simpl. lra. }
  f_equal. apply (IH (t + p j)); [exact (valid_tail V) | |].
  - split; [exact (Permutation_cons_inv P) | exact (no_violation_tail Fine)].
  - intros A k C i x -> Hi Hx. apply (Ranked (j :: A) k C); auto. simpl. lra.
Qed.

Theorem Fixed_order_proof : Fixed_order.
Proof.
  intros t X V First Last.
  assert (Ranked : forall A j C i x, X = A ++ j :: C -> In i C -> t <= x <= t + total X ->
                     above x j i).
  { intros A j C i x -> Hi Hx.
    eapply above_between; [| | exact (valid_start_time V) | exact Hx | |].
    - apply (valid_member V), in_elt.
    - apply (valid_member V). auto using in_or_app, in_cons.
    - exact (sorted_pair _ _ _ _ _ First Hi).
    - exact (sorted_pair _ _ _ _ _ Last Hi). }
  intros Y. split; [eauto using constant_ranking|]. intros ->. split; auto.
  apply greedy_no_violation. intros A j C i E Hi. apply (Ranked A j C); auto.
  assert (Start : starts t X j (t + total A)) by now exists A, C.
  destruct (starts_bounds V Start), (valid_member V (starts_in Start)). lra.
Qed.
