(* Totals, values and validity of lists of jobs. *)

From Refueling Require Export Lists.

Lemma less_iff x y : (x <? y) = true <-> x < y.
Proof. now destruct Rlt_dec. Qed.

Lemma less_equal_iff x y : (x <=? y) = true <-> x <= y.
Proof. now destruct Rle_dec. Qed.

Lemma equal_iff x y : (x =? y) = true <-> x = y.
Proof. now destruct Req_EM_T. Qed.

(* Turn the tests of the goal into propositions. *)
Ltac reflect :=
  unfold is_true;
  repeat first [rewrite orb_true_iff | rewrite andb_true_iff | rewrite less_iff
               | rewrite less_equal_iff | rewrite equal_iff | rewrite Z.ltb_lt].

(* The sign of a product or quotient, from the signs of its factors. *)
Ltac positive :=
  repeat first [lra | apply Rmult_lt_0_compat | apply Rinv_0_lt_compat].
Ltac nonnegative :=
  repeat first [lra | apply Rmult_le_pos | apply Rlt_le, Rinv_0_lt_compat; solve [positive]].

Definition valid_job j : Prop := 0 < p j /\ 0 <= w j.

Lemma total_app A C : total (A ++ C) = total A + total C.
Proof. induction A; simpl; lra. Qed.

Lemma total_permutation X Y : Permutation X Y -> total X = total Y.
Proof. induction 1; simpl; lra. Qed.

Lemma value_app t A C : value t (A ++ C) = value t A + value (t + total A) C.
Proof.
  revert t. induction A as [|j A IH]; intros t; simpl.
  - rewrite Rplus_0_r. lra.
  - rewrite IH, (Rplus_assoc t). lra.
Qed.

Lemma valid_start_time {t J} : valid t J -> 0 <= t.
Proof. now intros []. Qed.

Lemma valid_member {t J j} : valid t J -> In j J -> valid_job j.
Proof. intros (_ & F & _). rewrite Forall_forall in F. apply F. Qed.

Lemma valid_permutation {t J X} : valid t J -> Permutation J X -> valid t X.
Proof. intros (T & F & N) P. unfold valid. now rewrite <- P. Qed.

Lemma valid_from {t J} u : valid t J -> 0 <= u -> valid u J.
Proof. unfold valid. tauto. Qed.

Lemma valid_cons {t k J} : valid t (k :: J) ->
  valid_job k /\ valid t J /\ forall j, In j J -> position j <> position k.
Proof.
  intros (T & F & N). inversion_clear F. inversion_clear N as [|? ? Fresh].
  repeat split; try tauto. intros j Hj E. apply Fresh. rewrite <- E. now apply in_map.
Qed.

Lemma total_nonnegative {t J} : valid t J -> 0 <= total J.
Proof. intros (_ & F & _). induction F; simpl; lra. Qed.

Lemma valid_app {t A C} : valid t (A ++ C) -> valid t A /\ valid (t + total A) C.
Proof.
  intros (T & [FA FC]%Forall_app & N). rewrite map_app in N.
  apply no_duplicates_app in N as (NA & NC & _).
  assert (V : valid t A) by easy. pose proof (total_nonnegative V). repeat split; auto; lra.
Qed.

Lemma valid_around {t A k C} : valid t (A ++ k :: C) ->
  valid t A /\ valid_job k /\ valid (t + total A + p k) C.
Proof.
  intros [VA V]%valid_app. apply valid_cons in V as (Vk & VC & _). split; [|split]; auto.
  apply (valid_from _ VC). destruct Vk, VC. lra.
Qed.

Lemma valid_filter {t J} f : valid t J -> valid t (filter f J).
Proof. intros V. apply (valid_app (valid_permutation V (filter_partition f J))). Qed.

Lemma total_filter {t J} f : valid t J -> 0 <= total (filter f J) <= total J.
Proof.
  intros V. rewrite (total_permutation _ _ (filter_partition f J)), total_app.
  pose proof (total_nonnegative (valid_filter f V)).
  pose proof (total_nonnegative (valid_filter (fun j => negb (f j)) V)). lra.
Qed.

Lemma member_within_total {t J j} : valid t J -> In j J -> p j <= total J.
Proof.
  intros V (A & C & ->)%in_split. rewrite total_app. simpl.
  apply valid_around in V as (?%total_nonnegative & _ & ?%total_nonnegative). lra.
Qed.

Lemma value_empty t X : (forall j, In j X -> w j = 0) -> value t X = 0.
Proof. revert t. induction X as [|j X IH]; simpl; intros t H; [|rewrite H, IH]; auto; lra. Qed.

