(* Facts about lists that the standard library lacks. *)

From Coq Require Export Lia Lra.
From Refueling Require Export Statements.

Section Filter.
  Context {T : Type}.
  Implicit Types (f g : T -> bool) (l : list T).

  Lemma filter_all f l : (forall x, In x l -> f x = true) -> filter f l = l.
  Proof. induction l as [|x l IH]; simpl; intros H; [|rewrite H, IH]; auto. Qed.

  Lemma filter_none f l : (forall x, In x l -> f x = false) -> filter f l = [].
  Proof. induction l as [|x l IH]; simpl; intros H; [|rewrite H, IH]; auto. Qed.

  Lemma filter_filter f g l : filter f (filter g l) = filter (fun x => g x && f x) l.
  Proof. induction l as [|x l IH]; simpl; auto. destruct (g x); simpl; now rewrite IH. Qed.

  Lemma filter_length f l : (length (filter f l) <= length l)%nat.
  Proof. induction l as [|x l IH]; simpl; [|destruct (f x); simpl]; lia. Qed.

  Lemma filter_weaker f g l : (forall x, In x l -> f x = true -> g x = true) ->
    filter f l = filter f (filter g l).
  Proof.
    intros H. rewrite filter_filter. apply filter_ext_in. intros x Hx. specialize (H x Hx).
    destruct (f x); [now rewrite H | now rewrite andb_false_r].
  Qed.

  Lemma filter_length_le f g l : (forall x, In x l -> f x = true -> g x = true) ->
    (length (filter f l) <= length (filter g l))%nat.
  Proof. intros H. rewrite (filter_weaker f g l H). apply filter_length. Qed.

  Lemma filter_same_length f l : length (filter f l) = length l -> filter f l = l.
  Proof.
    induction l as [|x l IH]; simpl; auto. pose proof (filter_length f l).
    destruct (f x); simpl; intros E; [f_equal; apply IH|]; lia.
  Qed.

  Lemma filter_length_lt f g l y : (forall x, In x l -> f x = true -> g x = true) ->
    In y l -> f y = false -> g y = true -> (length (filter f l) < length (filter g l))%nat.
  Proof.
    intros H Hy Hf Hg. rewrite (filter_weaker f g l H).
    apply Nat.le_neq. split; [apply filter_length|]. intros E%filter_same_length.
    assert (I : In y (filter g l)) by now apply filter_In.
    rewrite <- E in I. apply filter_In in I as [_ I]. congruence.
  Qed.

  Lemma filter_permutation f l l' : Permutation l l' -> Permutation (filter f l) (filter f l').
  Proof.
    induction 1; simpl; eauto using perm_trans; destruct (f x); auto.
    destruct (f y); auto using perm_swap.
  Qed.

  Lemma filter_partition f l : Permutation l (filter f l ++ filter (fun x => negb (f x)) l).
  Proof.
    induction l as [|x l IH]; simpl; auto. destruct (f x); simpl; auto using Permutation_cons_app.
  Qed.

  Lemma filter_sides f l A C : Permutation l (A ++ C) ->
    (forall x, In x A -> f x = true) -> (forall x, In x C -> f x = false) ->
    Permutation (filter f l) A /\ Permutation (filter (fun x => negb (f x)) l) C.
  Proof.
    intros P HA HC. split; rewrite (filter_permutation _ _ _ P), filter_app.
    - now rewrite (filter_all _ A), (filter_none _ C), app_nil_r.
    - rewrite (filter_none _ A), (filter_all _ C); auto; intros x Hx.
      + now rewrite HC.
      + now rewrite HA.
  Qed.

  Lemma filter_sorted (before : T -> T -> Prop) f l :
    StronglySorted before l -> StronglySorted before (filter f l).
  Proof.
    induction 1 as [|x l _ IH F]; simpl; [constructor|]. destruct (f x); auto.
    constructor; auto. eapply incl_Forall; [apply incl_filter | exact F].
  Qed.
End Filter.

Lemma filter_map {T U} (f : U -> bool) (g : T -> U) l :
  filter f (map g l) = map g (filter (fun x => f (g x)) l).
Proof. induction l as [|x l IH]; simpl; auto. destruct (f (g x)); simpl; now rewrite IH. Qed.

Lemma sorted_head {T} (before : T -> T -> Prop) x l :
  StronglySorted before (x :: l) -> StronglySorted before l /\ forall y, In y l -> before x y.
Proof. intros [H F]%StronglySorted_inv. now rewrite Forall_forall in F. Qed.

Lemma sorted_pair {T} (before : T -> T -> Prop) A x C y :
  StronglySorted before (A ++ x :: C) -> In y C -> before x y.
Proof. induction A; intros [H F]%sorted_head; auto. Qed.

Lemma split_unique {T} (x : T) A C A' C' :
  ~ In x A -> ~ In x A' -> A ++ x :: C = A' ++ x :: C' -> A = A' /\ C = C'.
Proof.
  revert A'. induction A as [|y A IH]; intros [|y' A'] N N' [= E]; subst; simpl in *; try tauto.
  destruct (IH A') as [-> ->]; auto.
Qed.

Lemma no_duplicates_app {T} (A C : list T) :
  NoDup (A ++ C) <-> NoDup A /\ NoDup C /\ forall x, In x A -> ~ In x C.
Proof.
  induction A as [|x A IH]; simpl; [intuition constructor|].
  rewrite !NoDup_cons_iff, IH, in_app_iff. intuition (subst; eauto).
Qed.

Lemma no_duplicates_flat_map {T U} (f : T -> list U) l :
  NoDup l -> (forall x, In x l -> NoDup (f x)) ->
  (forall x y z, In x l -> In y l -> In z (f x) -> In z (f y) -> x = y) -> NoDup (flat_map f l).
Proof.
  induction 1 as [|x l N _ IH]; simpl; intros Each Apart; [constructor|].
  apply no_duplicates_app. repeat split; eauto 7.
  intros z Hz (y & Hy & Hz')%in_flat_map. rewrite (Apart x y z) in N; auto.
Qed.

Lemma no_duplicates_map {T U} (f : T -> U) l :
  NoDup l -> (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup (map f l).
Proof.
  induction 1 as [|x l N _ IH]; simpl; intros Apart; constructor; auto.
  intros (y & E & Hy)%in_map_iff. rewrite (Apart x y) in N; auto.
Qed.

Lemma at_most_listed {T} (P : T -> Prop) l n :
  (forall x, P x -> In x l) -> (length l <= n)%nat -> at_most n P.
Proof.
  intros H L l' N F. rewrite Forall_forall in F. rewrite <- L.
  apply NoDup_incl_length; auto. intros x Hx. auto.
Qed.

Lemma at_most_weaker {T} (P Q : T -> Prop) m n :
  at_most m Q -> (forall x, P x -> Q x) -> (m <= n)%nat -> at_most n P.
Proof. intros H I L l N F. rewrite <- L. apply H; auto. eapply Forall_impl; eauto. Qed.

Lemma exactly_same {T} (P Q : T -> Prop) n : exactly n P -> (forall x, P x <-> Q x) -> exactly n Q.
Proof. intros (l & N & H & L) E. exists l. now setoid_rewrite <- E. Qed.

Lemma exactly_none {T} (P : T -> Prop) : (forall x, ~ P x) -> exactly 0 P.
Proof. intros H. exists []. repeat split; [constructor | easy | apply H]. Qed.

Lemma exactly_one {T} (P : T -> Prop) x : (forall y, P y <-> y = x) -> exactly 1 P.
Proof. intros H. exists [x]. setoid_rewrite H. repeat constructor; simpl; intuition. Qed.

Lemma exactly_some {T} (P : T -> Prop) n : exactly n P -> (exists x, P x) -> (1 <= n)%nat.
Proof. intros ([|] & _ & H & <-) [x Hx%H]; [easy | simpl; lia]. Qed.

Lemma exactly_sum {T} (P Q : T -> Prop) m n : exactly m P -> exactly n Q ->
  (forall x, P x -> ~ Q x) -> exactly (m + n) (fun x => P x \/ Q x).
Proof.
  intros (l & N & H & <-) (l' & N' & H' & <-) Apart. exists (l ++ l').
  rewrite no_duplicates_app, app_length. setoid_rewrite in_app_iff.
  setoid_rewrite H. setoid_rewrite H'. intuition eauto.
Qed.

Lemma exactly_product {T} (P Q : T -> Prop) (join : T -> T -> T) m n :
  exactly m P -> exactly n Q ->
  (forall a b a' b', P a -> P a' -> join a b = join a' b' -> a = a' /\ b = b') ->
  exactly (m * n) (fun x => exists a b, x = join a b /\ P a /\ Q b).
Proof.
  intros (l & N & H & <-) (l' & N' & H' & <-) Apart.
  exists (flat_map (fun a => map (join a) l') l). split; [|split].
  - apply no_duplicates_flat_map; auto.
    + intros a Ha%H. apply no_duplicates_map; auto. intros b b' _ _. now apply Apart.
    + intros a a' x Ha%H Ha'%H (b & <- & _)%in_map_iff (b' & E & _)%in_map_iff.
      now apply (Apart a b a' b').
  - intros x. rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite H. setoid_rewrite H'.
    split; [intros (a & ? & b & <- & ?) | intros (a & b & -> & ? & ?)]; eauto.
  - clear. induction l; simpl; rewrite ?app_length, ?map_length; auto.
Qed.

(* The best of a list is in it, and is no worse than any member. *)
Lemma best_spec {T} (beats : T -> T -> bool) :
  (forall x y, beats x y = true -> beats y x = false) ->
  (forall x y z, beats x y = true -> beats y z = true -> beats x z = true) ->
  forall first rest, In (best beats first rest) (first :: rest) /\
    forall x, In x (first :: rest) -> beats x (best beats first rest) = false.
Proof.
  intros Asym Trans first rest.
  assert (Irrefl : forall x, beats x x = false).
  { intros x. destruct (beats x x) eqn:E; auto. now rewrite Asym in E. }
  unfold best. induction rest as [|y rest [I B]] using rev_ind.
  - simpl. intuition (subst; auto).
  - rewrite fold_left_app, app_comm_cons. set (so_far := fold_left _ rest first) in *.
    cbn [fold_left]. destruct (beats y so_far) eqn:E; (split; [apply in_or_app; simpl; auto|]);
      intros x [Hx|[<-|[]]]%in_app_or; auto.
    destruct (beats x y) eqn:E'; auto. now rewrite <- (B x Hx), (Trans x y so_far).
Qed.

Fixpoint insertions {T} (x : T) (l : list T) : list (list T) :=
  (x :: l) :: match l with [] => [] | y :: rest => map (cons y) (insertions x rest) end.

Lemma in_insertions {T} (x : T) l X :
  In X (insertions x l) <-> exists A C, l = A ++ C /\ X = A ++ x :: C.
Proof.
  split.
  - revert X. induction l as [|y l IH]; intros X [<-|H]; [now exists [], [] | easy | |].
    { now exists [], (y :: l). }
    apply in_map_iff in H as (Y & <- & (A & C & -> & ->)%IH). now exists (y :: A), C.
  - intros (A & C & -> & ->). induction A; [destruct C|]; simpl; auto using in_map.
Qed.

Lemma permutations_listed {T} (l : list T) : exists all, forall X, In X all <-> Permutation l X.
Proof.
  induction l as [|x l [all IH]].
  - exists [[]]. split; [now intros [<-|[]] | intros ->%Permutation_nil; now left].
  - exists (flat_map (insertions x) all). intros X. rewrite in_flat_map. split.
    + intros (Y & P%IH & (A & C & -> & ->)%in_insertions). now apply Permutation_cons_app.
    + intros P. destruct (in_split x X) as (A & C & ->); [rewrite <- P; now left|].
      exists (A ++ C). rewrite IH, in_insertions. apply Permutation_cons_app_inv in P. eauto.
Qed.
