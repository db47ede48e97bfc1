(* The prefixes, the candidates and the allowed orders can be listed, and so counted.

   A prefix of k changes only when a job overtakes k, so the time 0 and the crossing times give all
   of them. *)

From Refueling Require Export Allowed.

Definition prefix_times k J : list R :=
  0 :: map (crossing k) (filter (fun j => higher j k && (0 <=? crossing k j)) J).

Lemma prefix_times_nonnegative k J s : In s (prefix_times k J) -> 0 <= s.
Proof.
  intros [<-|(j & <- & [_ H]%filter_In)%in_map_iff]; [lra|]. revert H. reflect. tauto.
Qed.

Lemma few_prefix_times k J : In k J -> (length (prefix_times k J) <= length J)%nat.
Proof.
  intros Hk. unfold prefix_times. cbn [length]. rewrite map_length.
  rewrite <- (filter_all (fun _ => true) J) at 2 by auto.
  apply (filter_length_lt _ _ _ k); auto. now rewrite higher_irreflexive.
Qed.

(* Go back from s to the last time at which a job joined the prefix. *)
Lemma same_prefix {t J k} s : valid t J -> valid_job k -> 0 <= s ->
  exists x, In x (prefix_times k J) /\ x <= s /\ forall j, In j J -> prefix k x j = prefix k s j.
Proof.
  intros V Vk Time.
  enough (exists x, In x (prefix_times k J) /\ x <= s /\
            forall j, In j J -> prefix k s j = true -> prefix k x j = true) as (x & Hx & L & Keeps).
  { exists x. repeat split; auto. intros j Hj. apply eq_true_iff_eq. split; auto.
    apply prefix_times_nonnegative in Hx. apply prefix_grows; eauto using valid_member. }
  induction J as [|i J IH]; [exists 0; simpl; tauto|].
  apply valid_cons in V as (Vi & V & _). destruct (IH V) as (x & Hx & L & Keeps).
  pose proof (prefix_times_nonnegative _ _ _ Hx) as Early.
  assert (Still : In x (prefix_times k (i :: J))).
  { revert Hx. unfold prefix_times. cbn [filter]. destruct (higher i k && _); simpl; tauto. }
  destruct (prefix k s i) eqn:Joined; [destruct (prefix k x i) eqn:Already|].
  1, 3: exists x; repeat split; auto; intros j [<-|Hj]; auto; congruence.
  apply andb_true_iff in Joined as [High Above]. unfold prefix in Already. rewrite High in Already.
  apply not_true_iff_false in Already. simpl in Already.
  pose proof (overtakes_if_rises Vi Vk x s (conj Early L) Already Above) as Over.
  pose proof (fun y => above_from_crossing Vi Vk y Over) as From.
  assert (x < crossing k i) by (apply Rnot_le_lt; now rewrite <- From).
  exists (crossing k i). split; [|split; [now apply From|]].
  - right. apply in_map, filter_In. split; [now left|]. reflect. split; [easy | lra].
  - intros j [<-|Hj] Hs.
    + apply andb_true_iff. split; auto. apply From; lra.
    + apply (prefix_grows x); eauto using valid_member. lra.
Qed.

Lemma same_sides {t J k} s : valid t J -> In k J -> 0 <= s -> exists x, In x (prefix_times k J) /\
  forall j, In j J -> prefix k x j = prefix k s j /\ suffix k x j = suffix k s j.
Proof.
  intros V Hk Time. destruct (same_prefix s V (valid_member V Hk) Time) as (x & Hx & _ & Same).
  exists x. split; auto. intros j Hj%Same. split; auto. revert Hj. unfold prefix, suffix.
  destruct (higher j k); simpl; congruence.
Qed.

Definition side_tests (side : job -> R -> job -> bool) J : list (job -> bool) :=
  (fun _ => true) :: flat_map (fun k => map (side k) (prefix_times k J)) J.

