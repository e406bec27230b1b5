(* The geometry of the integer plane: vectors, products, areas, and the points of a square. *)
From VCM Require Export Lists.

Definition vector : Type := Z * Z.
Definition add (u v : vector) : vector := (fst u + fst v, snd u + snd v).
Definition sub (u v : vector) : vector := (fst u - fst v, snd u - snd v).
Definition scale (a : Z) (v : vector) : vector := (a * fst v, a * snd v).

(* The quarter-turn, counter-clockwise. *)
Definition turn (v : vector) : vector := (- snd v, fst v).

(* A final 2 means "squared". No length is ever taken, so all stays in the integers. *)
Definition norm2 (v : vector) : Z := fst v * fst v + snd v * snd v.
Definition det (u v : vector) : Z := fst u * snd v - snd u * fst v.
Definition dot (u v : vector) : Z := fst u * fst v + snd u * snd v.
Definition dist2 (p q : vector) : Z := norm2 (sub p q).

(* Twice the signed area of the triangle a b c: positive when it runs counter-clockwise. *)
Definition orient (a b c : vector) : Z := det (sub b a) (sub c a).

Definition in_square (lo hi : Z) (p : vector) : Prop := lo <= fst p <= hi /\ lo <= snd p <= hi.

(* Rewrite the goal in terms of coordinates. *)
Ltac coordinates :=
  unfold in_square, orient, dist2, dot, det, norm2, turn, scale, sub, add; cbn [fst snd].

Lemma vector_eq (u v : vector) : fst u = fst v -> snd u = snd v -> u = v.
Proof. apply injective_projections. Qed.

(* Prove an identity between vectors. *)
Ltac vector_ring := apply vector_eq; coordinates; ring.

Lemma vector_eq_dec (u v : vector) : {u = v} + {u <> v}.
Proof. decide equality; apply Z.eq_dec. Qed.

Lemma sub_zero p q : sub p q = (0, 0) -> p = q.
Proof. intros [= Hx Hy]. apply vector_eq; lia. Qed.

Lemma norm2_nonnegative v : 0 <= norm2 v.
Proof. coordinates. nia. Qed.

Lemma norm2_zero v : norm2 v <= 0 -> v = (0, 0).
Proof. coordinates. intros. apply vector_eq; simpl; nia. Qed.

Lemma short_in_square v bound : norm2 v <= bound -> in_square (- bound) bound v.
Proof.
  assert (squaring : forall x, Z.abs x <= x * x) by (intros; nia).
  pose proof (squaring (fst v)). pose proof (squaring (snd v)). coordinates. lia.
Qed.

Lemma dist2_sym p q : dist2 p q = dist2 q p.
Proof. coordinates. ring. Qed.

Lemma orient_rotate a b c : orient b c a = orient a b c.
Proof. coordinates. ring. Qed.

Lemma orient_distinct a b c : 0 < orient a b c -> a <> b.
Proof. intros positive ->. revert positive. coordinates. lia. Qed.

Lemma le_of_squares a b : 0 <= b -> a * a <= b * b -> a <= b.
Proof. nia. Qed.

Lemma abs_le_sqrt x n : x * x <= n -> Z.abs x <= Z.sqrt n.
Proof. intros small. apply Z.sqrt_le_square; [nia|lia|now rewrite Z.abs_square]. Qed.

(* The integers from lo to hi, and the points with both coordinates among them. *)
(* This counts in Z. To convert each number from nat, which is unary, would take quadratic time. *)
Fixpoint counting_from (start : Z) (count : nat) : list Z :=
  match count with O => [] | S count => start :: counting_from (Z.succ start) count end.

Lemma counting_from_spec count : forall start,
  counting_from start count = map (fun i => start + Z.of_nat i) (seq 0 count).
Proof.
  induction count as [|count IH]; intros start; [reflexivity|]. cbn [counting_from seq map].
  rewrite IH, <- seq_shift, map_map. f_equal; [lia|]. apply map_ext. lia.
Qed.

Definition interval (lo hi : Z) : list Z := counting_from lo (Z.to_nat (hi - lo + 1)).
Definition square (lo hi : Z) : list vector := list_prod (interval lo hi) (interval lo hi).

Lemma in_interval lo hi x : In x (interval lo hi) <-> lo <= x <= hi.
Proof.
  unfold interval. rewrite counting_from_spec, in_map_iff. split.
  - intros (i & <- & Hi%in_seq). lia.
  - intros Hx. exists (Z.to_nat (x - lo)). rewrite in_seq. lia.
Qed.

Lemma square_spec lo hi p : In p (square lo hi) <-> in_square lo hi p.
Proof. destruct p. unfold square, vector. now rewrite in_prod_iff, !in_interval. Qed.

Lemma square_NoDup lo hi : NoDup (square lo hi).
Proof.
  unfold square, interval. rewrite counting_from_spec.
  apply NoDup_product; (apply NoDup_map_injective; [lia|apply seq_NoDup]).
Qed.

Lemma square_length N : 0 <= N -> Z.of_nat (length (square 0 (N - 1))) = N * N.
Proof.
  unfold square, vector, interval.
  rewrite counting_from_spec, length_of_product, length_of_map, length_of_seq. nia.
Qed.
