(* The ranking is a strict order at each time, and a pair changes places at most once. *)

From Refueling Require Export Schedules.

(* The order by falling w/p and then position, which settles ties of φ. *)
Definition wins_tie i j : Prop :=
  w j / p j < w i / p i \/ w j / p j = w i / p i /\ (position i < position j)%Z.

Lemma above_iff t i j : above t i j <-> phi j t < phi i t \/ phi j t = phi i t /\ wins_tie i j.
Proof. unfold above, wins_tie. now reflect. Qed.

Lemma wins_tie_transitive i j k : wins_tie i j -> wins_tie j k -> wins_tie i k.
Proof. intros [|[]] [|[]]; try (left; lra). right. split; [lra | lia]. Qed.

Lemma wins_tie_irreflexive i : ~ wins_tie i i.
Proof. intros [|[]]; [lra | lia]. Qed.

Lemma above_transitive t i j k : above t i j -> above t j k -> above t i k.
Proof.
  rewrite !above_iff. intros [|[]] [|[]]; try (left; lra).
  right. split; [lra | eauto using wins_tie_transitive].
Qed.

Lemma above_asymmetric t i j : above t i j -> above t j i -> False.
Proof.
  intros H H'. destruct (proj1 (above_iff t i i)) as [|[_ W]]; [|lra|].
  - eauto using above_transitive.
  - now apply wins_tie_irreflexive in W.
Qed.

Lemma above_total t i j : position i <> position j -> ~ above t j i -> above t i j.
Proof.
  rewrite !above_iff. unfold wins_tie. intros N%Z.lt_gt_cases.
  destruct (Rtotal_order (phi j t) (phi i t)) as [|[|]],
    (Rtotal_order (w j / p j) (w i / p i)) as [|[|]]; intuition auto; exfalso; auto.
Qed.

