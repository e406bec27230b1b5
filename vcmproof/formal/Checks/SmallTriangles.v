(* The lower bound on the infinite square grid, with no interference. By the theorem, if fewer than
   k colours are enough, some triangle with corners 0, u and v has |det(u, v)| < k, no side in the
   ball, and no squared side above 2m. This file searches for one, and finds that there is none.
   It owes its speed to the ball's eight symmetries, so other grids take SmallLattices.v.

   Only the boxes near an optimal lattice get small, so the work hardly grows with h. *)
From VCM Require Import Plane Round HopBall Shrinking Computing Spans.

(* The spans of the four coordinates hold no negative number. *)
Definition spans (I : span) (x : Z) : Prop := 0 <= fst I /\ among I x.

Definition greatest_abs (I : span) : Z := Z.max (- fst I) (snd I).
Definition least_abs (I : span) : Z := Z.max 0 (Z.max (fst I) (- snd I)).

Section Search.
(* [longest] stands for 2m, and [in_ball] for a test of membership in the ball. *)
Variables (in_ball : vector -> bool) (longest k : Z).

(* Every vector with x in X and y in Y is in the ball, or every one is too long. *)
Definition no_side (X Y : span) : bool :=
  in_ball (greatest_abs X, greatest_abs Y) ||| (longest <? norm2 (least_abs X, least_abs Y)).

(* No u = (a, b) and v = (c, d) with a in A, b in B, c in C and d in D are [normal] (see below).
   Throughout the box, b > c, or det(u, v) >= k, or a side is impossible, or det(u, v) < 0. *)
Definition dismissed (A B C D : span) : bool :=
  (snd C <? fst B) |||
  ((k <=? fst A * fst D - snd B * snd C) |||
  (no_side (differences A C) (differences B D) |||
  (no_side A B |||
  (no_side C D |||
  (snd A * snd D <? fst B * fst C))))).

Definition no_small_triangle : bool :=
  let all := (0, Z.sqrt longest) in search dismissed all all all all.

Variables (reach : Z) (hops : nat).
Hypothesis in_ball_spec : decides in_ball (ball reach hops).

Definition possible_side (w : vector) : Prop := ~ ball reach hops w /\ norm2 w <= longest.

Definition small_triangle (u v : vector) : Prop :=
  possible_side u /\ possible_side v /\ possible_side (sub u v) /\ index u v < k.

(** Up to symmetry, a triangle is normal *)

(* u = (a, b) and v = (c, d) lie in the first quadrant, with v to the left of u, and b <= c. *)
Definition normal (a b c d : Z) : Prop :=
  0 <= a /\ 0 <= b <= c /\ 0 <= d /\ b * c <= a * d /\ small_triangle (a, b) (c, d).

Lemma side_reflect v w : possible_side v ->
  Z.abs (fst w) = Z.abs (fst v) -> Z.abs (snd w) = Z.abs (snd v) -> possible_side w.
Proof.
  intros [outside short] Hx Hy. split.
  - intros inside. apply outside, (ball_shrink _ _ _ _ inside). split; lia.
  - rewrite <- short. apply no_longer_norm2. split; lia.
Qed.

Lemma side_transpose x y : possible_side (x, y) -> possible_side (y, x).
Proof.
  intros [outside short]. split; [now intros inside%ball_transpose|].
  revert short. coordinates. lia.
Qed.

Lemma triangle_swap u v : small_triangle u v -> small_triangle v u.
Proof.
  intros (Hu & Hv & Huv & small). do 2 (split; [assumption|]). split.
  - apply (side_reflect _ _ Huv); coordinates; lia.
  - revert small. unfold index. coordinates. lia.
Qed.

Lemma triangle_transpose a b c d : small_triangle (a, b) (c, d) -> small_triangle (b, a) (d, c).
Proof.
  intros (Hu%side_transpose & Hv%side_transpose & Huv%side_transpose & small).
  do 3 (split; [assumption|]). revert small. unfold index. coordinates. lia.
Qed.

(* The same triangle, seen from its corner u. *)
Lemma triangle_move u v : small_triangle u v -> small_triangle u (sub u v).
Proof.
  intros (Hu & Hv & Huv & small). do 2 (split; [assumption|]). split.
  - now replace (sub u (sub u v)) with v by vector_ring.
  - revert small. unfold index. coordinates. lia.
Qed.

Definition same_sign (x y : Z) : Prop := (0 <= x /\ 0 <= y) \/ (x <= 0 /\ y <= 0).

Lemma triangle_reflect u v : small_triangle u v ->
  same_sign (fst u) (fst v) -> same_sign (snd u) (snd v) ->
  small_triangle (Z.abs (fst u), Z.abs (snd u)) (Z.abs (fst v), Z.abs (snd v)).
