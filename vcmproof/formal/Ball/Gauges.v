(* On the square and the triangular grid, every zone is round in the grid's own metric.
   Let s and t be a longest short hop and a longest long one. The zone lies in the disc of radius
   n |s| + |t|, and holds every node of a square or a hexagon inscribed in it. *)
From VCM Require Import Plane Form Round NonObtuse Zone.

(* The turns of s span a polygon, on whose edge [gauge s] is |s|^2. The squares of its outer and its
   inner radius are as num to den. *)
Definition is_gauge (G : form) (num den : Z) (gauge : vector -> vector -> Z) : Prop :=
  forall s v, 0 <= gauge s v /\ norm G s * norm G v <= gauge s v * gauge s v /\
    den * (gauge s v * gauge s v) <= num * (norm G s * norm G v) /\
    exists t, norm G t = norm G s /\ gauge s (sub v t) <= Z.max (norm G s) (gauge s v - norm G s).

Section Gauge.
Context {G : form} {num den reach far : Z} {gauge : vector -> vector -> Z}.
Hypotheses (HG : definite G) (Hg : is_gauge G num den gauge).

Lemma longest_within n : 0 <= n ->
  exists s, norm G s <= n /\ forall t, norm G t <= n -> norm G t <= norm G s.
Proof.
  intros nonnegative.
  destruct (least (fun _ => True) (fun s => - norm G s) (disc G n)) as (s & short & _ & maximal).
  - auto.
  - exists (0, 0). rewrite (disc_spec HG). coefficients. lia.
  - exists s. split; [now apply (disc_spec HG)|].
    intros t Ht%(disc_spec HG)%maximal; [lia|exact I].
Qed.

(* The triangle inequality, with all lengths multiplied by the root of N. *)
Lemma triangle_inequality N a v s : 0 < N -> 0 <= a ->
  N * norm G v < a * a -> norm G s <= N -> N * norm G (add v s) < (a + N) * (a + N).
Proof.
  intros positive nonnegative Hv Hs.
  enough (polar G v s <= 2 * a) by (unfold polar in *; nia).
  apply le_of_squares; [lia|].
  pose proof (Z.mul_le_mono_nonneg_l _ _ _ (norm_nonnegative HG v) Hs) as product.
  pose proof (Z.mul_nonneg_nonneg _ _ (Z.lt_le_incl _ _ (proj2 HG)) (Z.square_nonneg (det v s)))
    as lagrange.
  revert Hv product lagrange. clear. coefficients. lia.
Qed.

Lemma zone_in_disc N a n v : 0 < N -> 0 <= a ->
  (forall s, norm G s <= reach -> norm G s <= N) ->
  (forall t, norm G t <= far -> N * norm G t < a * a) ->
  zone G reach far n v -> N * norm G v < (a + Z.of_nat n * N) * (a + Z.of_nat n * N).
Proof.
  intros positive nonnegative short long. induction 1 as [n t Ht%long|n v s _ IH Hs%short].
  - assert (0 <= Z.of_nat n * N) by nia. clear short long. nia.
  - replace (a + Z.of_nat (S n) * N) with (a + Z.of_nat n * N + N) by lia.
    apply triangle_inequality; try assumption. clear - positive nonnegative. nia.
Qed.

Lemma polygon_in_zone s a n : 0 < norm G s <= reach -> norm G s <= a -> a * a <= norm G s * far ->
  forall v, gauge s v <= a + Z.of_nat n * norm G s -> zone G reach far n v.
Proof.
  intros hop large small. induction n as [|n IH]; intros v inside;
    destruct (Hg s v) as (nonnegative & lower & _ & t & same & closer).
  - constructor. apply Z.mul_le_mono_pos_l with (norm G s); [lia|].
    rewrite lower, <- small. apply Z.square_le_mono_nonneg; lia.
  - apply zone_step with t; [lia|]. apply IH.
    assert (0 <= Z.of_nat n * norm G s) by (apply Z.mul_nonneg_nonneg; lia). lia.
Qed.

Theorem zone_gap n v w : 0 < den -> form_a G <= reach <= far ->
  zone G reach far n v -> ~ zone G reach far n w -> den * norm G v < num * norm G w.
