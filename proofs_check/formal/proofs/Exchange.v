(* Lemma 1, Theorem 1, Corollary 1 and the chord bound: what rearranging or shifting jobs gains. *)

From Refueling Require Export Ranking.

(* Jobs outside a rearranged stretch keep their times. *)
Lemma gain_inside t A B B' C : Permutation B B' ->
  value t (A ++ B' ++ C) - value t (A ++ B ++ C) = value (t + total A) B' - value (t + total A) B.
Proof. intros P. rewrite !value_app, (total_permutation _ _ P). ring. Qed.

Lemma neighbours_gain t A i j C : valid t (A ++ i :: j :: C) ->
  exists factor, 0 < factor /\ value t (A ++ i :: j :: C) - value t (A ++ j :: i :: C) =
    (phi i (t + total A) - phi j (t + total A)) * factor.
Proof.
  intros [_ V]%valid_app. pose proof (gain_inside t A [j; i] [i; j] C (perm_swap _ _ _)) as G.
  simpl in G. rewrite G. set (s := t + total A) in *. pose proof (valid_start_time V).
  destruct (valid_member (j := i) V), (valid_member (j := j) V); simpl; auto.
  exists (p i * p j / (p i + p j + s)). split; [positive | unfold phi; field; lra].
Qed.

Theorem Lemma_1_proof : Lemma_1.
Proof. intros t A i j C (factor & F & E)%neighbours_gain. split; nra. Qed.

(* A bound on 1/C for every job of a stretch is a bound on its value. *)
Lemma average_of_starts share B : forall a b c, valid 0 B ->
  (forall e, 0 < e <= total B -> 1 / (c + e) <= share / (a + e) + (1 - share) / (b + e)) ->
  value c B <= share * value a B + (1 - share) * value b B.
Proof.
  induction B as [|j B IH]; simpl; intros a b c V H; [lra|].
  apply valid_cons in V as ([P W] & V & _). pose proof (total_nonnegative V).
  assert (First : w j * (1 / (c + p j)) <= w j * (share / (a + p j) + (1 - share) / (b + p j)))
    by (apply Rmult_le_compat_l, H; lra).
  enough (value (c + p j) B <= share * value (a + p j) B + (1 - share) * value (b + p j) B) by lra.
  apply IH; auto. intros e E. rewrite !Rplus_assoc. apply H. lra.
Qed.

Lemma le_by x y d : y - x = d -> 0 <= d -> x <= y.
Proof. lra. Qed.

Theorem Chord_bound_proof : Chord_bound.
Proof.
  intros a t b J at_a at_b V T AB Bounds X P. pose proof (valid_start_time V).
  destruct (Bounds X P) as [Ha Hb]. eapply Rle_trans.
  - apply (average_of_starts ((b - t) / (b - a)) X a b t).
    + apply (valid_from _ (valid_permutation V P)). lra.
    + intros e E. apply (le_by _ _ ((b - t) * (t - a) / ((a + e) * (b + e) * (t + e)))).
      * field. lra.
      * nonnegative.
  - apply (le_by _ _ (((b - t) * (at_a - value a X) + (t - a) * (at_b - value b X)) / (b - a))).
    + field. lra.
    + apply Rmult_le_pos; [apply Rplus_le_le_0_compat|]; nonnegative.
Qed.

Lemma one_beats_average share x y v : 0 <= share -> 0 <= 1 - share ->
  v < share * x + (1 - share) * y -> v < x \/ v < y.
Proof. intros. destruct (Rlt_dec v x); [left | right]; nra. Qed.

Lemma both_gains {gain x y before after} :
  0 < gain -> x <= y -> after - before = gain + (y - x) -> before < after.
Proof. lra. Qed.

(* Theorem 1. An average of two moves loses nothing on any job of B, and gains on i and j. *)
Section Three_moves.
  Context (t : R) (j i : job) (B : list job) (V : valid t B) (Vi : valid_job i) (Vj : valid_job j).
  Let L := total B.
  Let u := t + L.
  Let finish := u + p i + p j.
  Context (Early : phi i t >= phi j t) (Late : phi i u >= phi j u)
          (Strict : phi i t > phi j t \/ phi i u > phi j u).

  Let T : 0 <= t := valid_start_time V.
  Let Length : 0 <= L := total_nonnegative V.
  Let V0 : valid 0 B := valid_from 0 V (Rle_refl 0).

  Lemma leader_has_fuel : 0 < w i.
  Proof.
    destruct Vi as [_ [|Empty]]; auto. rewrite !(phi_empty i) in Strict by auto.
    pose proof (phi_nonnegative j t Vj T). assert (0 <= phi j u); [|lra].
    apply phi_nonnegative; auto. unfold u. lra.
  Qed.

  Lemma room_if_one_tie : phi i t = phi j t \/ phi i u = phi j u -> 0 < L /\ p i <> p j.
  Proof.
    intros Tie. assert (U : 0 <= u) by (unfold u; lra).
    destruct (phi_lead Vi Vj t T) as (? & ? & _), (phi_lead Vi Vj u U) as (? & ? & _), Vi.
    assert (Leads : lead i j t = 0 /\ 0 < lead i j u \/ lead i j u = 0 /\ 0 < lead i j t)
      by (destruct Tie, Strict; try lra; intuition).
    split.
    - destruct Length as [|E]; auto. replace u with t in * by (unfold u; lra). lra.
    - intros Same. assert (E : forall x, lead i j x = (w i - w j) * (p i * (p i + x)))
        by (intros; unfold lead; rewrite <- Same; ring).
      rewrite !E in Leads. assert (0 < p i * (p i + t)) by positive.
      assert (0 < p i * (p i + u)) by positive.
      destruct (Req_dec (w i - w j) 0) as [Zero|]; [rewrite Zero in *; lra|].
      destruct Leads as [[[]%Rmult_integral _]|[[]%Rmult_integral _]]; lra.
  Qed.

  Lemma longer_leader : p j <= p i ->
    value t (j :: B ++ [i]) < value t (i :: B ++ [j]) \/
    value t (j :: B ++ [i]) < value t (B ++ [i; j]).
  Proof.
    intros Longer. pose proof (phi_positive i t Vi T leader_has_fuel).
    pose proof room_if_one_tie as Room. destruct Vi, Vj.
    set (share := p j * (u + p i) / (p i * (u + p j))).
    set (by_lead := p j * (L + p i) / finish).
    set (by_room := phi i t * p i * p j * L * (p i - p j) / (finish * (u + p j) * (u + p i))).
    assert (Pair : 0 < (phi i t - phi j t) * by_lead + by_room).
    { subst by_lead by_room finish u. destruct Early as [|Tie].
      - apply Rplus_lt_le_0_compat; [positive | nonnegative].
      - destruct Room; auto. apply Rplus_le_lt_0_compat; [nonnegative | positive]. }
    assert (Between : value (t + p j) B <= share * value (t + p i) B + (1 - share) * value t B).
    { apply average_of_starts; auto. fold L. intros e E. subst share u.
      apply (le_by _ _ (p j * (p i - p j) * (L - e) /
                        ((t + L + p j) * (t + e) * (t + p i + e) * (t + p j + e)))).
      - field. lra.
      - nonnegative. }
    apply (one_beats_average share).
    - subst share u. nonnegative.
    - apply (le_by _ _ (u * (p i - p j) / (p i * (u + p j)))); subst share u;
        [field; lra | nonnegative].
    - apply (both_gains Pair Between). simpl. rewrite !value_app. fold L. simpl.
      subst by_lead by_room share finish u. unfold phi. field. lra.
  Qed.

  Lemma shorter_leader : p i < p j ->
    value t (j :: B ++ [i]) < value t (i :: j :: B) \/
    value t (j :: B ++ [i]) < value t (i :: B ++ [j]).
  Proof.
    intros Shorter. assert (U : 0 <= u) by (unfold u; lra).
    pose proof (phi_positive i u Vi U leader_has_fuel). pose proof (phi_nonnegative j u Vj U).
    pose proof room_if_one_tie as Room. destruct Vi, Vj.
    set (share := (p j - p i) * finish / (p j * (u + p j))).
    set (by_lead := p i * (p i + u) * (L + p j) / ((t + p i) * finish)).
    set (by_room := phi j u * p i * p j * L * (p j - p i) /
                    ((t + p i) * (t + p j) * (t + p i + p j))).
    assert (Pair : 0 < (phi i u - phi j u) * by_lead + by_room).
    { subst by_lead by_room finish. destruct Late as [|Tie].
      - apply Rplus_lt_le_0_compat; [positive | nonnegative].
      - destruct Room; auto. apply Rplus_le_lt_0_compat; [nonnegative | positive]. }
    assert (Between : value (t + p j) B <=
                      share * value (t + p i + p j) B + (1 - share) * value (t + p i) B).
    { apply average_of_starts; auto. fold L. intros e E. subst share finish u.
      apply (le_by _ _ (p i * (p j - p i) * (L - e) /
                        ((t + L + p j) * (t + p i + p j + e) * (t + p i + e) * (t + p j + e)))).
      - field. lra.
      - nonnegative. }
    apply (one_beats_average share).
    - subst share finish. nonnegative.
    - apply (le_by _ _ (p i * (u + p i) / (p j * (u + p j)))); subst share finish;
        [field; lra | nonnegative].
    - apply (both_gains Pair Between). simpl. rewrite !value_app. fold L. simpl.
      subst by_lead by_room share finish u. unfold phi. field. lra.
  Qed.
End Three_moves.

Lemma moves_permute (j i : job) B moved :
  In moved [i :: B ++ [j]; B ++ [i; j]; i :: j :: B] -> Permutation (j :: B ++ [i]) moved.
Proof.
  intros [<-|[<-|[<-|[]]]]; rewrite !(Permutation_app_comm B); apply perm_swap.
Qed.

Lemma stretch (j i : job) B C : j :: B ++ i :: C = (j :: B ++ [i]) ++ C.
Proof. simpl. now rewrite <- app_assoc. Qed.

Lemma valid_pair {t A j B i C} : valid t (A ++ j :: B ++ i :: C) ->
  valid (t + total A) B /\ valid_job j /\ valid_job i /\ position i <> position j.
Proof.
  intros [_ (Vj & (VB & Vi & _)%valid_around & Apart)%valid_cons]%valid_app.
  auto using in_elt.
Qed.

Theorem Theorem_1_with_ties_proof : Theorem_1_with_ties.
Proof.
  intros t A j B i C (VB & Vj & Vi & _)%valid_pair a b Early Late Strict.
  assert (exists moved, In moved [i :: B ++ [j]; B ++ [i; j]; i :: j :: B] /\
            value a (j :: B ++ [i]) < value a moved) as (moved & Move & Better).
  { destruct (Rle_lt_dec (p j) (p i)).
    - destruct (longer_leader a j i B); auto; eexists; (split; [|eassumption]); simpl; auto.
    - destruct (shorter_leader a j i B); auto; eexists; (split; [|eassumption]); simpl; auto. }
  exists moved. split; auto. rewrite stretch.
  pose proof (gain_inside t A _ _ C (moves_permute _ _ _ _ Move)) as G. fold a in G. lra.
Qed.

Theorem Theorem_1_proof : Theorem_1.
Proof.
  intros i j a b Leads t A B C V Ha Hb. destruct (valid_pair V) as [L%total_nonnegative _].
  apply Theorem_1_with_ties_proof; auto; left; apply Leads; lra.
Qed.

Theorem Corollary_1_proof : Corollary_1.
Proof.
  intros i j V. destruct (valid_pair (A := []) (B := []) V) as (_ & Vi & Vj & Apart).
  split; [|split].
  - intros Nij Nji x X. destruct (above x i j) eqn:Now, (above 0 i j) eqn:First; auto; exfalso.
    + apply Nij, (overtakes_if_rises Vi Vj 0 x); [lra | now rewrite First | auto].
    + apply Nji, (overtakes_if_rises Vj Vi 0 x); [lra | exact (above_asymmetric _ _ _ First) |].
      apply above_total; auto. now rewrite Now.
  - intros Differ Leads a b A. apply Theorem_1_proof. intros x X.
    assert (Lead : forall y, 0 <= y -> 0 <= lead i j y).
    { intros y Y. apply Rnot_lt_le. intros H%phi_lead; auto. apply Leads in Y. lra. }
    destruct (Leads x) as [|Tie]; [lra | auto | exfalso].
    assert (Zero : lead i j x = 0) by (apply phi_lead; auto; lra).
    destruct (tied_twice Vi Vj 0 x) as [[]|[]]; auto; try lra. apply phi_lead; auto; [lra|].
    pose proof (Lead 0). pose proof (Lead (2 * x)). unfold lead in *. lra.
  - intros Over star. pose proof Over as [First Slope]%overtakes_iff; auto.
    pose proof (fun x => lead_crossing x Slope) as Line. fold star in Line.
    assert (Star : 0 < star) by (rewrite Line in First; nra).
    assert (Longer : p i < p j).
    { apply Rnot_le_lt. intros L. apply (above_asymmetric star i j).
      - apply (longer_only_gains Vi Vj 0); try lra.
        apply above_lead; auto; [lra|]. rewrite lead_opposite. lra.
      - apply above_from_crossing; auto; fold star; lra. }
    repeat apply conj; auto.
    + apply phi_lead; auto; [lra|]. rewrite Line. ring.
    + unfold slope in Slope. destruct Vi, Vj. nra.
    + intros x. now apply above_from_crossing.
    + intros b B. apply Theorem_1_proof. intros x X.
      apply (phi_lead Vj Vi); [lra|]. rewrite Line. nra.
    + intros a b A. apply Theorem_1_proof. intros x X.
      apply (phi_lead Vj Vi); [lra|]. rewrite Line. nra.
Qed.
