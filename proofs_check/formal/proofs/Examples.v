(* No statement is vacuous. Each example applies one to particular jobs, and so has to meet all of
   its hypotheses. *)

From Refueling Require Export Algorithm Subproblems Shared Rounding Approximation FleetBoundProof
  Reduction Scheme.
Local Open Scope R_scope.

(* The scout is α at time 0. The tanker overtakes it at 1/7, and the ferry at 1. *)
Definition scout := Job 0 2 1.
Definition ferry := Job 1 5 5.
Definition tanker := Job 2 5 6.
Definition glider := Job 3 6 0.
Definition twin := Job 4 5 5.
Definition three := [ferry; tanker; glider].

(* Work out a goal about particular jobs, settling each comparison of two numbers by lra. *)
Ltac settle test := lazymatch test with
  | context [match _ with _ => _ end] => fail
  | _ => destruct test; try (exfalso; lra); cbn [andb orb negb]
  end.
Ltac work_out := repeat first
  [ progress (unfold is_true, bans, has_cut, cut, t_e, overtakes, crossing, above, phi; cbn)
  | match goal with
    | |- context [Rlt_dec ?x ?y] => settle (Rlt_dec x y)
    | |- context [Rle_dec ?x ?y] => settle (Rle_dec x y)
    | |- context [Req_EM_T ?x ?y] => settle (Req_EM_T x y)
    end ];
  try lra; auto.
Ltac each_member := intros ? Member; repeat destruct Member as [<-|Member]; try destruct Member.
Ltac is_valid := split; [|split]; [lra | repeat (apply Forall_nil || apply Forall_cons); cbn; lra |
                                   repeat constructor; cbn; lia].

Example Objective_example : range 0 [scout; ferry; tanker] = 107 / 60.
Proof. rewrite Objective_proof. work_out. Qed.

Example Lemma_1_example : value 0 [scout; tanker; ferry] > value 0 [scout; ferry; tanker].
Proof. apply (Lemma_1_proof 0 [scout]); [is_valid | work_out]. Qed.

Example Theorem_1_example : improvable 0 [] ferry [scout] tanker [].
Proof.
  apply (Theorem_1_proof tanker ferry 0 2); [|is_valid | work_out ..].
  intros x X. apply Rmult_lt_compat_r; cbn; positive.
Qed.

(* The curves meet at the start. *)
Example Theorem_1_with_ties_example : improvable 1 [] scout [glider] ferry [].
Proof. apply Theorem_1_with_ties_proof; [is_valid | work_out ..]. Qed.

Example Corollary_1_example :
  above 9 tanker ferry = above 0 tanker ferry /\ dominates scout glider 1 9 /\ above 1 ferry scout.
Proof.
  split; [|split].
  - apply (Corollary_1_proof tanker ferry); [is_valid | work_out ..].
  - apply (Corollary_1_proof scout glider); [is_valid | work_out | | lra]. intros x X.
    rewrite (phi_empty glider) by auto. apply Rle_ge, phi_nonnegative; auto. split; work_out.
  - destruct (Corollary_1_proof scout ferry) as (_ & _ & Crossing); [is_valid|].
    apply Crossing; work_out.
Qed.

Example Fixed_order_example Y : potential 0 [tanker; ferry; twin] Y <-> Y = [tanker; ferry; twin].
Proof. apply Fixed_order_proof; [is_valid | repeat constructor; work_out ..]. Qed.

Example Some_optimum_is_potential_example : optimal 0 [tanker; ferry; twin] [tanker; ferry; twin].
Proof.
  destruct (Some_optimum_is_potential_proof 0 [tanker; ferry; twin])
    as (X & Optimal & ->%Fixed_order_example); [is_valid | auto].
Qed.

Example Uniqueness_test_example Y :
  optimal 0 [tanker; ferry; twin] Y -> Forall2 identical Y [tanker; ferry; twin].
