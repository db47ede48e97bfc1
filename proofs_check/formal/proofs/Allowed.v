(* Every potential schedule is allowed, and an allowed order of a set runs just that set. *)

From Refueling Require Export Optimum.

Lemma higher_iff j k : higher j k <-> p k < p j \/ p k = p j /\ (position k < position j)%Z.
Proof. unfold higher. now reflect. Qed.

Lemma higher_irreflexive k : higher k k = false.
Proof. apply not_true_is_false. intros [|[]]%higher_iff; [lra | lia]. Qed.

Lemma higher_transitive i j k : higher i j -> higher j k -> higher i k.
Proof. rewrite !higher_iff. intros [|[]] [|[]]; try (left; lra). right. split; [lra | lia]. Qed.

Lemma higher_total j k : position j <> position k -> higher j k \/ higher k j.
Proof.
  rewrite !higher_iff. intros N%Z.lt_gt_cases.
  destruct (Rtotal_order (p j) (p k)) as [|[|]]; intuition auto.
Qed.

Lemma lowest_exists {t jobs} : valid t jobs -> jobs <> [] ->
  exists A k C, jobs = A ++ k :: C /\ forall j, In j (A ++ C) -> higher j k.
Proof.
  intros V. destruct jobs as [|first rest]; [easy|]. intros _.
  destruct (best_spec (fun k j => higher j k)) with (first := first) (rest := rest) as [I Lowest].
  { intros x y H. apply not_true_is_false. intros H'.
    pose proof (higher_transitive _ _ _ H H') as Loop. now rewrite higher_irreflexive in Loop. }
  { intros x y z H H'. exact (higher_transitive _ _ _ H' H). }
  set (k := best _ first rest) in *. clearbody k. apply in_split in I as (A & C & E).
  exists A, k, C. split; auto. rewrite E in *. intros j Hj.
  pose proof (Permutation_sym (Permutation_middle A C k)) as P.
  destruct (valid_cons (valid_permutation V P)) as (_ & _ & Apart).
  destruct (higher_total j k (Apart j Hj)) as [|H]; auto.
  rewrite Lowest in H; [easy | rewrite P; now right].
Qed.

(* A prefix only gains members. *)
Lemma prefix_grows {k j} x y : valid_job k -> valid_job j -> 0 <= x <= y ->
  prefix k x j = true -> prefix k y j = true.
Proof.
  intros Vk Vj X [High Above]%andb_true_iff. apply andb_true_iff. split; auto.
  apply (longer_only_gains Vj Vk x); auto. apply higher_iff in High. lra.
Qed.

(* In a potential schedule, the prefix of k at its start has the higher jobs that run before it. *)
Lemma sides_by_rank {t A k C} : valid t (A ++ k :: C) -> no_violation t (A ++ k :: C) ->
  let s := t + total A in
  (forall j, In j (A ++ [k]) -> prefix k s j = higher j k /\ suffix k s j = false) /\
  (forall j, In j (k :: C) -> prefix k s j = false /\ suffix k s j = higher j k).
Proof.
  intros V Fine s. destruct (valid_around V) as (VA & Vk & VC).
  pose proof (valid_start_time V). pose proof (total_nonnegative VA).
  unfold prefix, suffix. split; intros j Hj; destruct (higher j k) eqn:High; auto.
  - apply in_app_or in Hj as [Hj|[<-|[]]]; [|now rewrite higher_irreflexive in High].
    destruct (job_before V Fine j Hj) as (x & X & Above). pose proof (valid_member VA Hj) as Vj.
    apply higher_iff in High. rewrite (longer_only_gains Vj Vk x s); auto; [lra|].
    destruct Vj. unfold s. lra.
  - destruct Hj as [<-|Hj]; [now rewrite higher_irreflexive in High|].
    destruct (job_after V Fine j Hj) as (x & X & Above). apply higher_iff in High.
    destruct (above s j k) eqn:Below; auto. destruct (above_asymmetric _ _ _ Above).
    apply (longer_only_gains (valid_member VC Hj) Vk s); auto; unfold s; lra.
Qed.

Section Potential.
  Context {t J X} (V : valid t J) (Potential : potential t J X).

  (* The stretch Y runs after B and before D. The tests f and g take all of Y, but f takes nothing
     of B, and g nothing of D. *)
  Definition fenced (f g : job -> bool) B Y D : Prop :=
    X = B ++ Y ++ D /\ (forall j, In j B -> f j = false) /\
    (forall j, In j Y -> f j = true /\ g j = true) /\ (forall j, In j D -> g j = false).

  Lemma fenced_members {f g B Y D} : fenced f g B Y D ->
    forall j, In j (filter (fun j => f j && g j) J) <-> In j Y.
  Proof.
    intros (E & Before & Within & After) j.
    rewrite filter_In, (proj1 Potential), E, !in_app_iff, andb_true_iff. split; [|auto].
    intros ([H%Before|[H|H%After]] & F & G); auto; congruence.
  Qed.

  Lemma same_members (f g : job -> bool) :
    (forall j, In j (filter f J) <-> In j (filter g J)) -> filter f J = filter g J.
  Proof.
    intros H. apply filter_ext_in. intros j Hj. specialize (H j). rewrite !filter_In in H.
    apply eq_true_iff_eq. tauto.
  Qed.

  (* A cut at the lowest job k keeps one test for each side, and k gives the other. *)
  Lemma fenced_sides {f g B A k C D} : fenced f g B (A ++ k :: C) D ->
    (forall j, In j (A ++ C) -> higher j k) -> let s := t + total (B ++ A) in
    0 <= s /\ fenced f (prefix k s) B A (k :: C ++ D) /\ fenced (suffix k s) g (B ++ A ++ [k]) C D.
  Proof.
    intros (E & Before & Within & After) Lowest s. destruct Potential as [P Fine].
    pose proof (valid_permutation V P) as VX. fold (no_violation t X) in Fine.
    assert (Around : X = (B ++ A) ++ k :: C ++ D) by now rewrite E, <- !app_assoc.
    rewrite Around in VX, Fine. destruct (sides_by_rank VX Fine) as [Left Right].
    fold s in Left, Right. rewrite <- app_assoc in Left.
    split; [exact (valid_start_time (proj2 (valid_app VX)))|].
    split; (split; [now rewrite E, <- !app_assoc|]); (split; [|split]); auto; intros j Hj.
    - split; [apply Within; auto using in_or_app|].
      destruct (Left j) as [-> _]; [|apply Lowest]; auto using in_or_app.
    - now apply Right.
    - now apply Left.
    - split; [|apply Within; auto using in_or_app, in_cons].
      destruct (Right j) as [_ ->]; [|apply Lowest]; auto using in_or_app, in_cons.
  Qed.

  Lemma stretch_allowed n : forall f g B Y D, (length Y < n)%nat -> fenced f g B Y D ->
    all_or suffix J f -> all_or prefix J g -> allowed J (filter (fun j => f j && g j) J) Y.
  Proof.
    induction n as [|n IH]; intros f g B Y D Short Fenced Hf Hg; [lia|].
    pose proof (fenced_members Fenced) as Members. destruct Y as [|first rest].
    { destruct (filter _ J) as [|j]; [constructor | destruct (proj1 (Members j)); now left]. }
    pose proof (valid_permutation V (proj1 Potential)) as VX. rewrite (proj1 Fenced) in VX.
    apply valid_app in VX as [_ [VY _]%valid_app].
    destruct (lowest_exists VY) as (A & k & C & E & Lowest); [easy|]. rewrite E in *.
    destruct (fenced_sides Fenced Lowest) as (Time & Left & Right).
    set (s := t + total (B ++ A)) in *. rewrite app_length in Short. simpl in Short.
    assert (Hk : In k (filter (fun j => f j && g j) J)) by apply Members, in_elt.
    pose proof (proj1 (proj1 (filter_In _ _ _) Hk)) as HkJ.
    apply (allowed_cut J _ k s); auto; [now exists f, g | | |].
    - intros j [Hj|[<-|Hj]]%Members%in_app_or; auto using in_or_app.
    - rewrite filter_filter, (same_members _ (fun j => f j && prefix k s j)).
      { apply (IH _ _ B A (k :: C ++ D)); auto; [lia | right; eauto]. }
      intros j. pose proof (fenced_members Left j) as InLeft. specialize (Members j).
      rewrite !filter_In, in_app_iff, !andb_true_iff in *. tauto.
    - rewrite filter_filter, (same_members _ (fun j => suffix k s j && g j)).
      { apply (IH _ _ (B ++ A ++ [k]) C D); auto; [lia | right; eauto]. }
      intros j. pose proof (fenced_members Right j) as InRight. specialize (Members j).
      rewrite !filter_In, in_app_iff, !andb_true_iff in *. simpl in Members. tauto.
  Qed.

  Lemma potential_allowed : allowed J J X.
  Proof.
    rewrite <- (filter_all (fun _ => true && true) J) at 2 by auto.
    apply (stretch_allowed (S (length X)) (fun _ => true) (fun _ => true) [] X []);
      [lia | | now left ..].
    unfold fenced. now rewrite app_nil_r.
  Qed.
End Potential.

Theorem Allowed_optimum_proof : Allowed_optimum.
Proof.
  intros t J V. split; [intros X; apply (potential_allowed V)|].
  destruct (Some_optimum_is_potential_proof t J V) as (X & Optimal & Potential).
  exists X. split; auto. exact (potential_allowed V Potential).
Qed.

Lemma cut_permutes {t jobs k} s : valid t jobs -> In k jobs ->
  (forall j, In j jobs -> j = k \/ higher j k) ->
  Permutation jobs (filter (prefix k s) jobs ++ k :: filter (suffix k s) jobs).
Proof.
  intros V (A & C & ->)%in_split Lowest.
  pose proof (Permutation_sym (Permutation_middle A C k)) as P.
  destruct (valid_cons (valid_permutation V P)) as (_ & _ & Apart).
  assert (High : forall j, In j (A ++ C) -> higher j k = true).
  { intros j Hj. destruct (Lowest j) as [->|]; auto; [rewrite P; now right|].
    now apply Apart in Hj. }
  rewrite !(filter_permutation _ _ _ P), P. unfold prefix, suffix. cbn [filter].
  rewrite higher_irreflexive. apply Permutation_cons_app.
  rewrite (filter_partition (fun j => above s j k) (A ++ C)) at 1.
  apply Permutation_app; apply Permutation_refl', filter_ext_in; now intros j ->%High.
Qed.

Lemma allowed_permutes {t J jobs X} : valid t J -> allowed J jobs X -> Permutation jobs X.
Proof.
  intros V. induction 1 as [|jobs k s A C (f & g & _ & _ & E) Hk Lowest _ _ PA _ PC]; auto.
  rewrite <- PA, <- PC. apply (@cut_permutes t); auto. rewrite E. now apply valid_filter.
Qed.

Lemma allowed_within {t J jobs X} : valid t J -> allowed J jobs X ->
  valid t X /\ incl X J /\ (length X <= length J)%nat.
Proof.
  intros V Allowed. pose proof (allowed_permutes V Allowed) as P.
  assert (exists f, jobs = filter f J) as [f ->].
  { destruct Allowed as [|jobs k s A C (f & g & _ & _ & E)]; [|eauto].
    exists (fun _ => false). now rewrite filter_none. }
  split; [exact (valid_permutation (valid_filter f V) P) | split].
  - intros j. rewrite <- P. apply incl_filter.
  - rewrite <- P. apply filter_length.
Qed.
