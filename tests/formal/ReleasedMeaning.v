(* The claims of version 1 keep the meaning that they were released with, in these definitions. *)
Require Import VCM.Statement.
From VCM Require Hops.
From Coq Require Import Setoid.

Module Released.
Definition in_range (R2 : Q) (p q : node) : Prop :=
  let '(x, y) := p in let '(x', y') := q in (inject_Z ((x - x') ^ 2 + (y - y') ^ 2) <= R2)%Q.

Inductive within_hops (nodes : node -> Prop) (R2 : Q) : nat -> node -> node -> Prop :=
| no_hop h p : nodes p -> within_hops nodes R2 h p p
| one_more_hop h p q r :
    within_hops nodes R2 h p q -> nodes r -> in_range R2 q r -> within_hops nodes R2 (S h) p r.

Definition colouring (nodes : node -> Prop) R2 h (k : Z) (colour : node -> Z) : Prop :=
  (forall p, nodes p -> 0 <= colour p < k) /\
  (forall p q, p <> q /\ within_hops nodes R2 h p q -> colour p <> colour q).

Definition needs_between nodes R2 h (a b : Z) : Prop :=
  (exists colour, colouring nodes R2 h b colour) /\
  forall k, (exists colour, colouring nodes R2 h k colour) -> a <= k.
End Released.

Lemma same_range nodes R2 p q :
  hop (on_grid nodes square_metric R2 R2) p q <-> Released.in_range R2 p q.
Proof.
  destruct p, q. cbn [hop on_grid squared_length square_metric fst snd Released.in_range].
  now rewrite !Z.mul_1_l, !Z.mul_0_l, Z.add_0_r.
Qed.

Lemma same_colourings nodes R2 h k colour :
  colouring (on_grid nodes square_metric R2 R2) h k colour <->
  Released.colouring nodes R2 h k colour.
Proof.
  assert (same_paths : forall p q, conflict (on_grid nodes square_metric R2 R2) h p q <->
    p <> q /\ Released.within_hops nodes R2 h p q).
  { intros p q. rewrite Hops.conflict_without_interference by reflexivity. apply and_iff_compat_l.
    split; induction 1; econstructor; try eassumption; now apply (same_range nodes). }
  unfold colouring. now setoid_rewrite same_paths.
Qed.

Theorem claim nodes R2 h a b :
  needs_between nodes R2 h a b <-> Released.needs_between nodes R2 h a b.
Proof.
  unfold needs_between, needs_colours_between, needs_at_least. setoid_rewrite same_colourings.
  apply and_iff_compat_l. split; [intros least k []|]; eauto.
Qed.
