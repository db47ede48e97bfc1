From Refueling Require Export Examples Scheme.
Local Open Scope R_scope.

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
