(* What the checks of rectangles and networks ask of a lower bound, and why weights provide it. *)
From VCM Require Import Plane Computing Weights.

(* The test is told which nodes there are, which two may share a colour, and the bound to show. *)
Definition bound_test (A : Type) : Type := (A -> bool) -> (A -> A -> bool) -> Z -> bool.

Definition sound {A} (test : bound_test A) : Prop :=
  forall is_node can_share a c (colour : A -> Z), test is_node can_share a = true -> 0 < c ->
    (forall p, is_node p = true -> 0 <= colour p < c) ->
    (forall p q, is_node p = true -> is_node q = true -> colour p = colour q ->
      can_share p q = true) ->
    a <= c.

Definition weights_test {A} (weights : list (A * Z)) : bound_test A := fun is_node can_share a =>
  forallb (fun x => is_node (fst x)) weights &&& weights_need can_share a weights.

Theorem weights_test_sound {A} (weights : list (A * Z)) : sound (weights_test weights).
Proof.
  intros is_node can_share a c colour [listed heavy]%both some range shared.
  rewrite forallb_forall in listed. apply (weights_need_sound _ _ _ _ colour heavy); [lia|auto..].
Qed.
