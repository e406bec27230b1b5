(* The zone of any grid, as a table of columns. It is built from the definition, one hop at a time,
   in about (h R)^2 steps. A column is a list of spans, so nothing rests on the zone having no hole,
   nor on any symmetry. *)
From VCM Require Import Plane Form Zone Computing Spans.

(** Columns *)

Definition covers (column : list span) (y : Z) : Prop := Exists (fun I => among I y) column.

(* Spans that touch become one. *)
Fixpoint absorb (I : span) (column : list span) : list span :=
  match column with
  | [] => [I]
  | J :: rest =>
    if (fst I <=? snd J + 1) &&& (fst J <=? snd I + 1) then absorb (hull I J) rest
    else J :: absorb I rest
  end.

Lemma absorb_spec column y : forall I, covers (absorb I column) y <-> covers (I :: column) y.
Proof.
  unfold covers. induction column as [|J rest IH]; intros I; [reflexivity|]. cbn [absorb].
  destruct ((fst I <=? snd J + 1) &&& _) eqn:touch;
    rewrite ?Exists_cons, IH, !Exists_cons; [|tauto].
  enough (among (hull I J) y <-> among I y \/ among J y) by tauto.
  apply both in touch. unfold among. simpl. lia.
Qed.

Definition merge : list span -> list span := fold_right absorb [].

Lemma merge_spec column y : covers (merge column) y <-> covers column y.
Proof.
  induction column as [|I rest IH]; [reflexivity|]. simpl. rewrite absorb_spec.
  unfold covers in *. now rewrite !Exists_cons, IH.
Qed.

Lemma covers_flat_map {A} (f : A -> list span) l y :
  covers (flat_map f l) y <-> exists x, In x l /\ covers (f x) y.
Proof. unfold covers. now rewrite Exists_flat_map, Exists_exists. Qed.

Definition span_sum (I J : span) : list span :=
  if (fst I <=? snd I) &&& (fst J <=? snd J) then [sums I J] else [].

Lemma span_sum_spec I J y : covers (span_sum I J) y <-> exists j, among I j /\ among J (y - j).
Proof.
  unfold covers, span_sum, among.
  destruct (Z.leb_spec (fst I) (snd I)), (Z.leb_spec (fst J) (snd J));
    rewrite ?Exists_cons, Exists_nil; simpl; (split; [|intros [j Hj]; lia]); try easy.
  exists (Z.max (fst I) (y - snd J)). lia.
Qed.

(** Shapes *)

(* No |x| of a shape is above its width, and no |y| above its height. *)
Record shape := { width : Z; height : Z; column : Z -> list span }.

Record draws (S : shape) (B : vector -> Prop) : Prop := {
  draws_columns : forall x y, covers (column S x) y <-> B (x, y);
  draws_bounds : forall x y, B (x, y) -> Z.abs x <= width S /\ Z.abs y <= height S }.
Arguments draws_columns {S B}.
Arguments draws_bounds {S B}.

Definition shape_of (w h : Z) (columns : Z -> list span) : shape :=
  {| width := w; height := h; column := remember [] (- w) w columns |}.

Lemma shape_of_draws w h columns (B : vector -> Prop) :
  (forall x y, covers (columns x) y <-> B (x, y)) ->
  (forall x y, B (x, y) -> Z.abs x <= w /\ Z.abs y <= h) -> draws (shape_of w h columns) B.
Proof.
  intros exact bounded. split; [|assumption]. intros x y. simpl.
  destruct (remember_spec [] (- w) w columns x) as [[_ ->]|[far ->]]; [apply exact|].
  split; [inversion 1|intros near%bounded; lia].
Qed.

Definition holds (S : shape) (v : vector) : bool :=
  existsb (fun I => (fst I <=? snd v) &&& (snd v <=? snd I)) (column S (fst v)).

Lemma holds_decides {S B} : draws S B -> decides (holds S) B.
Proof.
  intros drawn [x y]. unfold holds. rewrite <- (draws_columns drawn), existsb_exists.
  unfold covers, among. rewrite Exists_exists. simpl.
  split; intros (I & HI & inside); exists I; destruct (Z.leb_spec (fst I) y); split; easy || lia.
Qed.

Definition holds_box (S : shape) (X Y : span) : bool :=
  all_between (fst X) (snd X) (fun x =>
    existsb (fun I => (fst I <=? fst Y) &&& (snd Y <=? snd I)) (column S x)).

Lemma holds_box_sound {S B X Y x y} :
  draws S B -> holds_box S X Y = true -> among X x -> among Y y -> B (x, y).
Proof.
  intros drawn test Hx Hy. apply (draws_columns drawn), Exists_exists.
  apply all_between_sound with (2 := Hx), existsb_exists in test as (I & HI & inside%both).
  exists I. split; [assumption|]. unfold among in *. lia.
Qed.

(** Discs: a x^2 + b x y + c y^2 <= n means (2 c y + b x)^2 <= 4 c n - (4 a c - b^2) x^2 *)

Definition disc_width (F : form) (n : Z) : Z := Z.sqrt (4 * form_c F * n / discriminant F).
Definition disc_height (F : form) (n : Z) : Z := Z.sqrt (4 * form_a F * n / discriminant F).

