(* Gauss's reduction: as any form measures it, each lattice has a nearly perpendicular basis. *)
From VCM Require Import Plane Form Round.

(* The signs pick one of the four bases (+-u, +-v). *)
Definition reduced (F : form) (u v : vector) : Prop :=
  Z.abs (polar F u v) <= norm F u <= norm F v /\ 0 <= fst u /\ 0 < det u v.

Section Reduction.
Context {F : form} (HF : definite F) (B : vector -> Prop) (k : Z).

Definition valid_basis (u v : vector) : Prop := valid B u v /\ index u v = k.

Lemma change_of_basis a b c d u v u' v' : valid_basis u v -> Z.abs (a * d - b * c) = 1 ->
  u' = add (scale a u) (scale b v) -> v' = add (scale c u) (scale d v) -> valid_basis u' v'.
Proof.
  intros [[independent apart] count] unit -> ->. set (u' := add _ _). set (v' := add _ _).
  assert (same : index u' v' = index u v).
  { unfold index. rewrite <- (Z.mul_1_l (Z.abs (det u v))), <- unit, <- Z.abs_mul.
    f_equal. unfold u', v'. coordinates. ring. }
  split; [split; [unfold index in same; lia|]|lia]. intros i j. cbv zeta.
  replace (add (scale i u') (scale j v'))
    with (add (scale (i * a + j * c) u) (scale (i * b + j * d) v)) by (unfold u', v'; vector_ring).
  apply apart.
Qed.

(* While the angle is too sharp, one vector shortens the other. *)
Lemma blunt_basis total : 0 <= total ->
  forall u v, valid_basis u v -> norm F u + norm F v = total ->
  exists u' v', valid_basis u' v' /\ Z.abs (polar F u' v') <= norm F u' <= norm F v'.
Proof.
  revert total. refine (Z_lt_induction _ _). intros total IH.
  enough (ordered : forall u v, valid_basis u v -> norm F u + norm F v = total ->
    norm F u <= norm F v ->
    exists u' v', valid_basis u' v' /\ Z.abs (polar F u' v') <= norm F u' <= norm F v').
  { intros u v basis sum. destruct (Z.le_ge_cases (norm F u) (norm F v)); [eauto|].
    apply (ordered v u); [|lia..]. apply (change_of_basis 0 1 1 0 u v); easy || vector_ring. }
  intros u v basis sum shorter.
  destruct (Z.le_gt_cases (Z.abs (polar F u v)) (norm F u)) as [|sharp]; [now exists u, v|].
  assert (exists t, norm F (add (scale t u) v) < norm F v) as (t & progress).
  { destruct (Z.le_ge_cases 0 (polar F u v)) as [sign|sign]; [exists (-1)|exists 1];
      revert sharp sign; coefficients; lia. }
  apply (IH (norm F u + norm F (add (scale t u) v))) with u (add (scale t u) v); [| |reflexivity].
  - generalize (norm_nonnegative HF u) (norm_nonnegative HF (add (scale t u) v)). lia.
  - apply (change_of_basis 1 0 t 1 u v); [assumption|lia|vector_ring..].
Qed.

Theorem reduced_basis u v : valid_basis u v -> exists u' v', valid_basis u' v' /\ reduced F u' v'.
Proof.
  intros given. destruct (blunt_basis (norm F u + norm F v)) with u v as (p & q & basis & blunt);
    [apply Z.add_nonneg_nonneg; apply (norm_nonnegative HF)|easy..|].
  assert (exists s t, (s = 1 \/ s = -1) /\ (t = 1 \/ t = -1) /\
    0 <= s * fst p /\ 0 < s * t * det p q) as (s & t & Hs & Ht & signs).
  { destruct basis as [[independent _] _].
    destruct (Z.le_ge_cases 0 (fst p)); [exists 1|exists (-1)];
      destruct (Z.le_ge_cases 0 (det p q)); (exists 1 + exists (-1)); lia. }
  exists (scale s p), (scale t q). split.
  - apply (change_of_basis s 0 0 t p q); [assumption|lia|vector_ring..].
  - unfold reduced. rewrite !norm_scale.
    replace (polar F _ _) with (s * t * polar F p q) by (coefficients; ring).
    replace (det _ _) with (s * t * det p q) by (coordinates; ring).
    cbn [fst scale]. destruct Hs as [-> | ->], Ht as [-> | ->]; lia.
Qed.

(* Hermite's inequality. *)
Lemma reduced_short u v : reduced F u v ->
  3 * (norm F u * norm F v) <= discriminant F * (det u v * det u v).
Proof.
  intros [blunt _].
  assert (polar F u v * polar F u v <= norm F u * norm F v)
    by (rewrite <- Z.abs_square; apply Z.mul_le_mono_nonneg; lia).
  enough (discriminant F * (det u v * det u v) =
    4 * (norm F u * norm F v) - polar F u v * polar F u v) by lia.
  coefficients. ring.
Qed.
End Reduction.

(* The same as a computation. The checks test its result, so nothing need be proved of it. It ends
   with u . v >= 0, and the triangle 0, u, v then has no obtuse angle. *)
Fixpoint reduce_within (steps : nat) (F : form) (u v : vector) : vector * vector :=
  let v := sub v (scale ((polar F u v + norm F u) / (2 * norm F u)) u) in
  match steps, norm F v <? norm F u with
  | S steps, true => reduce_within steps F v u
  | _, _ => (u, if polar F u v <? 0 then scale (-1) v else v)
  end.

(* Coordinates and coefficients of 18 digits take fewer steps than this. *)
Definition reduce : form -> vector -> vector -> vector * vector := reduce_within 200.
