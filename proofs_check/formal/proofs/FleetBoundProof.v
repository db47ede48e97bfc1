(* The proved bound is true whatever the hints: both that from layers, and that from splits. *)

From Refueling Require Export SolverProof Layers FleetBound.
Local Open Scope R_scope.

Section Scaled.
  Context (scale : positive).
  Local Notation S := (IZR (Z.pos scale)).

  Let scale_positive : 0 < S := IZR_lt _ _ (Pos2Z.is_pos scale).

  Definition as_layer (x : Z * Z) : layer :=
    Layer (IZR (snd x) / S) (fun j => IZR (fst x) * p j <? w j * S).

  Lemma holds_is_over x j : holds (as_layer x) (as_job j) = is_over scale (fst x) j.
  Proof.
    apply eq_true_iff_eq. unfold is_over. cbn [holds as_layer as_job p w].
    rewrite less_iff, Z.ltb_lt, <- !mult_IZR. split; [apply lt_IZR | apply IZR_lt].
  Qed.

  Lemma one_layer_above h J : (forall j, In j J -> (0 < rate j)%Z) -> forall t, (0 <= t)%Z ->
    IZR h * weighted p (IZR t) (jobs J) <= IZR (one_layer h t J).
  Proof.
    induction J as [|j J IH]; intros Rates t T; cbn [map weighted one_layer as_job p]; [lra|].
    pose proof (Rates j (in_eq _ _)) as Rate.
    pose proof (IH (fun i Hi => Rates i (or_intror Hi)) (t + rate j)%Z ltac:(lia)) as Rest.
    pose proof (proj2 (quotient_close (h * rate j) (t + rate j) ltac:(lia))) as Term.
    rewrite mult_IZR in Term. rewrite plus_IZR in *. lra.
  Qed.

  Lemma all_layers_above t J layers : (forall j, In j J -> (0 < rate j)%Z) -> (0 <= t)%Z ->
    sum_of (layer_value (IZR t) (jobs J)) (map as_layer layers)
    <= IZR (all_layers scale layers t J) / S.
  Proof.
    intros Rates T. unfold sum_of.
    induction layers as [|[lower h] layers IH]; cbn [map fold_right all_layers]; [lra|].
    rewrite layer_value_weighted, filter_map, (filter_ext _ _ (holds_is_over (lower, h))), plus_IZR.
    cbn [height as_layer fst snd].
    assert (Held : forall j, In j (filter (is_over scale lower) J) -> (0 < rate j)%Z)
      by (intros j [Hj _]%filter_In; auto).
    pose proof (unscaled_le scale _ _ (one_layer_above h _ Held t T)). lra.
  Qed.

  Lemma stacked_heights levels : forall lower l,
    In l (map as_layer (stacked lower levels)) -> 0 <= height l.
  Proof.
    induction levels as [|level rest IH]; intros lower l; [easy|].
    intros [<-|Later]; [|exact (IH _ _ Later)]. cbn [height as_layer snd].
    assert (0 <= IZR (Z.max lower level - lower)) by (apply IZR_le; lia). nonnegative.
  Qed.

  (* If j reaches above no level, or not above the last, then its layers reach as high as j does. *)
  Lemma stacked_covers j top levels : 0 < p j -> w j / p j <= IZR top / S -> forall lower,
    w j / p j <= IZR lower / S +
      sum_of height (filter (fun l => holds l j) (map as_layer (stacked lower (levels ++ [top])))).
  Proof.
    intros Rate Top.
    assert (Step : forall lower level later, 0 <= later ->
              w j / p j <= IZR (Z.max lower level) / S + later ->
              w j / p j <= IZR lower / S + later +
                if holds (as_layer (lower, 0%Z)) j then IZR (Z.max lower level - lower) / S else 0).
    { intros lower level later Later Rest. rewrite minus_IZR. cbn [holds as_layer fst].
      destruct (Rlt_dec _ _) as [|Under]; [lra|].
      enough (w j / p j <= IZR lower / S) by lra.
      apply (le_by _ _ ((IZR lower * p j - w j * S) / (p j * S))); [field; lra | nonnegative]. }
    induction levels as [|level rest IH]; intros lower; cbn [app stacked map filter].
    - pose proof (unscaled_le scale _ _ (IZR_le _ _ (Z.le_max_r lower top))).
      specialize (Step lower top 0 (Rle_refl 0) ltac:(lra)).
      unfold sum_of. cbn [holds as_layer fst] in *.
      destruct (Rlt_dec _ _); cbn [map fold_right height as_layer snd]; lra.
    - specialize (IH (Z.max lower level)). set (later := filter _ (map _ _)) in *.
      assert (Later : sum_of (fun _ => 0) later <= sum_of height later).
      { apply sum_of_le. intros l [Member _]%filter_In. exact (stacked_heights _ _ _ Member). }
      replace (sum_of (fun _ => 0) later) with 0 in Later
        by (generalize later; unfold sum_of; intros l; induction l; simpl; lra).
      specialize (Step lower level _ Later IH). unfold sum_of in *. cbn [holds as_layer fst] in *.
      destruct (Rlt_dec _ _); cbn [map fold_right height as_layer snd]; lra.
  Qed.

  Lemma top_level_covers J j : In j J -> (0 < rate j)%Z ->
    IZR (tank j) / IZR (rate j) <= IZR (top_level scale J) / S.
  Proof.
    intros Member Rate.
    assert (Top : (Z.succ (tank j * Z.pos scale / rate j) <= top_level scale J)%Z).
    { unfold top_level. induction J as [|i J IH]; [easy|]. cbn [fold_right].
      destruct Member as [->|Later%IH]; [apply Z.le_max_l | apply Z.max_le_iff; now right]. }
    pose proof (proj2 (quotient_close (tank j * Z.pos scale) _ Rate)) as Close.
    apply IZR_le, (Rle_trans _ _ _ Close), (unscaled_le scale) in Top. apply IZR_lt in Rate.
    eapply Rle_trans; [|exact Top]. apply Req_le. rewrite mult_IZR. field. lra.
  Qed.

  Theorem by_layers_right levels t J : (0 <= t)%Z -> in_turn J ->
    set_below t J (IZR (by_layers scale levels t J) / S).
  Proof.
    intros T Set_in_turn X P. pose proof (in_turn_valid t Set_in_turn T) as V.
    assert (Rates : forall j, In j J -> (0 < rate j)%Z)
      by now intros j [Rate _]%(in_map as_job)%(valid_member V)%valid_plane.
    eapply Rle_trans; [|now apply all_layers_above].
    apply Layer_bound_proof; [exact V | | apply stacked_heights | | exact P].
    - destruct Set_in_turn as [_ Rising]. clear - Rising.
      induction Rising as [|k J _ IH Shortest]; constructor; auto.
      apply Forall_map. eapply Forall_impl; [|exact Shortest]. intros j. apply IZR_le.
    - intros i (j & <- & Hj)%in_map_iff. pose proof (Rates j Hj) as Rate.
      pose proof (stacked_covers (as_job j) _ levels (IZR_lt _ _ Rate)
                    (top_level_covers J j Hj Rate) 0%Z). lra.
  Qed.

  Lemma lower_of_both_right levels sets t J : (0 <= t)%Z -> in_turn J ->
    set_below t J (IZR (lower_of_both scale levels sets t J) / S).
  Proof.
    intros T Set_in_turn. pose proof (by_layers_right levels t J T Set_in_turn) as By_layers.
    unfold lower_of_both. destruct sets as [|first sets]; [exact By_layers|].
    set (hints := fold_left _ _ _).
    pose proof (estimate_right scale hints (length J) t t J empty_table Set_in_turn
                  (empty_holds_only _)) as By_sets.
    destruct (estimate _ _ _ _ _ _ _) as [f known], By_sets as [By_sets _].
    apply Z.min_case; auto.
  Qed.