Lemma disc_bounds {F n x y} : definite F -> norm F (x, y) <= n ->
  Z.abs x <= disc_width F n /\ Z.abs y <= disc_height F n.
Proof.
  intros HF short. pose proof (form_c_positive HF) as Hc. destruct HF as [Ha Hd].
  split; apply abs_le_sqrt, (Z.div_le_lower_bound _ _ _ Hd).
  - apply (Z.mul_le_mono_pos_l _ _ _ Hc) in short. revert short.
    generalize (Z.square_nonneg (2 * form_c F * y + form_b F * x)). coefficients. lia.
  - apply (Z.mul_le_mono_pos_l _ _ _ Ha) in short. revert short.
    generalize (Z.square_nonneg (2 * form_a F * x + form_b F * y)). coefficients. lia.
Qed.

Definition disc_column (F : form) (n x : Z) : list span :=
  let room := 4 * form_c F * n - discriminant F * (x * x) in
  let root := Z.sqrt room in
  if room <? 0 then []
  else [(- ((root + form_b F * x) / (2 * form_c F)), (root - form_b F * x) / (2 * form_c F))].

Lemma disc_column_spec F n x y : definite F -> covers (disc_column F n x) y <-> norm F (x, y) <= n.
Proof.
  intros Hc%form_c_positive. unfold disc_column, covers. set (room := _ - _ * (x * x)).
  set (t := 2 * form_c F * y + form_b F * x). transitivity (t * t <= room).
  2: { rewrite (Z.mul_le_mono_pos_l _ n _ Hc). unfold t, room. coefficients. lia. }
  destruct (Z.ltb_spec room 0) as [|some]; rewrite ?Exists_cons, Exists_nil; [clear Hc; nia|].
  rewrite <- (Z.abs_square t), (Z.sqrt_le_square _ _ some (Z.abs_nonneg t)).
  assert (floor : forall i a, i <= a / (2 * form_c F) <-> 2 * form_c F * i <= a).
  { intros i a. split; [|apply Z.div_le_lower_bound; lia].
    generalize (Z.mul_div_le a (2 * form_c F)). generalize (a / (2 * form_c F)). clear - Hc. nia. }
  generalize (floor y (Z.sqrt room - form_b F * x)) (floor (- y) (Z.sqrt room + form_b F * x)).
  unfold among, t. cbn [fst snd]. lia.
Qed.

Definition disc_shape (F : form) (n : Z) : shape :=
  shape_of (disc_width F n) (disc_height F n) (disc_column F n).

Lemma disc_drawn F n : definite F -> draws (disc_shape F n) (fun v => norm F v <= n).
Proof.
  intros HF. apply shape_of_draws; intros x y; [now apply disc_column_spec|now apply disc_bounds].
Qed.

(** The zone *)

Definition add_shape (S T : shape) : shape :=
  let columns := map (fun i => (i, column S i)) (interval (- width S) (width S)) in
  shape_of (width S + width T) (height S + height T) (fun x => merge
    (flat_map (fun '(i, spans) =>
      flat_map (fun I => flat_map (span_sum I) (column T (x - i))) spans) columns)).

Lemma add_shape_draws S T (A B C : vector -> Prop) : draws S A -> draws T B ->
  (forall v, C v <-> exists w s, v = add w s /\ B w /\ A s) -> draws (add_shape S T) C.
Proof.
  intros HS HT sum. apply shape_of_draws; intros x y; rewrite sum.
  2: { intros ([] & [] & [= -> ->] & Hw%(draws_bounds HT) & Hs%(draws_bounds HS)). lia. }
  rewrite merge_spec, covers_flat_map. split.
  - intros (? & (i & <- & _)%in_map_iff & (I & HI & (J & HJ & (j & Hi & Hj)%span_sum_spec)
      %covers_flat_map)%covers_flat_map).
    exists (x - i, y - j), (i, j). split; [vector_ring|].
    split; [apply (draws_columns HT)|apply (draws_columns HS)]; apply Exists_exists; eauto.
  - intros ([a b] & [i j] & [= -> ->] & Hw & Hs). exists (i, column S i). split.
    { apply (in_map (fun i => (i, column S i))), in_interval. apply (draws_bounds HS) in Hs. lia. }
    apply (draws_columns HS), Exists_exists in Hs as (I & HI & Hj).
    apply (draws_columns HT), Exists_exists in Hw as (J & HJ & Hb).
    apply covers_flat_map. exists I. split; [assumption|].
    apply covers_flat_map. exists J. rewrite Z.add_simpl_r, span_sum_spec. split; [assumption|].
    exists j. now rewrite Z.add_simpl_r.
Qed.

Definition zone_shape (G : form) (reach far : Z) (n : nat) : shape :=
  Nat.iter n (add_shape (disc_shape G reach)) (disc_shape G far).

Theorem zone_drawn G reach far n : definite G -> 0 <= reach ->
  draws (zone_shape G reach far n) (zone G reach far n).
Proof.
  intros HG nonnegative. induction n as [|n IH].
  - assert (long : forall v, zone G reach far 0 v <-> norm G v <= far)
      by (split; [now inversion 1|now constructor]).
    split; intros x y; rewrite long; now apply disc_drawn.
  - exact (add_shape_draws _ _ _ _ _ (disc_drawn G reach HG) IH (zone_sums nonnegative n)).
Qed.