Definition candidates J : list (list job) :=
  flat_map (fun f => map (fun g => filter (fun j => f j && g j) J) (side_tests prefix J))
           (side_tests suffix J).

Lemma side_test_sound side J f : In f (side_tests side J) -> all_or side J f.
Proof.
  intros [<-|(k & Hk & (s & <- & Hs%prefix_times_nonnegative)%in_map_iff)%in_flat_map];
    [now left | right; eauto].
Qed.

Lemma side_test_complete {t J} side f : valid t J -> side = prefix \/ side = suffix ->
  all_or side J f -> exists g, In g (side_tests side J) /\ forall j, In j J -> g j = f j.
Proof.
  intros V Side [->|(k & s & Hk & Time & ->)]; [eexists; split; [now left | auto]|].
  destruct (same_sides s V Hk Time) as (x & Hx & Same). exists (side k x). split.
  - right. apply in_flat_map. eauto using in_map.
  - destruct Side as [-> | ->]; apply Same.
Qed.

Lemma in_candidates {t J} jobs : valid t J -> In jobs (candidates J) <-> candidate J jobs.
Proof.
  intros V. unfold candidates. rewrite in_flat_map. split.
  - intros (f & Hf & (g & <- & Hg)%in_map_iff). exists f, g. auto using side_test_sound.
  - intros (f & g & Hf & Hg & ->).
    destruct (side_test_complete suffix f V) as (f' & Hf' & F); auto.
    destruct (side_test_complete prefix g V) as (g' & Hg' & G); auto.
    exists f'. split; auto. apply in_map_iff. exists g'. split; auto.
    apply filter_ext_in. intros j Hj. now rewrite F, G.
Qed.

Lemma flat_map_at_most {T U} (f : T -> list U) l n :
  (forall x, In x l -> (length (f x) <= n)%nat) -> (length (flat_map f l) <= length l * n)%nat.
Proof.
  induction l as [|x l IH]; simpl; intros H; auto. rewrite app_length.
  apply Nat.add_le_mono; auto.
Qed.

Lemma few_side_tests side J : (length (side_tests side J) <= length J * length J + 1)%nat.
Proof.
  unfold side_tests. cbn [length]. rewrite Nat.add_1_r. apply le_n_S, flat_map_at_most.
  intros k Hk. rewrite map_length. now apply few_prefix_times.
Qed.

Theorem Set_count_proof : Set_count.
Proof.
  intros t J V n. split.
  - intros k Hk. apply (at_most_listed _ (map (fun s => filter (prefix k s) J) (prefix_times k J))).
    + intros jobs (s & Time & ->). destruct (same_sides s V Hk Time) as (x & Hx & Same).
      apply in_map_iff. exists x. split; auto. apply filter_ext_in, Same.
    + rewrite map_length. now apply few_prefix_times.
  - apply (at_most_listed _ (candidates J)); [intros jobs; apply (in_candidates jobs V)|].
    rewrite Nat.pow_2_r. etransitivity; [apply (flat_map_at_most _ _ (n * n + 1))|].
    + intros f _. rewrite map_length. apply few_side_tests.
    + apply Nat.mul_le_mono_r, few_side_tests.
Qed.

(** * The allowed orders

    We have no excluded middle, so a best order can be chosen only from a list of them all. *)

Definition listed {T} (P : T -> Prop) : Prop := exists l, forall x, In x l <-> P x.

Lemma listed_none {T} (P : T -> Prop) : (forall x, ~ P x) -> listed P.
Proof. intros H. exists []. split; [easy | apply H]. Qed.

Lemma listed_union {T U} (P : T -> U -> Prop) l : (forall a, In a l -> listed (P a)) ->
  listed (fun x => exists a, In a l /\ P a x).
Proof.
  induction l as [|a l IH]; intros Each; [apply listed_none; now intros x (a & [] & _)|].
  destruct (Each a (in_eq a l)) as [first Hfirst], IH as [rest Hrest]; [auto using in_cons|].
  exists (first ++ rest). intros x. rewrite in_app_iff, Hfirst, Hrest. simpl. split.
  - intros [|(b & ? & ?)]; eauto.
  - intros (b & [<-|] & ?); eauto.
