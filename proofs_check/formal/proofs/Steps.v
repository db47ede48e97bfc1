(* Functions that count the times left in a list. A sum or a maximum of two is another, and so is
   the rounded value of an order. *)

From Refueling Require Export Rounding.

Lemma steps_left_cons x steps s :
  steps_left (x :: steps) s = (if Rle_dec s x then 1 else 0) + steps_left steps s.
Proof.
  unfold steps_left. cbn [filter]. destruct (Rle_dec s x); cbn [length]; rewrite ?S_INR; lra.
Qed.

Lemma steps_left_nonnegative steps s : 0 <= steps_left steps s.
Proof. apply pos_INR. Qed.

Lemma steps_left_falls steps a b : a <= b -> steps_left steps b <= steps_left steps a.
Proof. intros L. apply le_INR, filter_length_le. intros x _. reflect. lra. Qed.

Lemma steps_left_app first second s :
  steps_left (first ++ second) s = steps_left first s + steps_left second s.
Proof. unfold steps_left. now rewrite filter_app, app_length, plus_INR. Qed.

Lemma steps_left_shift steps d s :
  steps_left (map (fun x => x - d) steps) s = steps_left steps (s + d).
Proof.
  induction steps as [|x steps IH]; auto. cbn [map]. rewrite !steps_left_cons, IH.
  repeat destruct Rle_dec; lra.
Qed.

(* Steps before t do not matter from t on. *)
Lemma steps_from steps t : exists kept, INR (length kept) = steps_left steps t /\
  forall s, t <= s -> steps_left kept s = steps_left steps s.
Proof.
  exists (filter (fun x => t <=? x) steps). split; auto. intros s L. unfold steps_left.
  rewrite <- filter_weaker; auto. intros x _. reflect. lra.
Qed.

(* Take the latest step out of a list. *)
Lemma latest_step first steps : exists x rest, length rest = length steps /\ forall s,
  s <= x /\ steps_left (first :: steps) s = 1 + steps_left rest s \/
  x < s /\ steps_left (first :: steps) s = 0 /\ steps_left rest s = 0.
Proof.
  destruct (best_by (fun x => x) first steps) as [I Latest].
  set (x := best _ first steps) in *. clearbody x. apply in_split in I as (A & C & E).
  exists x, (A ++ C). split.
  { apply (f_equal (@length R)) in E. rewrite app_length in *. simpl in E. lia. }
  intros s. assert (Same : steps_left (first :: steps) s = steps_left (x :: A ++ C) s).
  { rewrite E, steps_left_app, !steps_left_cons, steps_left_app. lra. }
  rewrite (steps_left_cons x) in Same. destruct (Rle_dec s x); [now left | right].
  enough (steps_left (first :: steps) s = 0) by lra.
  unfold steps_left. rewrite filter_none; auto.
  intros y Hy%Latest. destruct (Rle_dec s y); auto. lra.
Qed.

(* The maximum is taken entry by entry, from the latest steps down. *)
Lemma steps_of_maximum first second : exists steps, forall s,
  steps_left first s <= steps_left steps s /\ steps_left second s <= steps_left steps s /\
  (steps_left steps s = steps_left first s \/ steps_left steps s = steps_left second s).