Lemma above_past t i j k : above t i j -> ~ above t k j -> above t i k.
Proof.
  rewrite !above_iff. unfold wins_tie. intros H N.
  destruct (Rtotal_order (phi j t) (phi k t)) as [|[Tie|]]; [tauto | | left; lra].
  destruct (Rtotal_order (w j / p j) (w k / p k)) as [|[Tie'|]]; [tauto | |].
  - rewrite <- Tie, <- Tie' in *.
    destruct (Z.lt_ge_cases (position k) (position j)); [tauto | intuition lia].
  - rewrite <- Tie. destruct H as [|[? [|[]]]]; auto; right; split; auto; left; lra.
Qed.

(* φ_i - φ_j and w_i/p_i - w_j/p_j, with their denominators cleared. The lead is a line. *)
Definition lead i j t : R := w i * p j * (p j + t) - w j * p i * (p i + t).
Definition slope i j : R := w i * p j - w j * p i.

Lemma lead_line i j x y : lead i j y = lead i j x + slope i j * (y - x).
Proof. unfold lead, slope. ring. Qed.

Lemma lead_opposite i j t : lead j i t = - lead i j t.
Proof. unfold lead. ring. Qed.

Lemma same_sign x y d factor : 0 < factor -> d = (y - x) * factor ->
  (x < y <-> 0 < d) /\ (x = y <-> d = 0) /\ (y < x <-> d < 0).
Proof. intros F ->. repeat split; nra. Qed.

Section Two_jobs.
  Context {i j : job} (Vi : valid_job i) (Vj : valid_job j).

  Lemma phi_lead t : 0 <= t -> (phi j t < phi i t <-> 0 < lead i j t) /\
    (phi j t = phi i t <-> lead i j t = 0) /\ (phi i t < phi j t <-> lead i j t < 0).
  Proof.
    intros T. destruct Vi, Vj. apply (same_sign _ _ _ (p i * p j * (p i + t) * (p j + t))).
    - positive.
    - unfold phi, lead. field. lra.
  Qed.

  Lemma ratio_slope : (w j / p j < w i / p i <-> 0 < slope i j) /\
    (w j / p j = w i / p i <-> slope i j = 0) /\ (w i / p i < w j / p j <-> slope i j < 0).
  Proof.
    destruct Vi, Vj. apply (same_sign _ _ _ (p i * p j)); [positive | unfold slope; field; lra].
  Qed.

  Lemma above_lead t : 0 <= t -> above t i j <-> 0 < lead i j t \/
    lead i j t = 0 /\ (0 < slope i j \/ slope i j = 0 /\ (position i < position j)%Z).
  Proof.
    intros T. rewrite above_iff. unfold wins_tie.
    now destruct (phi_lead t T) as (-> & -> & _), ratio_slope as (-> & -> & _).
  Qed.

  (* A job that ranks above another still does wherever its lead is no smaller. *)
  Lemma above_more x y : 0 <= x -> 0 <= y -> 0 <= slope i j * (y - x) ->
    above x i j -> above y i j.
  Proof.
    intros X Y L. rewrite !above_lead, (lead_line i j x y) by auto.
    intros [|[]]; [left; lra|]. destruct L; [left | right; split; auto]; lra.
  Qed.

  Lemma above_between a x b : 0 <= a -> a <= x <= b -> above a i j -> above b i j -> above x i j.
  Proof.
    intros A X Ha Hb. destruct (Rle_dec 0 (slope i j)).
    - apply (above_more a); auto; nra.
    - apply (above_more b); auto; nra.
  Qed.

  Lemma longer_only_gains x y : p j <= p i -> 0 <= x <= y -> above x i j -> above y i j.
  Proof.
    intros L X H. apply (above_more x); auto; try lra.
    assert (0 <= lead i j x) by (apply above_lead in H; lra).
    assert (E : slope i j * (p j + x) = lead i j x + w j * p i * (p i - p j))
      by (unfold lead, slope; ring).
    destruct Vi, Vj. assert (0 <= w j * p i * (p i - p j)) by nonnegative.
    apply Rmult_le_pos; nra.
  Qed.

  Lemma overtakes_iff : overtakes i j <-> lead i j 0 < 0 /\ 0 < slope i j.
  Proof.
    unfold overtakes. reflect.
    now destruct (phi_lead 0 (Rle_refl 0)) as (_ & _ & ->), ratio_slope as (-> & _).
  Qed.

  Lemma lead_crossing x : 0 < slope i j -> lead i j x = slope i j * (x - crossing j i).
  Proof. unfold lead, slope, crossing. intros H. field. lra. Qed.

  Lemma above_from_crossing x : overtakes i j -> 0 <= x -> above x i j <-> crossing j i <= x.
  Proof.
    intros [_ H]%overtakes_iff X. rewrite above_lead, lead_crossing by auto. split.
    - intros [|[]]; nra.
    - intros [| ->]; [left; nra | right; split; [ring | auto]].
  Qed.

  Lemma overtakes_if_rises x y : 0 <= x <= y -> ~ above x i j -> above y i j -> overtakes i j.
  Proof.
    intros X N H. assert (0 < slope i j).
    { apply Rnot_le_lt. intros L. apply N, (above_more y); auto; nra. }
    apply overtakes_iff. split; auto. apply Rnot_le_lt. intros L.
    apply N, (above_more 0); try nra. apply above_lead; [lra|]. destruct L; auto.
  Qed.

  (* Curves that meet twice are the same curve. *)
  Lemma tied_twice x y : 0 <= x < y -> phi j x = phi i x -> phi j y = phi i y ->
    identical i j \/ w i = 0 /\ w j = 0.
  Proof.
    intros X Hx%phi_lead Hy%phi_lead; try lra. rewrite (lead_line i j x y) in Hy.
    assert (Flat : slope i j = 0) by nra. unfold lead, slope, identical in *. destruct Vi, Vj.
    assert (E : w j * p i = w i * p j) by lra. rewrite E in Hx.
    destruct (Req_dec (w i) 0) as [Empty|Full]; [right; rewrite Empty in E; split; nra | left].
    assert (0 < w i * p j) by positive. assert (Same : p i = p j) by nra.
    rewrite Same in E. split; nra.
  Qed.
End Two_jobs.

Lemma phi_nonnegative j t : valid_job j -> 0 <= t -> 0 <= phi j t.
Proof. intros [] T. unfold phi. nonnegative. Qed.

Lemma phi_positive j t : valid_job j -> 0 <= t -> 0 < w j -> 0 < phi j t.
Proof. intros [] T W. unfold phi. positive. Qed.

Lemma phi_empty j t : w j = 0 -> phi j t = 0.
Proof. unfold phi. intros ->. lra. Qed.

Lemma phi_identical i j t : identical i j -> phi i t = phi j t.
Proof. unfold phi. now intros [-> ->]. Qed.

(* Some job of a fleet ranks above all the others. *)
Lemma top_is_alpha t first rest : valid t (first :: rest) ->
  let alpha := best (above t) first rest in
  let others := filter (fun j => negb (position j =? position alpha)%Z) (first :: rest) in
  Permutation (first :: rest) (alpha :: others) /\ is_alpha t alpha others.
Proof.
  intros V alpha others.
  destruct (best_spec (above t)) with (first := first) (rest := rest) as [I Top].
  { intros x y H. apply not_true_is_false. exact (above_asymmetric t x y H). }
  { apply above_transitive. }
  fold alpha in I, Top. assert (P : Permutation (first :: rest) (alpha :: others)).
  { subst others. apply in_split in I as (A & C & E). rewrite E in *.
    pose proof (Permutation_sym (Permutation_middle A C alpha)) as P.
    destruct (valid_cons (valid_permutation V P)) as (_ & _ & Apart).
    rewrite (filter_permutation _ _ _ P). simpl. rewrite Z.eqb_refl, filter_all; auto.
    intros j Hj. now apply negb_true_iff, Z.eqb_neq, Apart. }
  split; auto. split; [exact (valid_permutation V P)|].
  intros j [Hj N%negb_true_iff%Z.eqb_neq]%filter_In. apply above_total; auto.
  now rewrite (Top j Hj).
Qed.
