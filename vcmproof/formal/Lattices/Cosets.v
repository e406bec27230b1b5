(* A valid lattice of index k gives a colouring with k colours: put its basis in Hermite normal
   form, and colour each node by the number of its coset. *)
From VCM Require Import Plane Round.

Definition in_lattice (u v w : vector) : Prop := exists a b, w = add (scale a u) (scale b v).

Lemma in_lattice_combination u v w w' i j :
  in_lattice u v w -> in_lattice u v w' -> in_lattice u v (add (scale i w) (scale j w')).
Proof.
  intros (a & b & ->) (a' & b' & ->). exists (i * a + j * a'), (i * b + j * b'). vector_ring.
Qed.

Lemma hermite_form u v : det u v <> 0 -> exists width rows shift,
  0 < width /\ 0 < rows /\ index u v = width * rows /\
  (in_lattice u v (width, 0) /\ in_lattice u v (shift, rows)) /\
  (in_lattice (width, 0) (shift, rows) u /\ in_lattice (width, 0) (shift, rows) v).
Proof.
  destruct u as [ux uy], v as [vx vy]. unfold index. coordinates. intros independent.
  destruct (Z.gcd_bezout uy vy _ eq_refl) as (a & b & bezout).
  destruct (Z.gcd_divide_l uy vy) as (i & Hi), (Z.gcd_divide_r uy vy) as (j & Hj).
  assert (nonnegative := Z.gcd_nonneg uy vy). set (rows := Z.gcd uy vy) in *. clearbody rows.
  set (width := j * ux - i * vx).
  replace (ux * vy - uy * vx) with (width * rows) in * by (subst uy vy width; ring).
  apply Z.neq_mul_0 in independent. exists (Z.abs width), rows, (a * ux + b * vx).
  assert (coprime : a * i + b * j = 1) by (apply Z.mul_reg_r with rows; subst uy vy; lia).
  assert (signed : forall c, c * Z.sgn width * Z.abs width = c * width).
  { intros c. rewrite <- (Z.abs_sgn width) at 3. ring. }
  repeat split; try lia.
  - exists (Z.sgn width * j), (- Z.sgn width * i). rewrite <- Z.sgn_abs.
    generalize (Z.sgn width). intros sign. subst uy vy width. vector_ring.
  - exists a, b. rewrite <- bezout. reflexivity.
  - exists (b * Z.sgn width), i. apply vector_eq; coordinates; [rewrite signed|lia].
    rewrite <- (Z.mul_1_l ux), <- coprime at 1. unfold width. ring.
  - exists (- a * Z.sgn width), j. apply vector_eq; coordinates; [rewrite signed|lia].
    rewrite <- (Z.mul_1_l vx), <- coprime at 1. unfold width. ring.
Qed.

Section Cosets.
Variables width rows shift : Z.
Hypotheses (width_positive : 0 < width) (rows_positive : 0 < rows).

Definition column (p : vector) : Z := fst p - shift * (snd p / rows).
Definition coset (p : vector) : Z := width * (snd p mod rows) + column p mod width.

Lemma coset_range p : 0 <= coset p < width * rows.
Proof.
  unfold coset. generalize (Z.mod_pos_bound (snd p) rows rows_positive).
  generalize (Z.mod_pos_bound (column p) width width_positive).
  generalize (snd p mod rows) (column p mod width). nia.
Qed.

Lemma same_coset p q : coset p = coset q -> in_lattice (width, 0) (shift, rows) (sub p q).
Proof.
  intros same. apply Z.div_mod_unique in same as [same_row same_column];
    [|left; now apply Z.mod_pos_bound..].
  exists (column p / width - column q / width), (snd p / rows - snd q / rows).
  rewrite !Z.mod_eq in same_row, same_column by lia.
  apply vector_eq; coordinates; unfold column in *; lia.
Qed.

Lemma coset_periodic p q : in_lattice (width, 0) (shift, rows) (sub p q) -> coset p = coset q.
Proof.
  intros (i & j & [= Hx Hy]). unfold coset, column.
  replace (snd p) with (snd q + j * rows) by lia. rewrite Z.mod_add, Z.div_add by lia. f_equal.
  rewrite <- (Z.mod_add (fst q - _) i) by lia. f_equal. lia.
Qed.
End Cosets.

Theorem coset_colouring B u v : valid B u v -> exists colour,
  proper B (index u v) colour /\ forall p q, colour p = colour q <-> in_lattice u v (sub p q).
Proof.
  intros [independent avoids].
  destruct (hermite_form u v independent) as (width & rows & shift & Hw & Hr & -> & [] & []).
  assert (classes : forall p q,
    coset width rows shift p = coset width rows shift q <-> in_lattice u v (sub p q)).
  { split.
    - intros (i & j & ->)%same_coset; auto using in_lattice_combination.
    - intros (a & b & difference). apply coset_periodic; try assumption.
      rewrite difference. now apply in_lattice_combination. }
  exists (coset width rows shift). split; [split; [now apply coset_range|]|exact classes].
  intros p q [distinct near] (a & b & difference)%classes.
  apply distinct, sub_zero. rewrite difference in *. now apply avoids.
Qed.
