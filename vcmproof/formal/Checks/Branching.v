(* A proof by cases, as a flat list of steps in depth-first order. The open cases wait on a stack,
   and each step replaces the first of them by its branches. A step with none closes its case. *)
From VCM Require Import Lists.

Section Branching.
(* [branches] is None if the step is not allowed. *)
Context {case step : Type} (branches : case -> step -> option (list case)).

(* The call to itself comes last, so a long list of steps takes no room on Coq's own stack. *)
Fixpoint closes (open : list case) (steps : list step) {struct steps} : bool :=
  match open, steps with
  | [], [] => true
  | first :: waiting, next :: later =>
    match branches first next with Some new => closes (new ++ waiting) later | None => false end
  | _, _ => false
  end.

(* If no step loses the case that holds, and no case is left in the end, then none held at first. *)
Theorem closes_sound (holds : case -> Prop) :
  (forall old next new, holds old -> branches old next = Some new -> Exists holds new) ->
  forall steps open, closes open steps = true -> ~ Exists holds open.
Proof.
  intros kept. induction steps as [|next later IH]; intros [|first waiting]; try easy.
  cbn [closes]. destruct (branches first next) as [new|] eqn:allowed; [|discriminate].
  intros closed%IH. rewrite Exists_app in closed. rewrite Exists_cons. intros [|]; eauto.
Qed.
End Branching.