Proof.
  intros (Hu & Hv & Huv & small) Hx Hy. unfold same_sign in *. split; [|split; [|split]].
  - apply (side_reflect _ _ Hu); clear; simpl; lia.
  - apply (side_reflect _ _ Hv); clear; simpl; lia.
  - apply (side_reflect _ _ Huv); coordinates; [clear - Hx|clear - Hy]; lia.
  - revert small. unfold index. coordinates.
    destruct Hx as [[->%Z.abs_eq ->%Z.abs_eq]|[->%Z.abs_neq ->%Z.abs_neq]],
      Hy as [[->%Z.abs_eq ->%Z.abs_eq]|[->%Z.abs_neq ->%Z.abs_neq]]; lia.
Qed.

(* Three corners touch the four sides of their bounding box, so one is at a corner of the box. *)
Lemma triangle_in_quadrant u v : small_triangle u v ->
  exists a b c d, small_triangle (a, b) (c, d) /\ 0 <= a /\ 0 <= b /\ 0 <= c /\ 0 <= d.
Proof.
  intros at_0. pose proof (triangle_move _ _ at_0) as at_u.
  pose proof (triangle_move _ _ (triangle_swap _ _ at_0)) as at_v.
  set (in_one_quadrant := fun p q : vector =>
    same_sign (fst p) (fst q) /\ same_sign (snd p) (snd q)).
  assert (in_one_quadrant u v \/ in_one_quadrant u (sub u v) \/ in_one_quadrant v (sub v u))
    as [[Hx Hy]|[[Hx Hy]|[Hx Hy]]] by (unfold in_one_quadrant, same_sign; coordinates; lia);
    do 4 eexists; (split; [refine (triangle_reflect _ _ _ Hx Hy); assumption|]);
    auto using Z.abs_nonneg.
Qed.

Lemma triangle_normal u v : small_triangle u v -> exists a b c d, normal a b c d.
Proof.
  intros (a & b & c & d & small & signs)%triangle_in_quadrant. unfold normal.
  destruct (Z.le_ge_cases (b * c) (a * d)).
  - destruct (Z.le_ge_cases b c); [exists a, b, c, d|exists d, c, b, a];
      do 4 (split; [lia|]); auto using triangle_swap, triangle_transpose.
  - destruct (Z.le_ge_cases d a); [exists c, d, a, b|exists b, a, d, c];
      do 4 (split; [lia|]); auto using triangle_swap, triangle_transpose.
Qed.

(** The search misses no normal triangle *)

Lemma no_side_sound X Y x y :
  no_side X Y = true -> among X x -> among Y y -> ~ possible_side (x, y).
Proof.
  unfold among. intros [inside%in_ball_spec|long%Z.ltb_lt]%either Hx Hy [outside short].
  - apply outside, (ball_shrink _ _ _ _ inside). unfold greatest_abs. split; simpl; lia.
  - enough (norm2 (least_abs X, least_abs Y) <= norm2 (x, y)) by lia.
    apply no_longer_norm2. unfold least_abs. split; simpl; lia.
Qed.

Lemma product_bounds I J x y : spans I x -> spans J y -> fst I * fst J <= x * y <= snd I * snd J.
Proof. unfold spans, among. split; apply Z.mul_le_mono_nonneg; lia. Qed.

Lemma dismissed_sound A B C D a b c d : dismissed A B C D = true ->
  spans A a -> spans B b -> spans C c -> spans D d -> ~ normal a b c d.
Proof.
  intros test HA HB HC HD (_ & ordered & _ & oriented & Hu & Hv & Huv & small).
  pose proof (product_bounds _ _ _ _ HA HD). pose proof (product_bounds _ _ _ _ HB HC).
  unfold index, det, spans, among in *. cbn [fst snd] in small.
  revert test. unfold dismissed.
  intros [?|[?|[side|[side|[side|?]%either]%either]%either]%either]%either; try lia;
    [revert Huv|revert Hu|revert Hv]; apply (no_side_sound _ _ _ _ side); unfold among; simpl; lia.
Qed.

Theorem no_small_triangle_sound u v : no_small_triangle = true -> ~ small_triangle u v.
Proof.
  intros test (a & b & c & d & is_normal)%triangle_normal.
  assert (bounded : forall x y, 0 <= x -> 0 <= y -> possible_side (x, y) ->
    spans (0, Z.sqrt longest) x /\ spans (0, Z.sqrt longest) y).
  { intros x y Hx Hy [_ short]. revert short.
    generalize (abs_le_sqrt x longest) (abs_le_sqrt y longest).
    generalize (Z.square_nonneg x) (Z.square_nonneg y). unfold spans, among. coordinates. lia. }
  pose proof is_normal as (Ha & Hbc & Hd & _ & Hu%bounded & Hv%bounded & _); try lia.
  destruct (search_sound _ a b c d _ _ _ _ test) as (A & B & C & D & gone & HA & HB & HC & HD);
    [apply Hu|apply Hu|apply Hv|apply Hv|].
  exact (dismissed_sound _ _ _ _ _ _ _ _ gone HA HB HC HD is_normal).
Qed.
End Search.