Lemma optimal_nil t : optimal t [] [].
Proof. split; auto. intros Y ->%Permutation_nil. lra. Qed.

Lemma optimal_permutation {t J J' X} : Permutation J J' -> optimal t J X -> optimal t J' X.
Proof. intros P [PX Best]. split; [now rewrite <- P|]. intros Y. rewrite <- P. apply Best. Qed.

Lemma optimal_no_worse {t J X Y} :
  optimal t J X -> Permutation J Y -> value t X <= value t Y -> optimal t J Y.
Proof. intros [_ Best] P L. split; auto. intros Y' H%Best. lra. Qed.

Lemma best_by {T} (f : T -> R) first rest :
  let chosen := best (fun x y => f y <? f x) first rest in
  In chosen (first :: rest) /\ forall x, In x (first :: rest) -> f x <= f chosen.
Proof.
  destruct (best_spec (fun x y => f y <? f x)) with (first := first) (rest := rest) as [I B].
  - intros x y. repeat destruct Rlt_dec; auto; lra.
  - intros x y z. reflect. lra.
  - split; auto. intros x H%B. destruct Rlt_dec; [easy | lra].
Qed.

Lemma optimal_exists t J : exists X, optimal t J X.
Proof.
  destruct (permutations_listed J) as [all H]. destruct (best_by (value t) J all) as [I B].
  eexists. split.
  - destruct I as [I|I%H]; [|exact I]. now rewrite <- I.
  - intros Y P. apply B. right. now apply H.
Qed.

Lemma fleet_positions pairs : forall first, NoDup (map position (fleet first pairs)) /\
  forall n, In n (map position (fleet first pairs)) -> (first <= n)%Z.
Proof.
  induction pairs as [|[] pairs IH]; intros first; simpl; [split; [constructor | easy]|].
  destruct (IH (first + 1)%Z) as [N Above]. split.
  - constructor; auto. intros H%Above. lia.
  - intros n [|H%Above]; lia.
Qed.

Theorem Objective_proof : Objective.
Proof.
  intros t D. induction D as [|j D IH]; simpl; auto.
  rewrite value_app, IH, <- (total_permutation _ _ (Permutation_rev D)). simpl.
  replace (t + total D + p j) with (t + (p j + total D)) by ring. ring.
Qed.

(* Leaving out empty tanks, or starting earlier, loses nothing. *)
Lemma value_without_empty X : forall t u, valid t X -> t <= u ->
  value u X <= value t (filter (fun j => 0 <? w j) X).
Proof.
  induction X as [|j X IH]; simpl; intros t u V L; [lra|].
  pose proof (valid_start_time V). apply valid_cons in V as ([] & V & _).
  destruct Rlt_dec; simpl.
  - apply Rplus_le_compat; [|apply IH; [apply (valid_from _ V)|]; lra].
    apply Rmult_le_compat_l, Rinv_le_contravar; lra.
  - replace (w j) with 0 by lra. specialize (IH t (u + p j) V). lra.
Qed.

Theorem Empty_tanks_last_proof : Empty_tanks_last.
Proof.
  intros t J X empty V Full Empty [P Best]. split; [now rewrite P|]. intros Y PY.
  rewrite value_app, (value_empty _ empty Empty), Rplus_0_r.
  eapply Rle_trans; [apply (value_without_empty Y t t (valid_permutation V PY)); lra|].
  apply Best. symmetry. apply (filter_sides _ Y J empty); [easy| |]; intros j Hj.
  - now apply less_iff, Full.
  - apply Empty in Hj. destruct Rlt_dec; auto; lra.
Qed.

Theorem Scaled_value_proof : Scaled_value.
Proof.
  intros t X a b V Ha Hb. revert t V. induction X as [|j X IH]; simpl; intros t V; [lra|].
  pose proof (valid_start_time V). apply valid_cons in V as ([] & V & _).
  rewrite <- Rmult_plus_distr_l, (IH (t + p j)) by (apply (valid_from _ V); lra).
  field. lra.
Qed.

Theorem Scaling_proof : Scaling.
Proof.
  intros t J X a b V Ha Hb scale P [_ Best]. split; auto. intros Y PY.
  rewrite (Scaled_value_proof t X a b), (Scaled_value_proof t Y a b)
    by eauto using valid_permutation.
  apply Rmult_le_compat_l; [nonnegative|]. now apply Best, Permutation_map.
Qed.
