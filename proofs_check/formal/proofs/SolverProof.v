(* The proved solver is right: it tries every valid start, and its memory holds only optima. *)

From Coq Require Import FMapPositive Qreals.
From Refueling Require Export Split Solver.
Local Open Scope R_scope.

Definition as_job j : job := Job (number j) (IZR (rate j)) (IZR (tank j)).
Notation jobs := (map as_job).

Lemma total_duration J : total (jobs J) = IZR (duration J).
Proof. induction J as [|j J IH]; simpl; auto. now rewrite plus_IZR, IH. Qed.

Lemma valid_plane j : valid_job (as_job j) <-> (0 < rate j /\ 0 <= tank j)%Z.
Proof. split; intros []; split; simpl in *; auto using lt_IZR, le_IZR, IZR_lt, IZR_le. Qed.

Lemma sort_rising l : StronglySorted (fun x y => fst x <= fst y)%Z (Sorting.sort l).
Proof.
  assert (Sorted : StronglySorted ByKey.leb (Sorting.sort l)).
  { apply Sorting.StronglySorted_sort. intros x y z ?%Z.leb_le ?%Z.leb_le. apply Z.leb_le. lia. }
  induction Sorted as [|x rest _ IH F]; constructor; auto.
  eapply Forall_impl; [|exact F]. intros y. apply Z.leb_le.
Qed.

(** * Every valid start is tried *)

Lemma is_ahead_above s k j : valid_job (as_job k) -> valid_job (as_job j) -> (0 <= s)%Z ->
  (rate k <= rate j)%Z -> above (IZR s) (as_job j) (as_job k) = is_ahead s k j.
Proof.
  intros Vk Vj S Longer. apply eq_true_iff_eq.
  rewrite (above_lead Vj Vk (IZR s) (IZR_le _ _ S)). apply valid_plane in Vk, Vj.
  unfold is_ahead, overtaking.
  set (rise := (tank j * rate k - tank k * rate j)%Z).
  set (offset := (tank k * rate j * rate j - tank j * rate k * rate k)%Z).
  replace (lead _ _ _) with (IZR (rise * s - offset))
    by (subst rise offset; repeat rewrite ?minus_IZR, ?mult_IZR; unfold lead; simpl; ring).
  replace (slope _ _) with (IZR rise) by (subst rise; now rewrite minus_IZR, !mult_IZR).
  assert (Less : forall z, 0 < IZR z <-> (0 < z)%Z) by (split; auto using lt_IZR, IZR_lt).
  assert (Zero : forall z, IZR z = 0 <-> z = 0%Z) by (split; [apply eq_IZR | now intros ->]).
  rewrite !Less, !Zero. simpl position.
  assert (Offset : (- rise * rate k <= offset)%Z).
  { assert (0 <= tank k * rate j * (rate j - rate k))%Z by (apply Z.mul_nonneg_nonneg; lia). lia. }
  clearbody rise offset. clear Less Zero. destruct (Z.ltb_spec 0 rise) as [Rise|Fall].
  - rewrite Z.leb_le. pose proof (Z.mul_div_le (offset + rise - 1) rise Rise).
    pose proof (Z.mul_succ_div_gt (offset + rise - 1) rise Rise). nia.
  - destruct (Z.eqb_spec rise 0), (Z.eqb_spec offset 0), (Z.ltb_spec (number j) (number k));
      simpl; rewrite ?Z.leb_le; nia.
Qed.

Definition overtaken_by s (queue : list (Z * plane)) : list plane :=
  map snd (filter (fun entry => fst entry <=? s)%Z queue).

Lemma scan_complete s queue : StronglySorted (fun x y => fst x <= fst y)%Z queue ->
  (forall time j, In (time, j) queue -> time <= s -> time + rate j <= s)%Z ->
  forall t earliest, (earliest <= s)%Z -> s = (t + duration (overtaken_by s queue))%Z ->
  In s (scan t earliest queue).
Proof.
  unfold overtaken_by. induction queue as [|[time j] queue IH]; simpl.
  - intros _ _ t earliest L E. replace t with s by lia. apply Z.leb_le in L as ->. now left.
  - intros [Rising Least]%sorted_head Free t earliest L.
    destruct (Z.leb_spec time s) as [Now|Later].
    + simpl. intros E. specialize (Free time j (or_introl eq_refl) Now) as Ends.
      destruct (_ && _); [right|]; apply IH; auto; lia.
    + rewrite filter_none by (intros x H%Least; apply Z.leb_gt; simpl in H; lia).
      simpl. intros E. replace t with s by lia. apply Z.leb_le in L as ->.
      apply Z.ltb_lt in Later as ->. now left.
Qed.

