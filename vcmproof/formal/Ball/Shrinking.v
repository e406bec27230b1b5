(* The ball holds, with any vector, each one that is no longer in either coordinate: shorten the
   hops one by one. So it has the symmetries of the square, and is known from its column heights. *)
From VCM Require Import Plane HopBall.

Definition no_longer (w v : vector) : Prop :=
  Z.abs (fst w) <= Z.abs (fst v) /\ Z.abs (snd w) <= Z.abs (snd v).

Lemma no_longer_norm2 w v : no_longer w v -> norm2 w <= norm2 v.
Proof.
  intros [Hx Hy]. unfold norm2.
  rewrite <- (Z.abs_square (fst w)), <- (Z.abs_square (snd w)).
  rewrite <- (Z.abs_square (fst v)), <- (Z.abs_square (snd v)).
  apply Z.add_le_mono; apply Z.square_le_mono_nonneg; lia.
Qed.

(* The last hop s, shortened to a hop t that lies in the box with corners 0 and w. *)
Lemma shortened_hop w v s : no_longer w (add v s) ->
  exists t, no_longer t s /\ no_longer (sub w t) v /\
    Z.min 0 (fst w) <= fst t <= Z.max 0 (fst w) /\ Z.min 0 (snd w) <= snd t <= Z.max 0 (snd w).
Proof.
  assert (clamp : forall x a b, Z.abs x <= Z.abs (a + b) -> exists c,
    Z.abs c <= Z.abs b /\ Z.abs (x - c) <= Z.abs a /\ Z.min 0 x <= c <= Z.max 0 x).
  { intros x a b bound. exists (Z.max (- Z.abs b) (Z.min x (Z.abs b))). lia. }
  intros [(x & Hx)%clamp (y & Hy)%clamp]. exists (x, y). unfold no_longer. coordinates. tauto.
Qed.

Theorem ball_shrink reach hops v w : ball reach hops v -> no_longer w v -> ball reach hops w.
Proof.
  intros inside. revert w. induction inside as [hops|hops v s _ IH short]; intros w shorter.
  - apply no_longer_norm2, norm2_zero in shorter as ->. constructor.
  - destruct (shortened_hop w v s shorter) as (t & hop%no_longer_norm2 & rest & _).
    apply ball_step with t; [lia|auto].
Qed.

Lemma ball_swap reach hops p q : ball reach hops (sub p q) -> ball reach hops (sub q p).
Proof. intros inside. apply (ball_shrink _ _ _ _ inside). unfold no_longer. coordinates. lia. Qed.

Lemma ball_transpose reach hops x y : ball reach hops (x, y) -> ball reach hops (y, x).
Proof.
  intros inside%ball_turn. apply (ball_shrink _ _ _ _ inside). unfold no_longer. coordinates. lia.
Qed.

(* The greatest coordinate in the ball. *)
Definition extent (reach : Z) (hops : nat) : Z := Z.of_nat hops * Z.sqrt reach.

Lemma ball_extent reach hops v :
  ball reach hops v -> in_square (- extent reach hops) (extent reach hops) v.
Proof.
  unfold extent. pose proof (Z.sqrt_nonneg reach).
  induction 1 as [hops|hops v s _ IH short]; [coordinates; nia|].
  generalize (abs_le_sqrt (fst s) reach) (abs_le_sqrt (snd s) reach).
  generalize (Z.square_nonneg (fst s)) (Z.square_nonneg (snd s)).
  revert IH short. coordinates. lia.
Qed.