End Scaled.

Lemma below_with_empty_tanks t J v : valid (IZR t) (jobs J) ->
  set_below t (filter has_fuel J) v -> set_below t J v.
Proof.
  intros V Below Y PY. destruct (optimal_exists (IZR t) (jobs (filter has_fuel J))) as [X Optimal].
  pose proof (proj1 Optimal) as P. specialize (Below X P).
  apply Permutation_sym, Permutation_map_inv in P as (best & -> & _).
  apply (Rle_trans _ _ _ (proj2 (with_empty_tanks _ _ _ V Optimal) Y PY)).
  rewrite map_app, value_app, (value_empty _ (jobs (filter _ J))); [lra|].
  intros i (j & <- & [Hj Fuel]%filter_In)%in_map_iff.
  apply (in_map as_job), (valid_member V), valid_plane in Hj.
  apply negb_true_iff, Z.ltb_ge in Fuel. simpl. f_equal. lia.
Qed.

Theorem fleet_bound_right t pairs hints :
  match fleet_bound t pairs hints with
  | Some (top, bottom) => (0 < bottom)%Z /\
      forall X, Permutation (fleet 0 pairs) X -> value (IZR t) X <= IZR top / IZR bottom
  | None => ~ valid (IZR t) (fleet 0 pairs)
  end.
Proof.
  unfold fleet_bound. pose proof (valid_test t pairs (hd [] (tl hints))) as Test.
  destruct (_ && _); [|now rewrite Test]. pose proof (proj2 Test eq_refl) as V. clear Test.
  rewrite (planes_fleet _ _ (hd [] (tl hints))) in *. set (J := planes 0 pairs _) in *.
  destruct (by_turn_sorts J) as [P Rising]. apply (Permutation_map as_job) in P.
  pose proof (valid_permutation V P) as Sorted_valid.
  split; [apply Pos2Z.is_pos|]. intros X PX. rewrite P in PX. revert X PX.
  apply (below_with_empty_tanks _ _ _ Sorted_valid), lower_of_both_right.
  - apply le_IZR, (valid_start_time V).
  - apply in_turn_filter. split; auto. exact (valid_from 0 Sorted_valid (Rle_refl 0)).
Qed.

Definition Proved_bound_proof : Proved_bound := exist _ fleet_bound fleet_bound_right.