Qed.

Lemma listed_joins (P Q : list job -> Prop) k : listed P -> listed Q ->
  listed (fun X => exists A C, X = A ++ k :: C /\ P A /\ Q C).
Proof.
  intros [lefts HP] [rights HQ].
  exists (flat_map (fun A => map (fun C => A ++ k :: C) rights) lefts).
  intros X. rewrite in_flat_map. split.
  - intros (A & HA%HP & (C & <- & HC%HQ)%in_map_iff). eauto.
  - intros (A & C & -> & HA%HP & HC%HQ). exists A. split; auto. apply in_map_iff. eauto.
Qed.

Lemma job_equal_or_not (i j : job) : {i = j} + {i <> j}.
Proof. decide equality; first [apply Req_EM_T | apply Z.eq_dec]. Qed.

Lemma lowest_unique jobs k k' : In k jobs -> In k' jobs ->
  (forall j, In j jobs -> j = k \/ higher j k) -> (forall j, In j jobs -> j = k' \/ higher j k') ->
  k = k'.
Proof.
  intros Hk Hk' Lowest Lowest'. destruct (Lowest k' Hk') as [|H], (Lowest' k Hk) as [|H']; auto.
  pose proof (higher_transitive _ _ _ H H') as Loop. now rewrite higher_irreflexive in Loop.
Qed.

Lemma allowed_listed {t J} jobs : valid t J -> listed (allowed J jobs).
Proof.
  intros V. remember (S (length jobs)) as n eqn:E. assert (Short : (length jobs < n)%nat) by lia.
  clear E. revert jobs Short. induction n as [|n IH]; intros jobs Short; [lia|].
  destruct (list_eq_dec job_equal_or_not jobs []) as [->|Some_job].
  { exists [[]]. split; [intros [<-|[]]; constructor | inversion 1; [now left | easy]]. }
  destruct (in_dec (list_eq_dec job_equal_or_not) jobs (candidates J)) as [Candidate|No];
    rewrite (in_candidates jobs V) in *; [|apply listed_none; now destruct 1].
  assert (valid t jobs /\ incl jobs J) as [Vjobs Within].
  { destruct Candidate as (f & g & _ & _ & ->).
    split; [now apply valid_filter | apply incl_filter]. }
  assert (exists k, In k jobs /\ forall j, In j jobs -> j = k \/ higher j k) as (k & Hk & Lowest).
  { destruct (lowest_exists Vjobs Some_job) as (A & k & C & -> & Lowest). exists k.
    split; [apply in_elt|]. intros j [Hj|[<-|Hj]]%in_app_or; auto using in_or_app. }
  destruct (listed_union (fun s X => exists A C, X = A ++ k :: C /\
    allowed J (filter (prefix k s) jobs) A /\ allowed J (filter (suffix k s) jobs) C)
    (prefix_times k J)) as [all All].
  { intros s _. pose proof (Permutation_length (cut_permutes s Vjobs Hk Lowest)) as L.
    rewrite app_length in L. simpl in L. apply listed_joins; apply IH; lia. }
  exists all. intros X. rewrite All. split.
  - intros (s & Time%prefix_times_nonnegative & A & C & -> & HA & HC).
    now apply (allowed_cut J jobs k s).
  - destruct 1 as [|jobs k' s A C _ Hk' Lowest' Time HA HC]; [easy|].
    destruct (lowest_unique jobs k k' Hk Hk' Lowest Lowest').
    destruct (same_sides s V (Within k Hk) Time) as (x & Hx & Same).
    exists x. split; auto. exists A, C.
    rewrite (filter_ext_in (prefix k x) (prefix k s)), (filter_ext_in (suffix k x) (suffix k s));
      auto; intros j Hj; apply Same, Within, Hj.
Qed.
