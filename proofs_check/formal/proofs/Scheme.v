(* What the scheme's rounding loses, and how many steps a set's rounded value has.

   Both rest on ρ: no job earns more, and the optimum is no less. *)

From Refueling Require Export Candidates Steps.

Lemma rho_spec t J : 0 <= rho t J /\ (forall j, In j J -> w j / (t + p j) <= rho t J) /\
  (rho t J = 0 \/ exists j, In j J /\ rho t J = w j / (t + p j)).
Proof.
  destruct (best_by (fun x => x) 0 (map (fun j => w j / (t + p j)) J)) as [I Most].
  fold (rho t J) in I, Most. split; [apply Most, in_eq | split].
  - intros j Hj. apply Most, in_cons, in_map_iff. eauto.
  - destruct I as [|(j & E & Hj)%in_map_iff]; eauto.
Qed.

Lemma value_nonnegative X : forall t, valid t X -> 0 <= value t X.
Proof.
  induction X as [|j X IH]; intros t V; simpl; [lra|].
  pose proof (valid_start_time V). destruct (valid_member V (in_eq j X)).
  apply Rplus_le_le_0_compat; [nonnegative | apply IH, (valid_tail V)].
Qed.

Lemma rho_within_optimum {t J X} : valid t J -> optimal t J X -> rho t J <= value t X.
Proof.
  intros V [P Best]. destruct (rho_spec t J) as (_ & _ & [->|(j & (A & C & E)%in_split & ->)]).
  { apply value_nonnegative, (valid_permutation V P). }
  assert (First : Permutation J (j :: A ++ C)) by (rewrite E; symmetry; apply Permutation_middle).
  pose proof (value_nonnegative _ _ (valid_tail (valid_permutation V First))).
  apply Best in First. simpl in First. lra.
Qed.

Lemma units_close u X : 0 < u -> forall s,
  u * units u s X <= value s X <= u * units u s X + INR (length X) * u.
Proof.
  intros U. induction X as [|j X IH]; intros s; [simpl; lra|].
  cbn [units value length]. rewrite S_INR. specialize (IH (s + p j)).
  generalize (w j / (s + p j)). intros x. pose proof (floor_close (x / u)).
  assert (x = u * (x / u)) by (field; lra). nra.
Qed.

Lemma units_empty u X : (forall j, In j X -> w j = 0) -> forall s, units u s X = 0.
Proof.
  induction X as [|j X IH]; simpl; intros Empty s; auto. rewrite IH, Empty by auto.
  unfold Rdiv. rewrite !Rmult_0_l, floor_zero. lra.
Qed.

Lemma value_at_most most t X : valid t X -> (forall j, In j X -> w j / (t + p j) <= most) ->
  forall s, t <= s -> value s X <= INR (length X) * most.
Proof.
  induction X as [|j X IH]; intros V Most s L; [simpl; lra|].
  pose proof (valid_start_time V). apply valid_cons in V as ([] & V & _).
  cbn [value length]. rewrite S_INR. pose proof (Most j (in_eq j X)).
  assert (value (s + p j) X <= INR (length X) * most) by (apply IH; auto using in_cons; lra).
  enough (w j / (s + p j) <= w j / (t + p j)) by lra.
  apply Rmult_le_compat_l, Rinv_le_contravar; lra.
Qed.