Lemma overtaken_ahead s k others :
  duration (overtaken_by s (Sorting.sort (overtakers k others))) =
  duration (filter (is_ahead s k) others).
Proof.
  apply eq_IZR. rewrite <- !total_duration. apply total_permutation, Permutation_map.
  unfold overtaken_by. rewrite <- (filter_permutation _ _ _ (Sorting.Permuted_sort _)).
  induction others as [|j others IH]; simpl; auto. unfold is_ahead at 1.
  destruct (overtaking k j); simpl; auto. destruct (_ <=? s)%Z; simpl; auto.
Qed.

Section One_pivot.
  Context {t k others} (V : valid (IZR t) (jobs (k :: others)))
    (Shortest : forall j, In j others -> (rate k <= rate j)%Z).

  Lemma ranks_agree s j : (0 <= s)%Z -> In j others ->
    above (IZR s) (as_job j) (as_job k) = is_ahead s k j.
  Proof.
    intros S Hj. apply is_ahead_above; auto; apply (valid_member V), in_map; simpl; auto.
  Qed.

  Lemma sides_agree s : (0 <= s)%Z ->
    ahead (IZR s) (as_job k) (jobs others) = jobs (filter (is_ahead s k) others) /\
    behind (IZR s) (as_job k) (jobs others) = jobs (filter (fun j => negb (is_ahead s k j)) others).
  Proof.
    intros S. unfold ahead, behind. rewrite !filter_map.
    split; f_equal; apply filter_ext_in; intros j Hj; now rewrite ranks_agree.
  Qed.

  Lemma valid_start_tried x : valid_start (IZR t) (as_job k) (jobs others) x ->
    exists s, x = IZR s /\ (0 <= s)%Z /\ In s (pivot_starts t k others).
  Proof.
    intros Start. destruct (valid_start_bounds V Start) as [L _], Start as [E Early].
    assert (exists s, x = IZR s) as [s ->].
    { unfold ahead in E. rewrite filter_map, total_duration, <- plus_IZR in E. eauto. }
    apply le_IZR in L. pose proof (le_IZR _ _ (valid_start_time V)) as T.
    exists s. repeat split; [lia|]. destruct (sides_agree s) as [Left _]; [lia|].
    apply scan_complete; auto using sort_rising.
    - intros time j. rewrite <- Sorting.Permuted_sort. intros (i & Hi & Entry)%in_flat_map Now.
      destruct (overtaking k i) eqn:Time; [destruct Entry as [[= -> ->]|[]] | easy].
      assert (Ahead : In (as_job j) (ahead (IZR s) (as_job k) (jobs others))).
      { rewrite Left. apply in_map, filter_In. unfold is_ahead. now rewrite Time, Z.leb_le. }
      assert (Room : (rate j + t <= s)%Z).
      { apply le_IZR. rewrite plus_IZR.
        pose proof (member_within_total (proj1 (valid_sides V (IZR_le _ _ L))) Ahead) as Part.
        fold (jobs others) in *. simpl in Part. lra. }
      apply Early in Ahead. simpl in Ahead.
      rewrite <- minus_IZR, ranks_agree in Ahead by (auto; lia).
      unfold is_ahead in Ahead. rewrite Time in Ahead. apply Z.leb_le in Ahead. lia.
    - apply eq_IZR. now rewrite overtaken_ahead, plus_IZR, <- total_duration, <- Left.
  Qed.
End One_pivot.

(** * The memory holds only optima *)

Definition honest t J found : Prop :=
  Permutation (jobs J) (jobs (schedule found)) /\
  Q2R (worth found) = value (IZR t) (jobs (schedule found)).

Definition solved t J found : Prop :=
  honest t J found /\ optimal (IZR t) (jobs J) (jobs (schedule found)).

Definition sound (known : memory) : Prop :=
  forall key t J found, In (t, J, found) (bucket key known) -> solved t J found.

Lemma recall_sound t J known found :
  sound known -> recall t J known = Some found -> solved t J found.