Proof.
  remember (length first) as n eqn:L. revert first second L.
  assert (None : forall s, steps_left [] s = 0) by auto.
  induction n as [|n IH]; intros [|a first] second L; try discriminate.
  { exists second. intros s. rewrite None. pose proof (steps_left_nonnegative second s). lra. }
  destruct second as [|b second].
  { exists (a :: first). intros s. rewrite None.
    pose proof (steps_left_nonnegative (a :: first) s). lra. }
  destruct (latest_step a first) as (x & first' & L' & Hx).
  destruct (latest_step b second) as (y & second' & _ & Hy).
  destruct (IH first' second') as [steps Maximum]; [simpl in L; lia|].
  exists ((if Rle_dec x y then y else x) :: steps). intros s.
  specialize (Hx s). specialize (Hy s). specialize (Maximum s). rewrite (steps_left_cons _ steps).
  pose proof (steps_left_nonnegative first' s). pose proof (steps_left_nonnegative second' s).
  destruct (Rle_dec x y); [destruct (Rle_dec s y) | destruct (Rle_dec s x)]; lra.
Qed.

Lemma floor_natural x : 0 <= x -> exists m, floor x = INR m.
Proof.
  intros H. pose proof (archimed x). assert (0 < up x)%Z by (apply lt_IZR; lra).
  exists (Z.to_nat (up x - 1)). rewrite INR_IZR_INZ, Z2Nat.id, minus_IZR by lia. reflexivity.
Qed.

Lemma floor_zero : floor 0 = 0.
Proof.
  pose proof (floor_close 0). destruct (floor_natural 0) as [m E]; [lra|].
  pose proof (pos_INR m). lra.
Qed.

(* A job that ends at s + d earns q units if s is at most tank/(qu) - d. *)
Lemma steps_of_job tank d u t : 0 <= tank -> 0 < t + d -> tank = 0 \/ 0 < u ->
  exists steps, forall s, t <= s -> floor (tank / (s + d) / u) = steps_left steps s.
Proof.
  intros W D [->|U].
  { exists []. intros s _. unfold Rdiv. rewrite !Rmult_0_l. apply floor_zero. }
  set (last_start q := tank / (INR q * u) - d).
  assert (Earns : forall s q, t <= s -> s <= last_start (S q) <-> INR (S q) <= tank / (s + d) / u).
  { intros s q L. unfold last_start. assert (Q : 0 < INR (S q)) by (apply lt_0_INR; lia).
    generalize dependent (INR (S q)). intros y Q.
    assert (E : tank / (y * u) - d - s = (tank / (s + d) / u - y) * ((s + d) / y)) by (field; lra).
    assert (0 < (s + d) / y) by positive. split; nra. }
  assert (Capped : forall n, exists steps, forall s m, t <= s ->
            floor (tank / (s + d) / u) = INR m -> steps_left steps s = INR (Nat.min m n)).
  { induction n as [|n [steps IH]]; [exists []; intros; now rewrite Nat.min_0_r|].
    exists (last_start (S n) :: steps). intros s m L E. rewrite steps_left_cons, (IH s m L E).
    pose proof (floor_close (tank / (s + d) / u)) as Close. rewrite E, <- S_INR in Close.
    destruct Rle_dec as [H|H]; rewrite (Earns s n L) in H.
    - assert (S n < S m)%nat by (apply INR_lt; lra). rewrite !Nat.min_r, S_INR by lia. lra.
    - assert (m < S n)%nat by (apply INR_lt; lra). rewrite !Nat.min_l by lia. lra. }
  destruct (floor_natural (tank / (t + d) / u)) as [n En]; [nonnegative|].
  destruct (Capped n) as [steps Steps]. exists steps. intros s L.
  destruct (floor_natural (tank / (s + d) / u)) as [m Em]; [nonnegative|].
  rewrite (Steps s m L Em), Nat.min_l; auto. apply Nat.lt_succ_r, INR_lt.
  rewrite S_INR, <- En, <- Em.
  pose proof (floor_close (tank / (s + d) / u)). pose proof (floor_close (tank / (t + d) / u)).
  enough (tank / (s + d) / u <= tank / (t + d) / u) by lra.
  apply Rmult_le_compat_r; [nonnegative|]. apply Rmult_le_compat_l, Rinv_le_contravar; lra.
Qed.

Lemma steps_of_order u t X : valid t X -> (forall j, In j X -> w j = 0 \/ 0 < u) ->
  exists steps, forall s, t <= s -> units u s X = steps_left steps s.
Proof.
  induction X as [|j X IH]; intros V Unit; [now exists []|].
  pose proof (valid_start_time V). apply valid_cons in V as ([] & V & _).
  destruct IH as [later Later]; auto using in_cons.
  destruct (steps_of_job (w j) (p j) u t) as [own Own]; auto using in_eq; [lra|].
  exists (own ++ map (fun x => x - p j) later). intros s L. cbn [units].
  rewrite steps_left_app, steps_left_shift, Own, Later; lra.
Qed.

Lemma steps_of_best u t first orders :
  (forall X, In X (first :: orders) -> valid t X /\ forall j, In j X -> w j = 0 \/ 0 < u) ->
  exists steps, forall s, t <= s ->
    (exists X, In X (first :: orders) /\ units u s X = steps_left steps s) /\
    forall Y, In Y (first :: orders) -> units u s Y <= steps_left steps s.
Proof.
  revert first. induction orders as [|second orders IH]; intros first Each;
    destruct (steps_of_order u t first) as [own Own]; try now apply Each, in_eq.
  - exists own. intros s L%Own. split; [eauto using in_eq | intros Y [<-|[]]; lra].
  - destruct (IH second) as [others Others]; auto using in_cons.
    destruct (steps_of_maximum own others) as [steps Maximum]. exists steps. intros s L.
    specialize (Own s L). destruct (Others s L) as [(X & HX & E) Below].
    destruct (Maximum s) as (? & ? & Which). split.
    + destruct Which as [-> | ->]; eauto using in_eq, in_cons.
    + intros Y [<-|HY%Below]; lra.
Qed.