Proof.
  revert Y. apply Uniqueness_test_proof;
    [is_valid | apply Some_optimum_is_potential_example | now apply Fixed_order_example | split].
  - intros Y _. apply Fixed_order_example.
  - intros (A & i & j & C & E & Differ & Tie).
    destruct A as [|? [|? [|? []]]]; inversion E; subst.
    + revert Tie. work_out.
    + now apply Differ.
Qed.

Example Lemma_2_example : ~ potential 0 [ferry; scout; tanker] [ferry; scout; tanker].
Proof. apply (Lemma_2_proof 0 _ [ferry] scout [tanker] tanker); [is_valid | work_out ..]. Qed.

Example Lemma_6_example : exists X, potential 1 (scout :: three) X.
Proof. destruct (Lemma_6_proof 1 (scout :: three)) as [(X & ? & ?) ?]; [is_valid | eauto]. Qed.

(** The scout has three subintervals. In the third it starts at 10, with a job on each side. *)

Lemma scout_is_alpha : is_alpha 0 scout three.
Proof. split; [is_valid | each_member; work_out]. Qed.

Lemma scout_cuts : cut_points 0 scout three = [0; 36 / 7; 6].
Proof. unfold cut_points. work_out. repeat (apply f_equal2; [lra|]). auto. Qed.

Lemma third_sides : J_l 0 scout three 3 = [ferry; tanker] /\ J_r 0 scout three 3 = [glider].
Proof.
  assert (M 0 scout three ferry = 3 /\ M 0 scout three tanker = 2 /\ M 0 scout three glider = 5)%nat
    as (F & T & G) by (unfold M; rewrite scout_cuts; repeat split; work_out).
  unfold J_l, J_r. cbn [three filter]. fold three. now rewrite F, T, G.
Qed.

Lemma third_subinterval s : s = 10 ->
  In 3%nat (subintervals 0 scout three) /\ within 0 scout three 3 s.
Proof. intros ->. unfold subintervals, within, c. rewrite scout_cuts. split; work_out. Qed.

Lemma third_branch : In 3%nat (branches 0 scout three).
Proof.
  apply filter_In. unfold t_alpha. rewrite (proj1 third_sides).
  destruct (third_subinterval (0 + total [ferry; tanker])) as [? ->]; work_out.
Qed.

Example Lemma_8_example : exists A C, Permutation [ferry; tanker] A /\ Permutation [glider] C /\
  potential 0 (scout :: three) (A ++ scout :: C).
Proof.
  destruct third_sides as [<- <-]. exact (Lemma_8_proof _ _ _ _ scout_is_alpha third_branch).
Qed.

Example Lemma_7_example :
  In ferry [ferry; tanker] /\ In tanker [ferry; tanker] \/ In ferry [glider] /\ In tanker [glider].
