(* Rounding down takes less than one unit from each term, and nothing else is ever lost. *)

From Refueling Require Export Exchange.

Lemma floor_close x : floor x <= x < floor x + 1.
Proof. unfold floor. pose proof (archimed x). lra. Qed.

Lemma rounded_close X : forall t, rounded t X <= value t X <= rounded t X + INR (length X).
Proof.
  induction X as [|j X IH]; intros t; [simpl; lra|]. cbn [rounded value length]. rewrite S_INR.
  pose proof (IH (t + p j)). pose proof (floor_close (w j / (t + p j))). lra.
Qed.

Theorem Rounding_proof : Rounding.
Proof.
  intros t. split; [|split].
  - intros J X [P Best] Y PY%Best. rewrite (Permutation_length P).
    pose proof (rounded_close X t). lra.
  - intros a b J x y v V T AB Hx Hy Chord X P. set (m := INR (length J)).
    eapply Rle_trans; [apply (Chord_bound_proof a t b J (x + m) (y + m)); auto|].
    apply (le_by _ _ (v - ((b - t) * x + (t - a) * y) / (b - a))); [field|]; lra.
  - intros A k C x y X e Hx Hy limit. assert (Below : value t X < limit).
    { specialize (Hx A (Permutation_refl A)). specialize (Hy C (Permutation_refl C)).
      pose proof (floor_close (w k / e)). subst limit X.
      rewrite value_app, app_length, plus_INR. cbn [value length]. rewrite S_INR. fold e. lra. }
    split; auto. intros Y. pose proof (rounded_close Y t). lra.
Qed.