Section Rounded.
  Context {t J epsilon} (V : valid t J) (Share : 0 < epsilon).
  Let u := scheme_unit t J epsilon.
  Let n := INR (length J).

  Lemma unit_cases : (forall j, In j J -> w j = 0) \/ 0 < u /\ n * u = epsilon * rho t J.
  Proof.
    destruct (rho_spec t J) as ([Positive|Zero] & Most & Which); [right | left].
    - assert (0 < n).
      { destruct Which as [|(j & Hj & _)]; [lra|].
        apply lt_0_INR. destruct J; [easy | simpl; lia]. }
      unfold u, scheme_unit. fold n. split; [positive | field; lra].
    - intros j Hj. destruct (valid_member V Hj) as [? [|]]; auto. pose proof (valid_start_time V).
      apply Most in Hj. assert (0 < w j / (t + p j)) by positive. lra.
  Qed.

  Lemma few_units {jobs X} : allowed J jobs X -> units u t X <= n * n / epsilon.
  Proof.
    intros (VX & Within & Short%le_INR)%(allowed_within V). fold n in Short.
    pose proof (pos_INR (length X)). destruct unit_cases as [Empty|[U E]].
    { rewrite units_empty by auto. nonnegative. }
    destruct (rho_spec t J) as (Rho & Most & _). destruct (units_close u X U t) as [Below _].
    assert (value t X <= INR (length X) * rho t J) by (apply (value_at_most _ t); auto; lra).
    apply (Rmult_le_reg_l u); auto.
    replace (u * (n * n / epsilon)) with (n * (n * u / epsilon)) by (field; lra).
    rewrite E. replace (epsilon * rho t J / epsilon) with (rho t J) by (field; lra). nra.
  Qed.

  Lemma best_has_steps {jobs first} : allowed J jobs first -> exists steps,
    forall s, t <= s -> exists X, best_allowed J jobs u s X /\ units u s X = steps_left steps s.
  Proof.
    intros First. destruct (allowed_listed jobs V) as [[|Y orders] All]; [now apply All in First|].
    destruct (steps_of_best u t Y orders) as [steps Steps].
    { intros X (VX & Within & _)%All%(allowed_within V). split; auto.
      destruct unit_cases as [|[]]; auto. }
    exists steps. intros s [(X & HX%All & E) Below]%Steps. exists X. repeat split; auto.
    intros Z HZ%All%Below. lra.
  Qed.
End Rounded.

Lemma best_units {J jobs u s X Y} :
  best_allowed J jobs u s X -> best_allowed J jobs u s Y -> units u s X = units u s Y.
Proof. intros [HX BestX] [HY BestY]. apply Rle_antisym; auto. Qed.

Theorem Step_count_proof : Step_count.
Proof.
  intros t J epsilon jobs V Share [first First] u n.
  destruct (best_has_steps V Share First) as [steps Steps]. fold u in Steps. split.
  - intros a b X Y L HX HY. destruct (Steps a) as (X' & HX' & Ea), (Steps b) as (Y' & HY' & Eb);
      try lra.
    rewrite (best_units HX HX'), (best_units HY HY'), Ea, Eb. now apply steps_left_falls.
  - destruct (steps_from steps t) as (kept & Length & Same). exists kept. split.
    + destruct (Steps t) as (X & [HX _] & E); [lra|]. rewrite Length, <- E.
      exact (few_units V Share HX).
    + intros s L. rewrite Same; auto.
Qed.

Theorem Scheme_loss_proof : Scheme_loss.
Proof.
  intros t J epsilon V Share u.
  destruct (Allowed_optimum_proof t J V) as (_ & Z & Optimal & Allowed). split.
  { destruct (best_has_steps V Share Allowed) as [steps Steps].
    destruct (Steps t) as (X & Best & _); [lra | eauto]. }
  intros X Y [HX Best] [PY BestY]. pose proof (allowed_permutes V HX) as PX. split; auto.
  assert (Same : value t Y = value t Z).
  { apply Rle_antisym; [now apply Optimal | apply BestY, Optimal]. }
  rewrite Same. pose proof (proj1 Optimal) as PZ.
  destruct (unit_cases V Share) as [Empty|[U E]].
  { rewrite !value_empty; [lra | intros j; rewrite <- ?PX, <- ?PZ; apply Empty ..]. }
  fold u in U, E. rewrite (Permutation_length PZ) in E.
  pose proof (units_close u X U t). pose proof (units_close u Z U t).
  pose proof (Best Z Allowed). pose proof (rho_within_optimum V Optimal). nra.
Qed.