Proof.
  apply (Lemma_7_proof _ _ _ _ _ _ _ _ scout_is_alpha third_branch);
    try now destruct third_sides as [E E']; rewrite ?E, ?E'.
  exists [], [], [scout; glider]. work_out.
Qed.

Example Lemma_3_example : exists A C, potential 0 (scout :: three) (A ++ scout :: C) /\ In ferry A.
Proof.
  destruct Lemma_8_example as (A & C & P & _ & Potential). exists A, C. split; auto.
  apply (Lemma_3_proof 0 (scout :: three) A scout C); auto; [is_valid | ..];
    rewrite <- ?(total_permutation _ _ P); work_out.
Qed.

Example Lemma_4_example : exists A C,
  Permutation (J_l 0 scout three 3) A /\ Permutation (J_r 0 scout three 3) C.
Proof.
  destruct Lemma_8_example as (A & C & P & _ & Potential). exists A, C.
  destruct (third_subinterval (0 + total A)); [rewrite <- (total_permutation _ _ P); work_out|].
  now apply (Lemma_4_proof _ _ _ _ _ _ scout_is_alpha).
Qed.

Example Lemma_5_example : possible_start 0 scout three 10 /\
  at_most 1 (fun s => possible_start 0 scout three s /\ within 0 scout three 3 s).
Proof.
  split; [|now apply (Lemma_5_proof _ _ _ scout_is_alpha), (third_subinterval 10)].
  destruct Lemma_8_example as (A & C & P & _ & Potential). exists A, C. split; auto.
  rewrite <- (total_permutation _ _ P). work_out.
Qed.

Example Theorem_2_example : optimal 1 (twin :: three) (order (algorithm_1 1 (twin :: three))).
Proof. apply Theorem_2_proof. is_valid. Qed.

Example Theorem_3_example : exists K, exactly K (potential 0 (scout :: three)) /\
  (calls (algorithm_1 0 (scout :: three)) <= 4 * K)%nat.
Proof. apply Theorem_3_proof. is_valid. Qed.

Example Pivot_split_example : exists s, valid_start 1 scout three s.
Proof.
  destruct Lemma_6_example as [X Potential].
  apply Pivot_split_proof in Potential as (s & _ & _ & _ & ? & _);
    [eauto | is_valid | each_member; work_out].
Qed.

Example Pivot_bound_example : at_most ((4 * 18 + 1) ^ 2) (subproblem 1 (scout :: three)).
Proof.
  refine (proj1 (Pivot_bound_proof 1 (scout :: three) 18%nat _ _ _ _)); [is_valid | | | work_out].
  - repeat (apply SSorted_nil || apply SSorted_cons || apply Forall_nil || apply Forall_cons);
      work_out.
  - each_member; [exists 2%nat | exists 5%nat | exists 5%nat | exists 6%nat]; work_out.
Qed.

(* The set of the scout and the ferry starts at 6, after the tanker and before the glider. *)
Example Shared_places_example :
  valid_start 1 scout three 11 /\ outside_ranked 7 [tanker] [scout; ferry] [glider].
Proof.
  assert (Ranked : forall t, t = 6 \/ t = 8 -> outside_ranked t [tanker] [scout; ferry] [glider]).
  { intros t [-> | ->] i j [<-|[<-|[]]] _; split; intros [<-|[]]; work_out. }
  destruct (Shared_places_proof 6 [tanker] scout [ferry] [glider]) as (_ & Between & Union);
    [cbn; is_valid | each_member; work_out | auto | split; [|apply (Between 7 8); auto; lra]].
  replace 1 with (6 - total [tanker]) by work_out.
  apply Union; [apply perm_swap | each_member; work_out |].
  split; [work_out|]. intros j [[<-|[]] _]%filter_In. work_out.
Qed.

Example Chord_bound_example :
  value 1 [scout; ferry] <= ((3 - 1) * (17 / 14) + (1 - 0) * (29 / 40)) / (3 - 0).
Proof.
  apply (Chord_bound_proof 0 1 3 [scout; ferry]); auto; [is_valid | lra | lra |].
  intros X [-> | ->]%Permutation_length_2_inv; work_out.
Qed.

(* From the start 1, the chord between the starts 0 and 2 bounds the large job by 27. *)
Example Rounding_example : let small := Job 0 1 2 in let large := Job 1 1 40 in
  value 0 [small; large] < value 0 [large; small].
Proof.
  intros small large. assert (Ends : forall t, is_bound t [large] (rounded t [large])).
  { intros t. apply Rounding_proof. split; auto. intros Y ->%Permutation_length_1_inv. lra. }
  destruct (Rounding_proof 0) as (Exact & _ & Drop).
  apply (Drop [] small [large] 0 27); [apply (Exact [] []), optimal_nil | |].
  - eapply (proj1 (proj2 (Rounding_proof _)) 0 2); try apply Ends; [is_valid | work_out | lra |].
    pose proof (rounded_close [large] 0). pose proof (rounded_close [large] 2). cbn in *. lra.
  - pose proof (floor_close (2 / (0 + 0 + 1))). pose proof (rounded_close [large; small] 0).
    cbn in *. lra.
Qed.

Example Empty_tanks_last_example :
  optimal 0 [tanker; ferry; twin; glider] [tanker; ferry; twin; glider].
Proof.
  apply (Empty_tanks_last_proof 0 [tanker; ferry; twin] [tanker; ferry; twin] [glider]);
    [is_valid | each_member; work_out .. | apply Some_optimum_is_potential_example].
Qed.

Example Scaling_example :
  let X := [Job 2 (1 / 2) 2; Job 1 (1 / 2) (5 / 3); Job 4 (1 / 2) (5 / 3)] in optimal 0 X X.
Proof.
  apply (Scaling_proof 0 _ _ 10 3); auto; [is_valid | lra | lra |]. cbn.
  replace (10 * 0) with 0 by lra. replace (10 * (1 / 2)) with 5 by lra.
  replace (3 * 2) with 6 by lra. replace (3 * (5 / 3)) with 5 by lra.
  apply Some_optimum_is_potential_example.
Qed.

Example Scaled_value_example : value 1 [scout] = 2 / 3 * value (2 * 1) [Job 0 (2 * 2) (3 * 1)].
Proof. apply (Scaled_value_proof 1 [scout] 2 3); [is_valid | lra | lra]. Qed.

(* The levels are 1/2 and 6/5. The ferry's w/p is raised from 1, and the glider is in no layer. *)
Example Layer_bound_example X : Permutation (scout :: three) X -> value 1 X <= 7 / 4.
Proof.
  intros P. set (over level j := level <? w j / p j).
  apply (Layer_bound_proof 1 _ [Layer (1 / 2) (over 0); Layer (7 / 10) (over (1 / 2))]) in P;
    [| is_valid | | each_member; work_out | each_member; unfold over; work_out].
  - apply (Rle_trans _ _ _ P). unfold sum_of, layer_value, over. work_out.
  - repeat (apply SSorted_nil || apply SSorted_cons || apply Forall_nil || apply Forall_cons);
      work_out.
Qed.

(* The ferry leads from the time 1 on, so the only valid start of the scout from 6 is 11. *)
Example Split_bound_example : is_bound 6 [scout; ferry] (rounded 6 [ferry; scout]).
Proof.
  apply Split_bound_proof; [is_valid | each_member; work_out |]. intros s [Start _].
  assert (Leads : above s ferry scout = true).
  { apply (Corollary_1_proof scout ferry); [is_valid | work_out | |];
      cbn in Start; destruct (above s ferry scout); cbn in Start; work_out. }
  unfold ahead, behind in *. cbn [filter] in *. rewrite Leads in *. cbn [negb].
  exists (rounded 6 [ferry]), (rounded (s + p scout) []). split; [|split].
  - apply Rounding_proof. split; auto. intros Y ->%Permutation_length_1_inv. lra.
  - apply Rounding_proof, optimal_nil.
  - replace s with (6 + p ferry) by (cbn in *; lra). cbn [rounded]. lra.
Qed.

(* The plain chord gives 1.051, and this gives 1.046. *)
Example Curvature_bound_example : value 1 [scout; ferry] <= 1046 / 1000.
Proof.
  eapply Rle_trans.
  - apply (Curvature_bound_proof 0 1 3 [scout; ferry] (17 / 14) (29 / 40) 5 (1 / 2)); auto;
      [is_valid | lra .. | each_member; work_out |].
    intros X [-> | ->]%Permutation_length_2_inv; work_out.
  - work_out.
Qed.

Example Later_start_example : (0 + 2) * value 0 [ferry; scout] <= (1 + 2) * value 1 [ferry; scout].
Proof. apply Later_start_proof; [is_valid | lra | each_member; work_out]. Qed.

(* The hints label the jobs, and suggest starts for the whole fleet and for two of its jobs. *)
Example Proved_solver_example :
  let solve := proj1_sig Proved_solver_proof 0%Z [(2, 1); (5, 5); (5, 6); (6, 0)]%Z in
  solve [] = Some [2; 1; 0; 3]%Z /\ solve [[1; 2; 4]; [7; 0]; [6; 0; 3]]%Z = Some [2; 1; 0; 3]%Z.
Proof. vm_compute. auto. Qed.

(* The optimum is 1.7833... In thousandths: one layer, three layers, and a hint for the splits. *)
Example Proved_bound_example :
  let bound := proj1_sig Proved_bound_proof 0%Z [(2, 1); (5, 5); (5, 6); (6, 0)]%Z in
  (bound [[1000]] = Some (2561, 1000) /\ bound [[1000; 500; 1000; 1200]] = Some (2021, 1000) /\
   bound [[1000]; [1; 2; 4]; [7; 0]] = Some (1786, 1000))%Z.
Proof. vm_compute. auto. Qed.

(* Of the numbers 2 and 4, some add up to 4, but none to 3. *)
Example Hardness_example :
  let reaches B := exists X, Permutation (fleet 0 (question_as_pairs [2; 4]%Z B)) X /\
                             value 0 X >= threshold [2; 4]%Z B in
  reaches 4%Z /\ ~ reaches 3%Z.
Proof.
  assert (Positive : all_positive [2; 4]%Z) by (repeat constructor).
  split; cbv beta; rewrite <- (fun B Range => proj2 (Hardness_proof _ B Positive Range)) by easy.
  - exists [4%Z], [2%Z]. split; [apply perm_swap | reflexivity].
  - intros (chosen & others & [E|E]%Permutation_length_2_inv & Hit);
      destruct chosen as [|? [|? [|]]]; inversion E; subst; discriminate.
Qed.

(* The tanker is in every prefix of the ferry, so no allowed order runs the ferry first. *)
Example Allowed_optimum_example : let J := [tanker; ferry; twin] in
  allowed J J [tanker; ferry; twin] /\ ~ allowed J J [ferry; tanker; twin].
Proof.
  intros J. split; [apply (Allowed_optimum_proof 0); [is_valid | now apply Fixed_order_example]|].
  inversion 1 as [|jobs k s A C _ Hk Lowest Time Left _ Jobs Order].
  assert (k = ferry) as ->.
  { apply (lowest_unique J); auto; [work_out | each_member; rewrite higher_iff; cbn]; auto.
    all: right; right; split; [lra | lia]. }
  assert (Before : In tanker A).
  { rewrite <- (@allowed_permutes 0 J _ A) by (eassumption || is_valid).
    apply filter_In. split; [now left|].
    apply (prefix_grows 0); [split; work_out .. | lra | unfold prefix, higher; work_out]. }
  destruct A as [|? [|? [|? []]]]; inversion Order; easy.
Qed.

(* From the time 1 on, the ferry and the tanker are the prefix of the scout. *)
Example Set_count_example :
  candidate (scout :: three) [ferry; tanker] /\ at_most (17 ^ 2) (candidate (scout :: three)).
Proof.
  split; [|apply (Set_count_proof 0 (scout :: three)); is_valid].
  exists (fun _ => true), (prefix scout 1). split; [now left | split].
  - right. exists scout, 1. repeat split; work_out.
  - unfold prefix, higher. work_out.
Qed.

Example Scheme_loss_example : let J := [tanker; ferry; twin] in
  exists X, allowed J J X /\ 183 / 100 <= value 0 X.
Proof.
  intros J. destruct (Scheme_loss_proof 0 J (1 / 10)) as [[X Best] Loss]; [is_valid | lra |].
  exists X. split; [apply Best|].
  destruct (Loss X J Best Some_optimum_is_potential_example) as [_ Close]. cbn in Close. lra.
Qed.

Example Step_count_example : let J := [tanker; ferry; twin] in let u := scheme_unit 1 J (1 / 2) in
  exists steps, INR (length steps) <= 18 /\
    forall s, 1 <= s -> exists X, best_allowed J J u s X /\ units u s X = steps_left steps s.
Proof.
  intros J u. destruct (Step_count_proof 1 J (1 / 2) J) as (_ & steps & Few & Steps);
    [is_valid | lra | eexists; apply Allowed_optimum_example |].
  exists steps. split; [cbn in Few; lra | exact Steps].
Qed.
