(* On any grid: the test of one lattice, and the search for a valid one of fewer than k colours.
   Such a lattice would have a reduced basis u = (a, b), v = (c, d), which boxes in these four
   coordinates close in on. No symmetry of the set B is assumed. *)
From VCM Require Import Plane Form Round Colourings Reduction Computing Spans ZoneTable.

Section Lattices.
Context (S : shape) {B : vector -> Prop} (drawn : draws S B).

(** One lattice *)

(* By Cramer's rule, if i u + j v is in the shape, then i is among these for v, and j for u. *)
Definition coefficients_for (count : Z) (v : vector) : list Z :=
  let most := (width S * Z.abs (snd v) + height S * Z.abs (fst v)) / count in
  interval (- most) most.

Definition collides (u v : vector) : bool :=
  existsb
    (fun '(i, j) => negb (same_vector (i, j) (0, 0)) &&& holds S (add (scale i u) (scale j v)))
    (list_prod (coefficients_for (index u v) v) (coefficients_for (index u v) u)).

Lemma coefficient_listed count w v i : 0 < count -> B w -> Z.abs (det w v) = count * Z.abs i ->
  In i (coefficients_for count v).
Proof.
  destruct w as [x y]. intros positive [Hx Hy]%(draws_bounds drawn) cramer.
  apply in_interval, Z.abs_le, Z.div_le_lower_bound; [assumption|]. rewrite <- cramer.
  apply (Z.mul_le_mono_nonneg_r _ _ _ (Z.abs_nonneg (snd v))) in Hx.
  apply (Z.mul_le_mono_nonneg_r _ _ _ (Z.abs_nonneg (fst v))) in Hy.
  rewrite <- Z.abs_mul in Hx, Hy. coordinates. lia.
Qed.

Theorem collides_spec u v : det u v <> 0 -> collides u v = false <-> valid B u v.
Proof.
  intros independent. unfold collides.
  rewrite valid_coefficients, <- Bool.not_true_iff_false, existsb_exists. split.
  - intros none. split; [assumption|]. intros i j inside.
    destruct (same_vector (i, j) (0, 0)) eqn:zero; [now apply same_vector_spec in zero as [=]|].
    destruct none. exists (i, j). rewrite zero. split; [|now apply (holds_decides drawn)].
    assert (positive : 0 < index u v) by (unfold index; lia).
    apply in_prod; apply (coefficient_listed _ _ _ _ positive inside); unfold index;
      rewrite <- Z.abs_mul; [|rewrite <- Z.abs_opp]; f_equal; coordinates; ring.
  - now intros [_ apart] ([i j] & _ & [nonzero [-> ->]%(holds_decides drawn)%apart]%both).
Qed.

(** All lattices *)

Variables (F : form) (m k : Z).

(* The values of [polar F u v], for u in the box (X, Y) and v in (X', Y'). *)
Definition polars (X Y X' Y' : span) : span :=
  sums (products X (sums (multiples (2 * form_a F) X') (multiples (form_b F) Y')))
       (products Y (sums (multiples (form_b F) X') (multiples (2 * form_c F) Y'))).

Lemma among_polars {X Y X' Y' a b c d} : among X a -> among Y b -> among X' c -> among Y' d ->
  among (polars X Y X' Y') (polar F (a, b) (c, d)).
Proof.
  intros. replace (polar F _ _) with
    (a * (2 * form_a F * c + form_b F * d) + b * (form_b F * c + 2 * form_c F * d))
    by (coefficients; ring).
  unfold polars. auto 6 using among_sums, among_products, among_multiples.
Qed.

Definition is_point (I : span) : bool := fst I =? snd I.

(* Throughout the box, det(u, v) is not between 0 and k; or u, v, u + v or u - v is in the shape;
   or the basis is not reduced; or the box is a single basis, which is not valid. *)
Definition dismissed (X Y X' Y' : span) : bool :=
  let dets := differences (products X Y') (products Y X') in
  (k <=? fst dets) ||| ((snd dets <=? 0) |||
  (holds_box S X Y ||| (holds_box S X' Y' |||
  (holds_box S (sums X X') (sums Y Y') ||| (holds_box S (differences X X') (differences Y Y') |||
  let uu := polars X Y X Y in
  let uv := polars X Y X' Y' in
  (snd uu <? 2 * Z.max (fst uv) (- snd uv)) ||| ((snd (polars X' Y' X' Y') <? fst uu) |||
  (is_point X &&& is_point Y &&& is_point X' &&& is_point Y' &&&
   collides (fst X, fst Y) (fst X', fst Y')))))))).

Lemma dismissed_sound X Y X' Y' a b c d : dismissed X Y X' Y' = true ->
  among X a -> among Y b -> among X' c -> among Y' d ->
  valid B (a, b) (c, d) -> reduced F (a, b) (c, d) -> k <= det (a, b) (c, d).
Proof.
  intros test Ha Hb Hc Hd is_valid (blunt & _ & positive).
  assert (dets : among (differences (products X Y') (products Y X')) (det (a, b) (c, d)))
    by (apply among_differences; now apply among_products).
  assert (outside : forall i j I J, holds_box S I J = true ->
    among I (i * a + j * c) -> among J (i * b + j * d) -> i = 0 /\ j = 0).
  { intros i j I J inside Hx Hy. apply (valid_coefficients B (a, b) (c, d)); [assumption|].
    exact (holds_box_sound drawn inside Hx Hy). }
  assert (twice : forall w, polar F w w = 2 * norm F w) by (intros; coefficients; ring).
  pose proof (among_polars Ha Hb Ha Hb) as uu. pose proof (among_polars Hc Hd Hc Hd) as vv.
  pose proof (among_polars Ha Hb Hc Hd) as uv. rewrite twice in uu, vv. unfold among in *.
  apply either in test as [|[|[inside|[inside|[inside|[inside|[|[|single]%either]%either]%either]
    %either]%either]%either]%either]; [lia|lia| | | | |lia|lia|]; clear dets uu uv vv blunt.
  - destruct (outside 1 0 _ _ inside); lia.
  - destruct (outside 0 1 _ _ inside); lia.
  - destruct (outside 1 1 _ _ inside); cbn [sums fst snd]; lia.
  - destruct (outside 1 (-1) _ _ inside); cbn [differences fst snd]; lia.
  - unfold is_point in single. apply both in single as [[[[]%both ?]%both ?]%both collision].
    replace (fst X, fst Y) with (a, b) in collision by (f_equal; lia).
    replace (fst X', fst Y') with (c, d) in collision by (f_equal; lia).
    apply collides_spec in is_valid; [congruence|lia].
Qed.

(* With no vector outside B shorter than m, Hermite's inequality bounds both u and v. *)
Definition no_smaller_lattice : bool :=
  let longest := discriminant F * (k * k) / (3 * m) in
  let w := disc_width F longest in
  let h := disc_height F longest in
  search dismissed (0, w) (- h, h) (- w, w) (- h, h).

Theorem no_smaller_lattice_sound : definite F -> 0 < m -> (forall v, ~ B v -> m <= norm F v) ->
  no_smaller_lattice = true -> forall u v, valid B u v -> k <= index u v.
Proof.
  intros HF positive long test u0 v0 given. apply Z.nlt_ge. intros fewer.
  destruct (reduced_basis HF B _ u0 v0 (conj given eq_refl))
    as ([a b] & [c d] & [is_valid same] & is_reduced).
  pose proof is_reduced as ([_ ordered] & rightward & oriented). unfold index at 1 in same.
  assert (Hu : m <= norm F (a, b)).
  { apply long. replace (a, b) with (add (scale 1 (a, b)) (scale 0 (c, d))) by vector_ring.
    now intros [? _]%(valid_coefficients B (a, b) (c, d)). }
  assert (Hv : norm F (c, d) <= discriminant F * (k * k) / (3 * m)).
  { apply Z.div_le_lower_bound; [lia|].
    apply (Z.mul_le_mono_nonneg_r _ _ _ (norm_nonnegative HF (c, d))) in Hu.
    enough (discriminant F * (det (a, b) (c, d) * det (a, b) (c, d)) <= discriminant F * (k * k))
      by (pose proof (reduced_short _ _ is_reduced); lia).
    apply Z.mul_le_mono_pos_l; [apply HF|apply Z.square_le_mono_nonneg; lia]. }
  pose proof (disc_bounds HF Hv). pose proof (disc_bounds HF (Z.le_trans _ _ _ ordered Hv)).
  destruct (search_sound _ a b c d _ _ _ _ test)
    as (X & Y & X' & Y' & gone & [_ Ha] & [_ Hb] & [_ Hc] & [_ Hd]);
    [unfold among; cbn [fst snd] in *; lia..|].
  generalize (dismissed_sound _ _ _ _ _ _ _ _ gone Ha Hb Hc Hd is_valid is_reduced). lia.
Qed.
End Lattices.