Proof.
  intros Sound. unfold recall. destruct (find _ _) as [[x found']|] eqn:E; [|easy]. intros [= ->].
  apply find_some in E as [Entry Same]. destruct same_subproblem as [E|]; [|easy].
  simpl in E. subst x. exact (Sound _ _ _ _ Entry).
Qed.

Lemma remember_sound t J found known : sound known -> solved t J found ->
  sound (remember t J found known).
Proof.
  intros Sound Solved key u X other. unfold remember, bucket at 1.
  destruct (Pos.eq_dec key (hash t J)) as [->|Differ].
  - rewrite PositiveMap.gss. intros [[= <- <- <-]|]; eauto.
  - rewrite PositiveMap.gso by auto. apply Sound.
Qed.

(** * The recursion *)

Definition rising : list plane -> Prop := StronglySorted (fun k j => rate k <= rate j)%Z.

Definition search_right depth : Prop := forall t J known,
  (length J <= depth)%nat -> valid (IZR t) (jobs J) -> rising J -> sound known ->
  solved t J (fst (search depth t J known)) /\ sound (snd (search depth t J known)).

Section One_call.
  Context {depth t k others} (IH : search_right depth) (Depth : (length others <= depth)%nat)
    (V : valid (IZR t) (jobs (k :: others))) (Rising : rising others).
  Local Notation try_start := (try_start (search depth) t k others).

  (* The answer is no worse than some join of optimal sides for the start s. *)
  Definition covers s found : Prop :=
    let first := filter (is_ahead s k) others in
    exists A C, optimal (IZR t) (jobs first) A /\
      optimal (IZR t + total (jobs first) + IZR (rate k))
        (jobs (filter (fun j => negb (is_ahead s k j)) others)) C /\
      value (IZR t) (A ++ as_job k :: C) <= Q2R (worth found).

  Lemma covers_better s old found :
    covers s old -> Q2R (worth old) <= Q2R (worth found) -> covers s found.
  Proof. intros (A & C & OA & OC & L) L'. exists A, C. split; [|split]; auto. lra. Qed.

  Lemma try_start_result so_far known s : sound known -> exists found known',
    sound known' /\ honest t (k :: others) found /\ covers s found /\
    try_start (so_far, known) s = (Some match so_far with
      | Some old => if Qle_bool (worth found) (worth old) then old else found
      | None => found end, known').
  Proof.
    intros Sound. unfold Solver.try_start, covers.
    pose proof (Permutation_map as_job (filter_partition (is_ahead s k) others)) as P.
    set (first := filter _ others) in *. set (last := filter (fun j => negb _) others) in *.
    set (finish := (t + duration first + rate k)%Z).
    assert (Finish : IZR t + total (jobs first) + IZR (rate k) = IZR finish)
      by (unfold finish; now rewrite !plus_IZR, total_duration).
    rewrite map_app in P. apply (Permutation_cons_app _ _ (as_job k)) in P.
    destruct (valid_around (valid_permutation V P)) as (Vfirst & [Rate _] & Vlast).
    simpl in Rate, Vlast. rewrite Finish in Vlast |- *.
    destruct (IH t first known) as [[[PA EA] OA] Sound']; auto;
      [now rewrite <- Depth; apply filter_length | now apply filter_sorted |].
    destruct (search depth t first known) as [before known'].
    destruct (IH finish last known') as [[[PC EC] OC] Sound'']; auto;
      [now rewrite <- Depth; apply filter_length | now apply filter_sorted |].
    destruct (search depth finish last known') as [after known'']. simpl fst in *.
    set (found := Answer _ _). exists found, known''.
    assert (Value : Q2R (worth found) =
      value (IZR t) (jobs (schedule before) ++ as_job k :: jobs (schedule after))).
    { simpl worth. rewrite value_app, <- (total_permutation _ _ PA), !Q2R_plus, EA, EC.
      simpl value. rewrite Finish. unfold Q2R. simpl. rewrite Z2Pos.id; [lra|]. apply lt_IZR.
      pose proof (total_nonnegative Vfirst). pose proof (valid_start_time V). lra. }
    split; [auto | split; [|split]].
    - unfold honest. simpl schedule. rewrite map_app. split; auto. simpl. now rewrite <- PA, <- PC.
    - do 2 eexists. split; [exact OA | split; [exact OC | lra]].
    - now destruct so_far.
  Qed.

  Lemma try_all starts known : sound known ->
    let (best, known') := fold_left try_start starts (None, known) in
    sound known' /\ match best with
      | Some found => honest t (k :: others) found /\ forall s, In s starts -> covers s found
      | None => starts = [] end.
  Proof.
    intros Sound. induction starts as [|s starts Earlier] using rev_ind; [easy|].
    rewrite fold_left_app. destruct (fold_left _ starts _) as [so_far known'].
    destruct Earlier as [Sound' Earlier]. cbn [fold_left].
    destruct (try_start_result so_far known' s Sound') as (found & known'' & ? & ? & ? & ->).
    split; auto. destruct so_far as [old|]; [destruct Earlier | subst; simpl; intuition congruence].
    destruct (Qle_bool _ _) eqn:Test; (split; [auto|]); intros x [Hx|[<-|[]]]%in_app_or; auto.
    - apply (covers_better _ found); auto. now apply Qle_Rle, QArith_base.Qle_bool_iff.
    - apply (covers_better _ old); auto. apply Rnot_lt_le. intros L%Rlt_le%Rle_Qle.
      apply QArith_base.Qle_bool_iff in L. congruence.
  Qed.
End One_call.

Lemma no_jobs_solved t : solved t [] no_jobs.
Proof. split; [split; auto; unfold Q2R; simpl; lra | apply optimal_nil]. Qed.

Lemma search_is_right depth : search_right depth.
Proof.
  induction depth as [|depth IH]; intros t [|k others] known L V Rising Sound;
    try (split; [apply no_jobs_solved | exact Sound]); [easy|].
  cbn [search]. destruct (recall _ _ _) eqn:Recall; [eauto using recall_sound|].
  apply sorted_head in Rising as [Rising Shortest]. apply le_S_n in L.
  pose proof (try_all IH L V Rising (pivot_starts t k others) known Sound) as Tried.
  destruct (fold_left _ _ _) as [best known'], Tried as [Sound' Tried]. cbn [fst snd].
  set (found := match best with Some found => found | None => no_jobs end).
  enough (solved t (k :: others) found) by auto using remember_sound.
  destruct (split_optimal V) as (x & Start & Join).
  { apply (shortest_never_overtakes V). intros j (i & <- & Hi)%in_map_iff.
    now apply IZR_le, Shortest. }
  destruct (valid_start_tried V Shortest x Start) as (s & -> & S & Hs), Start as [E _].
  destruct (sides_agree V Shortest s S) as [Left Right]. fold (jobs others) in *.
  rewrite Left in *. rewrite Right in Join.
  destruct best; [destruct Tried as [Honest Covers] | now rewrite Tried in Hs].
  destruct (Covers s Hs) as (A & C & OA & OC & Value). rewrite <- E in OC. split; auto.
  destruct Honest as [P Worth]. apply (optimal_no_worse (Join A C OA OC) P). simpl in found.
  subst found. lra.
Qed.

Lemma planes_fleet pairs : forall first, fleet first pairs = jobs (planes first pairs).
Proof. induction pairs as [|[] pairs IH]; intros first; simpl; now rewrite ?IH. Qed.

Lemma fleet_positions pairs : forall first, NoDup (map position (fleet first pairs)) /\
  forall n, In n (map position (fleet first pairs)) -> (first <= n)%Z.
Proof.
  induction pairs as [|[] pairs IH]; intros first; simpl; [split; [constructor | easy]|].
  destruct (IH (first + 1)%Z) as [N Above]. split.
  - constructor; auto. intros H%Above. lia.
  - intros n [|H%Above]; lia.
Qed.

Lemma valid_test t pairs : valid (IZR t) (fleet 0 pairs) <->
  ((0 <=? t) && forallb (fun j => (0 <? rate j) && (0 <=? tank j)) (planes 0 pairs))%Z = true.
Proof.
  destruct (fleet_positions pairs 0) as [N _]. unfold valid. fold valid_job.
  rewrite planes_fleet in *. rewrite andb_true_iff, forallb_forall, Forall_map, Forall_forall.
  setoid_rewrite andb_true_iff. setoid_rewrite Z.leb_le. setoid_rewrite Z.ltb_lt.
  setoid_rewrite <- valid_plane. pose proof (le_IZR 0 t). pose proof (IZR_le 0 t). tauto.
Qed.

Lemma by_rate_sorts J : Permutation J (by_rate J) /\ rising (by_rate J).
Proof.
  unfold by_rate. set (keyed := map _ J). split.
  - rewrite <- Sorting.Permuted_sort. unfold keyed. now rewrite map_map, map_id.
  - assert (Keys : forall x, In x (Sorting.sort keyed) -> fst x = rate (snd x)).
    { intros x. rewrite <- Sorting.Permuted_sort. now intros (j & <- & _)%in_map_iff. }
    induction (sort_rising keyed) as [|x l _ IH F]; constructor; [apply IH; auto using in_cons|].
    apply Forall_map. rewrite Forall_forall in *. intros y Hy. rewrite <- !Keys; simpl; auto.
Qed.

Definition Proved_solver_proof : Proved_solver.
Proof.
  exists solve. intros t pairs. unfold solve. pose proof (valid_test t pairs) as Test.
  destruct (_ && _); [|now rewrite Test]. pose proof (proj2 Test eq_refl) as V.
  rewrite planes_fleet in *. set (J := planes 0 pairs) in *.
  destruct (by_rate_sorts J) as [P Rising].
  destruct (search_is_right (length J) t (by_rate J) (PositiveMap.empty _))
    as [[_ Optimal] _]; auto.
  - now rewrite <- P.
  - apply (valid_permutation V). now rewrite <- P.
  - intros key u X found. unfold bucket. now rewrite PositiveMap.gempty.
  - eexists. split; [|eapply optimal_permutation; [|exact Optimal]]; [now rewrite map_map|].
    now rewrite <- P.
Defined.
