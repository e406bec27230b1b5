(* The check of both bounds on any network with the nodes 0, ..., n - 1. Each node gets the set of
   those that it conflicts with, by taking unions over its neighbours h times. *)
From Coq Require Import FSetPositive SetoidList.
From VCM Require Import Statement Plane Hops Computing LowerBound.

(* For each node, a set of nodes. *)
Definition sets : Type := Z -> PositiveSet.t.
Definition lists (table : sets) (related : Z -> Z -> Prop) : Prop :=
  forall p r, PositiveSet.In (key p) (table r) <-> related p r.

Definition gather (table : sets) : list Z -> PositiveSet.t :=
  fold_right (fun q => PositiveSet.union (table q)) PositiveSet.empty.

Lemma gather_spec {table related} p l : lists table related ->
  PositiveSet.In (key p) (gather table l) <-> exists q, related p q /\ In q l.
Proof.
  intros listed. induction l as [|q l IH]; simpl.
  - split; [now intros ?%PositiveSet.empty_1|now intros (q & _ & [])].
  - rewrite PositiveSet.union_spec, IH, (listed p q). split.
    + intros [|(r & Hr & later)]; eauto.
    + intros (r & Hr & [->|later]); eauto.
Qed.

Section Conflicts.
(* [near r] are the nodes from which a hop leads to r, and [far r] those for a long hop. *)
Variables (n : Z) (near far : Z -> list Z).

Definition for_each_node : sets -> sets := remember PositiveSet.empty 0 (n - 1).

(* The nodes within h hops of each node, without a long hop and with one. *)
Fixpoint reached (h : nat) : sets * sets :=
  match h with
  | O => (for_each_node (fun r => PositiveSet.singleton (key r)), fun _ => PositiveSet.empty)
  | S h =>
    let '(plain, long) := reached h in
    (for_each_node (fun r => gather plain (r :: near r)),
     for_each_node (fun r => PositiveSet.union (gather plain (far r)) (gather long (r :: near r))))
  end.

Definition is_colouring (disturbing : sets) (k : Z) (colour : Z -> Z) : bool :=
  all_between 0 (n - 1) (fun r =>
    let own := colour r in
    (0 <=? own) &&& (own <? k) &&&
    forallb (fun p => negb (colour (from_key p) =? own) ||| (from_key p =? r))
      (PositiveSet.elements (disturbing r))).

(* A missing colour is -1, which is no colour. *)
Definition check_network (h : nat) (a b : Z) (colours : list Z) (lower : bound_test Z) : bool :=
  let disturbing := snd (reached h) in
  (0 <? n) &&& is_colouring disturbing b (indexed (-1) colours) &&&
  lower (fun p => (0 <=? p) &&& (p <? n))
    (fun p q => negb (PositiveSet.mem (key p) (disturbing q)) ||| (p =? q)) a.

Variable net : network Z.
Hypothesis numbered : forall p, has net p <-> 0 <= p < n.
Hypothesis neighbours : forall q r, has net q -> has net r ->
  (In q (near r) <-> hop net q r) /\ (In q (far r) <-> long_hop net q r).

Lemma for_each_node_spec table x r :
  PositiveSet.In x (for_each_node table r) <-> has net r /\ PositiveSet.In x (table r).
Proof.
  rewrite numbered. unfold for_each_node.
  destruct (remember_spec PositiveSet.empty 0 (n - 1) table r) as [[range ->]|[range ->]];
    split; try easy; [split; [lia|easy]|lia].
Qed.

Lemma reached_spec h :
  lists (fst (reached h)) (within_hops net h) /\ lists (snd (reached h)) (disturbs net h).
Proof.
  induction h as [|h [Hplain Hlong]]; cbn [reached].
  { split; intros p r; cbn [fst snd].
    - rewrite for_each_node_spec, path_start.
      apply and_iff_compat_l. split; [now intros ->%PositiveSet.singleton_1%key_injective|].
      intros ->. now apply PositiveSet.singleton_2.
    - split; [now intros ?%PositiveSet.empty_1|now intros ?%disturbs_start]. }
  destruct (reached h) as [plain long]. split; intros p r; cbn [fst snd] in *;
    rewrite for_each_node_spec, ?PositiveSet.union_spec, (gather_spec _ _ Hplain).
  - rewrite path_step. split; intros (Hr & q & path & last); (split; [assumption|]); exists q;
      destruct (neighbours q r (proj2 (path_ends _ _ _ path)) Hr); simpl in *; tauto.
  - rewrite (gather_spec _ _ Hlong), disturbs_step.
    split; intros [Hr ways]; (split; [assumption|]);
      (destruct ways as [(q & path & last)|(q & path & last)];
        [left; destruct (path_ends _ _ _ path) as [_ Hq]
        |right; destruct (disturbs_ends _ _ _ path) as [_ Hq]]);
      exists q; destruct (neighbours q r Hq Hr); simpl in *; tauto.
Qed.

Lemma is_colouring_sound h k colour :
  is_colouring (snd (reached h)) k colour = true -> colouring net h k colour.
Proof.
  intros test. split.
  - intros r Hr%numbered.
    pose proof (all_between_sound _ _ _ r test ltac:(lia)) as [[]%both _]%both. lia.
  - intros p r [distinct disturbed]. destruct (disturbs_ends _ _ _ disturbed) as [_ Hr%numbered].
    pose proof (all_between_sound _ _ _ r test ltac:(lia)) as [_ apart]%both.
    apply reached_spec, PositiveSet.elements_1, InA_alt in disturbed as (? & <- & listed).
    rewrite forallb_forall in apart. apply apart, either in listed.
    rewrite from_key_key in listed. lia.
Qed.

Theorem check_network_sound h a b colours lower : sound lower ->
  check_network h a b colours lower = true -> needs_colours_between net h a b.
Proof.
  intros is_sound [[some upper%is_colouring_sound]%both passed]%both. split; [eauto|].
  intros c colour [range apart]. apply (is_sound _ _ _ _ colour passed).
  - specialize (range 0). rewrite numbered in range. lia.
  - intros p inside%both. apply range, numbered. lia.
  - intros p q _ _ same.
    destruct PositiveSet.mem eqn:disturbed; [apply reached_spec in disturbed|reflexivity].
    destruct (Z.eqb_spec p q); [reflexivity|]. now destruct (apart p q).
Qed.
End Conflicts.