Proof.
  intros den_positive ranges inside outside. pose proof (proj1 HG).
  destruct (longest_within reach) as (s & short & longest); [lia|].
  destruct (longest_within far) as (t & long & longest'); [lia|].
  assert (positive : 0 < norm G s).
  { assert (norm G (1, 0) = form_a G) by (coefficients; ring). specialize (longest (1, 0)). lia. }
  assert (ordered : norm G s <= norm G t) by (apply longest'; lia).
  assert (squares : norm G s * norm G s <= norm G s * norm G t) by now apply Z.mul_le_mono_pos_l.
  destruct (Z.sqrt_spec (norm G s * norm G t)) as [below above]; [apply Z.mul_nonneg_nonneg; lia|].
  apply Z.sqrt_le_square in squares; [|apply Z.mul_nonneg_nonneg; lia|lia].
  set (a := Z.sqrt _) in *. clearbody a.
  destruct (Z.le_gt_cases (gauge s w) (a + Z.of_nat n * norm G s)) as [near|distant].
  { destruct outside. apply (polygon_in_zone s a); try easy.
    rewrite below. now apply Z.mul_le_mono_pos_l. }
  apply (zone_in_disc (norm G s) (Z.succ a)) in inside; [|lia|lia|assumption|].
  2: { intros x Hx%longest'%(Z.mul_le_mono_pos_l _ _ _ positive). lia. }
  assert (0 <= Z.of_nat n * norm G s) by (apply Z.mul_nonneg_nonneg; lia).
  assert (smaller : norm G s * norm G v < gauge s w * gauge s w).
  { apply (Z.lt_le_trans _ _ _ inside), Z.square_le_mono_nonneg; lia. }
  apply (Z.mul_lt_mono_pos_l _ _ _ den_positive) in smaller.
  apply (Z.mul_lt_mono_pos_l _ _ _ positive). destruct (Hg s w) as (_ & _ & upper & _). lia.
Qed.
End Gauge.

(** The square grid *)

Lemma lagrange u v : norm2 u * norm2 v = dot u v * dot u v + det u v * det u v.
Proof. coordinates. ring. Qed.

(* The square with corners h s and its quarter-turns is where this is at most h |s|^2. *)
Definition square_gauge (s v : vector) : Z := Z.abs (dot s v) + Z.abs (det s v).

Lemma gauge_bounds s v :
  norm2 s * norm2 v <= square_gauge s v * square_gauge s v <= 2 * (norm2 s * norm2 v).
Proof.
  rewrite lagrange, <- (Z.abs_square (dot s v)), <- (Z.abs_square (det s v)). unfold square_gauge.
  generalize (Z.abs_nonneg (dot s v)) (Z.abs_nonneg (det s v)).
  generalize (Z.abs (dot s v)) (Z.abs (det s v)). intros a b Ha Hb.
  generalize (Z.square_nonneg (a - b)) (Z.mul_nonneg_nonneg a b Ha Hb). lia.
Qed.

(* One of the four quarter-turns of s leads towards v. *)
Lemma gauge_step s v : exists t, norm2 t = norm2 s /\
  square_gauge s (sub v t) <= Z.max (norm2 s) (square_gauge s v - norm2 s).
Proof.
  assert (shift : forall i j, square_gauge s (sub v (add (scale i s) (scale j (turn s)))) =
    Z.abs (dot s v - i * norm2 s) + Z.abs (det s v - j * norm2 s)).
  { intros i j. unfold square_gauge. f_equal; f_equal; coordinates; ring. }
  pose proof (norm2_nonnegative s).
  assert (Z.abs (det s v) <= dot s v \/ Z.abs (det s v) <= - dot s v \/
          Z.abs (dot s v) <= det s v \/ Z.abs (dot s v) <= - det s v) as [|[|[|]]] by lia;
    [exists (add (scale 1 s) (scale 0 (turn s)))|exists (add (scale (-1) s) (scale 0 (turn s)))
    |exists (add (scale 0 s) (scale 1 (turn s)))|exists (add (scale 0 s) (scale (-1) (turn s)))];
    (split; [coordinates; ring|rewrite shift; unfold square_gauge; lia]).
Qed.

Lemma square_is_gauge : is_gauge euclid 2 1 square_gauge.
Proof.
  intros s v. setoid_rewrite norm_euclid. pose proof (gauge_bounds s v).
  split; [unfold square_gauge; lia|]. do 2 (split; [lia|]). apply gauge_step.
Qed.

Theorem square_zone_round reach far n : 1 <= reach <= far -> round (zone euclid reach far n).
Proof.
  intros ranges. assert (HG : definite euclid) by easy. repeat split.
  - constructor. coefficients. lia.
  - apply (zone_decidable HG). lia.
  - setoid_rewrite <- norm_euclid. apply (zone_bounded HG). lia.
  - intros v. apply zone_symmetry; intros; [vector_ring|coefficients; ring].
  - intros v w inside outside.
    generalize (zone_gap HG square_is_gauge n v w eq_refl ranges inside outside).
    rewrite !norm_euclid. lia.
Qed.

(** The triangular grid *)

Definition triangular : form := Form 1 1 1.

(* A sixth of a full turn. *)
Definition sixth (v : vector) : vector := (- snd v, fst v + snd v).

Definition hexagon (x y : Z) : Z := Z.max (Z.abs (x + y)) (Z.max (Z.abs x) (Z.abs y)).
Definition hexagon_gauge (s v : vector) : Z := hexagon (det v (sixth s)) (det s v).

Ltac on_triangles := unfold triangular, sixth; coefficients.

Lemma hexagon_le x y n : hexagon x y <= n <-> - n <= x + y <= n /\ - n <= x <= n /\ - n <= y <= n.
Proof. unfold hexagon. lia. Qed.

Lemma hexagon_bounds x y : x * x + x * y + y * y <= hexagon x y * hexagon x y /\
  3 * (hexagon x y * hexagon x y) <= 4 * (x * x + x * y + y * y).
Proof.
  assert (sector : forall a b, 0 <= a * b -> a * a + a * b + b * b <= (a + b) * (a + b) /\
    3 * ((a + b) * (a + b)) <= 4 * (a * a + a * b + b * b))
    by (intros a b; generalize (Z.square_nonneg (a - b)); lia).
  assert (hexagon x y = Z.abs (x + y) /\ 0 <= x * y \/ hexagon x y = Z.abs x /\ 0 <= (x + y) * - y
    \/ hexagon x y = Z.abs y /\ 0 <= (x + y) * - x) as [[-> H]|[[-> H]|[-> H]]];
    [|apply sector in H; rewrite Z.abs_square; lia..].
  assert (signs : forall a b, 0 <= a /\ 0 <= b \/ a <= 0 /\ b <= 0 -> 0 <= a * b) by (clear; nia).
  generalize (signs x y) (signs (x + y) (- y)) (signs (x + y) (- x)). unfold hexagon. clear. lia.
Qed.

Lemma hexagon_is_gauge : is_gauge triangular 4 3 hexagon_gauge.
Proof.
  intros s v. pose proof (norm_nonnegative (F := triangular) ltac:(easy) s).
  set (N := norm triangular s) in *. set (x := det v (sixth s)). set (y := det s v).
  replace (N * norm triangular v) with (x * x + x * y + y * y)
    by (unfold N, x, y; on_triangles; ring).
  split; [unfold hexagon_gauge, hexagon; lia|]. do 2 (split; [apply hexagon_bounds|]).
  enough (exists i j, i * i + i * j + j * j = 1 /\
    hexagon (x - i * N) (y - j * N) <= Z.max N (hexagon x y - N)) as (i & j & unit & closer).
  { exists (add (scale i s) (scale j (sixth s))). split.
    - rewrite <- (Z.mul_1_l N), <- unit. unfold N. on_triangles. ring.
    - etransitivity; [|exact closer]. apply Z.eq_le_incl. unfold hexagon_gauge, x, y, N.
      f_equal; on_triangles; ring. }
  clearbody N x y.
  assert (0 <= x - y /\ 0 <= x + 2 * y \/ x - y <= 0 /\ x + 2 * y <= 0 \/
          x - y <= 0 /\ 0 <= 2 * x + y \/ 0 <= x - y /\ 2 * x + y <= 0 \/
          0 <= 2 * x + y /\ x + 2 * y <= 0 \/ 2 * x + y <= 0 /\ 0 <= x + 2 * y)
    as [|[|[|[|[|]]]]] by lia;
    [exists 1, 0|exists (-1), 0|exists 0, 1|exists 0, (-1)|exists 1, (-1)|exists (-1), 1];
    (split; [reflexivity|]); apply hexagon_le; pose proof (proj1 (hexagon_le x y _) (Z.le_refl _));
    lia.
Qed.

(* The small pair is a shortest vector outside the zone, and that turned by a sixth. *)
Theorem triangular_zone_round reach far n : 1 <= reach <= far ->
  let B := zone triangular reach far n in
  exists m, round_at triangular B m /\ has_small_pair triangular B m.
Proof.
  intros ranges B. assert (HG : definite triangular) by easy.
  assert (decide : forall v, B v \/ ~ B v) by (apply (zone_decidable HG); lia).
  destruct (shortest_exists triangular B HG decide) as (w & outside & shortest);
    [apply (zone_bounded HG); lia|].
  pose proof (fun v inside => zone_gap HG hexagon_is_gauge n v w eq_refl ranges inside outside)
    as gap.
  assert (large : 2 < norm triangular w).
  { apply Z.nle_gt. intros small%(disc_spec HG). apply outside. constructor.
    assert (units : forallb (fun v => norm triangular v <=? 1) (disc triangular 2) = true)
      by reflexivity.
    rewrite forallb_forall in units. specialize (units w small). lia. }
  assert (turning : forall v, B v -> B (sixth v)).
  { intros v. apply zone_symmetry; intros; [apply vector_eq|]; on_triangles; ring. }
  exists (norm triangular w). split; [split; try assumption|].
  - constructor. on_triangles. lia.
  - apply zone_opposite.
  - intros v inside%gap. lia.
  - intros v i j inside%gap Hi Hj.
    assert (norm triangular (i, j) <= 3) by (clear - Hi Hj; on_triangles; nia).
    enough (norm triangular (add (scale 2 v) (i, j)) <=
      6 * norm triangular v + 3 * norm triangular (i, j)) by lia.
    generalize (norm_nonnegative HG (sub v (i, j))). on_triangles. lia.
  - exists w, (sixth w). split; [split; [repeat split|]|].
    + assumption.
    + intros inside%turning%turning%zone_opposite. apply outside.
      now replace w with (scale (-1) (sixth (sixth (sixth w)))) by (unfold sixth; vector_ring).
    + intros inside%turning. apply outside.
      now replace w with (sixth (sub w (sixth w))) by (unfold sixth; vector_ring).
    + revert large. unfold compact, non_obtuse. on_triangles. lia.
    + generalize (Z.square_nonneg (norm triangular w)). unfold small_index, index.
      rewrite Z.abs_square. on_triangles. lia.
Qed.
