(* The lower bound from weights (docs/proofs.md, section 6). If no conflict-free set weighs more
   than M, and the total is above (a - 1) M, then a colours are needed.

   M is found by Russian-doll search. The nodes are in a list, and the search solves each tail of
   the list in turn, shortest first. The answers for the shorter tails cut the later searches. *)
From VCM Require Import Plane Sums Round Computing.

(* A node, with what is known of the tail that it heads. *)
Record doll := {
  weight : Z;
  compatible : list bool;  (* For each later node, whether it may share this node's colour. *)
  tail_bound : Z }.        (* No conflict-free subset of the tail weighs more. *)

Fixpoint intersect (first second : list bool) : list bool :=
  match first, second with
  | a :: first, b :: second => (a &&& b) :: intersect first second
  | _, _ => []
  end.

(* The greater of [best] and the weight of the heaviest conflict-free set of allowed nodes. *)
Fixpoint heaviest (dolls : list doll) (allowed : list bool) (best : Z) : Z :=
  match dolls, allowed with
  | _ :: rest, false :: allowed => heaviest rest allowed best
  | d :: rest, true :: allowed =>
    if tail_bound d <=? best then best
    else heaviest rest allowed
      (weight d + heaviest rest (intersect allowed (compatible d)) (best - weight d))
  | _, _ => Z.max best 0
  end.

Definition bound_of (dolls : list doll) : Z :=
  match dolls with [] => 0 | d :: _ => tail_bound d end.

Section Weights.
Context {A : Type} (can_share : A -> A -> bool).
Let weighted_node : Type := A * Z.

(* The heaviest set of a tail leaves out the first node, or has it with compatible ones. *)
Fixpoint nest (nodes : list weighted_node) : list doll :=
  match nodes with
  | [] => []
  | (p, w) :: rest =>
    let inner := nest rest in
    let allowed := map (fun later => can_share p (fst later)) rest in
    {| weight := w; compatible := allowed;
       tail_bound := w + heaviest inner allowed (bound_of inner - w) |} :: inner
  end.

Definition weights_need (a : Z) (nodes : list weighted_node) : bool :=
  (a - 1) * bound_of (nest nodes) <? sum snd nodes.

Lemma heaviest_above dolls : forall allowed best, best <= heaviest dolls allowed best.
Proof.
  induction dolls as [|d rest IH]; intros [|[|] allowed] best; simpl; auto; try lia.
  destruct (tail_bound d <=? best); [lia|]. rewrite <- IH.
  specialize (IH (intersect allowed (compatible d)) (best - weight d)). lia.
Qed.

(** The search does not underrate any one conflict-free set, the set of [member]s *)

Section OneSet.
Variable member : weighted_node -> bool.

(* No member is barred. *)
Definition allows : list weighted_node -> list bool -> Prop :=
  Forall2 (fun x bit => member x = true -> bit = true).

(* The dolls are true to the nodes, as far as the members can tell. *)
Fixpoint describes (nodes : list weighted_node) (dolls : list doll) : Prop :=
  match nodes, dolls with
  | [], [] => True
  | x :: rest, d :: inner =>
    weight d = snd x /\ (member x = true -> allows rest (compatible d)) /\
    sum snd (filter member nodes) <= tail_bound d /\ describes rest inner
  | _, _ => False
  end.

Lemma allows_intersect nodes first : allows nodes first ->
  forall second, allows nodes second -> allows nodes (intersect first second).
Proof.
  induction 1 as [|x a nodes first Ha _ IH]; inversion_clear 1; constructor; [|now apply IH].
  intros chosen. rewrite Ha; auto.
Qed.

Lemma heaviest_sound nodes : forall dolls allowed best, describes nodes dolls ->
  allows nodes allowed -> sum snd (filter member nodes) <= heaviest dolls allowed best.
Proof.
  induction nodes as [|x rest IH]; intros [|d inner] allowed best; try easy; [simpl; lia|].
  intros (same & free & bounded & described). inversion_clear 1 as [|? bit ? later Hx Hlater].
  cbn [heaviest]. destruct bit; [destruct (Z.leb_spec (tail_bound d) best); [lia|]|];
    cbn [filter]; destruct (member x); auto; [|now discriminate Hx].
  rewrite <- heaviest_above, same. apply Z.add_le_mono_l, IH; [assumption|].
  apply allows_intersect; auto.
Qed.

Lemma bound_of_sound nodes dolls :
  describes nodes dolls -> sum snd (filter member nodes) <= bound_of dolls.
Proof. destruct nodes, dolls; simpl; easy. Qed.

Lemma nest_describes nodes :
  (forall x y, In x nodes -> In y nodes -> member x = true -> member y = true ->
    can_share (fst x) (fst y) = true) ->
  describes nodes (nest nodes).
Proof.
  induction nodes as [|[p w] rest IH]; intros free; [exact I|].
  specialize (IH (fun x y Hx Hy => free x y (or_intror Hx) (or_intror Hy))).
  assert (allowed : member (p, w) = true ->
    allows rest (map (fun later => can_share p (fst later)) rest)).
  { intros chosen. generalize (fun y Hy => free (p, w) y (in_eq _ _) (or_intror Hy) chosen).
    clear. induction rest; intros free; constructor; simpl in *; [auto|apply IHrest; auto]. }
  repeat split; try assumption. cbn [filter tail_bound]. destruct (member (p, w)).
  - apply Z.add_le_mono_l, heaviest_sound; auto.
  - rewrite (bound_of_sound _ _ IH). apply Z.le_sub_le_add_l, heaviest_above.
Qed.
End OneSet.

Theorem weights_need_sound a nodes c colour : weights_need a nodes = true -> 0 <= c ->
  (forall x, In x nodes -> 0 <= colour (fst x) < c) ->
  (forall x y, In x nodes -> In y nodes -> colour (fst x) = colour (fst y) ->
    can_share (fst x) (fst y) = true) ->
  a <= c.
Proof.
  intros heavy%Z.ltb_lt nonnegative range shared.
  assert (empty_set : 0 <= bound_of (nest nodes)).
  { rewrite <- (bound_of_sound (fun _ => false) nodes) by now apply nest_describes.
    clear. now induction nodes. }
  enough (sum snd nodes <= c * bound_of (nest nodes)) by nia.
  apply (sum_by_classes _ (fun x => colour (fst x))); try assumption.
  intros i. apply bound_of_sound, nest_describes. intros x y Hx Hy Hxi Hyi. apply shared; auto. lia.
Qed.
End Weights.

(** On a grid *)

Definition may_share (in_ball : vector -> bool) (p q : vector) : bool :=
  negb (in_ball (sub p q)) ||| same_vector p q.

Lemma may_share_spec {in_ball B} p q :
  decides in_ball B -> may_share in_ball p q = true <-> ~ clash B p q.
Proof.
  intros in_ball_spec. unfold may_share, clash. rewrite <- (in_ball_spec _).
  destruct (in_ball _); simpl; [|now split].
  rewrite same_vector_spec. destruct (vector_eq_dec p q); tauto.
Qed.
