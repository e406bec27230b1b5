(* The neighbours in a list of links and among positions, and so the checks of their claims. *)
From Coq Require Import FMapPositive Qround.
From VCM Require Import Statement Plane Form Paths Computing ZoneTable.
From VCM Require Import LowerBound Cases Conflicts.

(** Links *)

Definition attach (q r : Z) (t : table (list Z)) : table (list Z) :=
  PositiveMap.add (key r) (q :: look_up [] t r) t.

Lemma attach_spec i j t q r :
  In q (look_up [] (attach i j t) r) <-> (i, j) = (q, r) \/ In q (look_up [] t r).
Proof.
  unfold attach. rewrite look_up_add, pair_equal_spec.
  destruct (Z.eqb_spec j r) as [->|]; simpl; tauto.
Qed.

Definition link_table : list (Z * Z) -> table (list Z) :=
  fold_right (fun '(i, j) t => attach i j (attach j i t)) (PositiveMap.empty _).

Lemma link_table_spec links q r :
  In q (look_up [] (link_table links) r) <-> In (q, r) links \/ In (r, q) links.
Proof.
  induction links as [|[i j] links IH]; simpl; [rewrite look_up_empty; simpl; tauto|].
  rewrite !attach_spec, IH, !pair_equal_spec. tauto.
Qed.

Definition check_links (n : Z) (links : list (Z * Z)) h a b colours lower : bool :=
  let near := look_up [] (link_table links) in check_network n near near h a b colours lower.

Theorem check_links_sound colours {lower} : sound lower -> forall n links h a b,
  check_links n links h a b colours lower = true -> needs_colours_between (linked n links) h a b.
Proof.
  intros is_sound n links h a b. apply check_network_sound; [reflexivity| |assumption].
  split; apply link_table_spec.
Qed.

Definition by_links colours weights := check_links_sound colours (weights_test_sound weights).
Definition by_links_and_cases colours nodes steps :=
  check_links_sound colours (cases_test_sound nodes steps).

(** Positions, in a unit so small that their coordinates are whole *)

Definition coordinates_of (p : position) : list Q := let '(x, y, z) := p in [x; y; z].
Definition is_whole (units : positive) (x : Q) : bool := Z.pos units mod QDen x =? 0.
Definition in_units (units : positive) (x : Q) : Z := Qnum x * (Z.pos units / QDen x).

Lemma in_units_spec units x :
  is_whole units x = true -> x == inject_Z (in_units units x) / inject_Z (Z.pos units).
Proof.
  intros whole%Z.eqb_eq%Z.div_exact; [|easy]. rewrite <- Qmake_Qdiv. unfold Qeq, in_units.
  cbn [Qnum Qden]. rewrite whole at 1. ring.
Qed.

Definition point : Type := vector * Z.
Definition point_of (units : positive) (p : position) : point :=
  let '(x, y, z) := p in (in_units units x, in_units units y, in_units units z).

Definition gap (G : form) (p q : point) : Z :=
  dist G (fst p) (fst q) + (snd p - snd q) * (snd p - snd q).
Definition reach_in (units : positive) (R2 : Q) : Z :=
  Qfloor (R2 * inject_Z (Z.pos units * Z.pos units)).

Lemma gap_spec units g R2 p q :
  forallb (is_whole units) (coordinates_of p) = true ->
  forallb (is_whole units) (coordinates_of q) = true ->
  gap (form_of g) (point_of units p) (point_of units q) <= reach_in units R2 <->
  (squared_distance g p q <= R2)%Q.
Proof.
  destruct g as [[a b] c], p as [[x y] z], q as [[x' y'] z']. rewrite !forallb_forall. intros Hp Hq.
  unfold reach_in. rewrite <- below_floor.
  rewrite <- (Qmult_le_r _ R2 (inject_Z (Z.pos units * Z.pos units))) by reflexivity.
  apply Qle_comp; [|reflexivity]. unfold squared_distance, gap, point_of, form_of. coefficients.
  pose proof (fun t listed => in_units_spec units t (Hp t listed)) as first.
  pose proof (fun t listed => in_units_spec units t (Hq t listed)) as second.
  set (X := in_units units x). set (Y := in_units units y). set (W := in_units units z).
  set (X' := in_units units x'). set (Y' := in_units units y'). set (W' := in_units units z').
  rewrite (first x), (first y), (first z), (second x'), (second y'), (second z') by (simpl; auto).
  fold X Y W X' Y' W'. unfold Z.sub.
  repeat rewrite ?inject_Z_plus, ?inject_Z_mult, ?inject_Z_opp. now field.
Qed.

(* Most pairs are far apart along some axis, which takes no multiplication to see. *)
Definition close (G : form) (reach : Z) : point -> point -> bool :=
  let w := disc_width G reach in
  let h := disc_height G reach in
  let d := Z.sqrt reach in
  fun p q =>
    (Z.abs (fst (fst p) - fst (fst q)) <=? w) &&& (Z.abs (snd (fst p) - snd (fst q)) <=? h) &&&
    (Z.abs (snd p - snd q) <=? d) &&& (gap G p q <=? reach).

Lemma close_spec G reach p q : definite G -> close G reach p q = true <-> gap G p q <= reach.
Proof.
  intros HG. split; [now intros [_ near%Z.leb_le]%both|]. intros near. unfold close.
  assert (dist G (fst p) (fst q) <= reach /\ (snd p - snd q) * (snd p - snd q) <= reach)
    as [flat ->%abs_le_sqrt%Z.leb_le].
  { generalize (Z.square_nonneg (snd p - snd q)) (norm_nonnegative HG (sub (fst p) (fst q))).
    revert near. unfold gap, dist. lia. }
  destruct (disc_bounds HG flat) as [->%Z.leb_le ->%Z.leb_le]. now apply Z.leb_le.
Qed.

Definition check_positions positions (g : metric) (R2 I2 : Q) h a b colours lower : bool :=
  let n := Z.of_nat (length positions) in
  let all := flat_map coordinates_of positions in
  (* The denominators of decimals are powers of ten, so each divides the greatest. *)
  let units := fold_right (fun x => Pos.max (Qden x)) 1%positive all in
  let given := indexed (0, 0, 0)%Q positions in
  let place := remember (0, 0, 0) 0 (n - 1) (fun i => point_of units (given i)) in
  let within reach candidates :=
    let is_close := close (form_of g) reach in
    remember [] 0 (n - 1) (fun r =>
      let here := place r in filter (fun q => is_close (place q) here) (candidates r)) in
  let nodes := interval 0 (n - 1) in
  let far := within (reach_in units I2) (fun _ => nodes) in
  is_definite (form_of g) &&& forallb (is_whole units) all &&&
  (reach_in units R2 <=? reach_in units I2) &&&
  check_network n (within (reach_in units R2) far) far h a b colours lower.

Theorem check_positions_sound colours {lower} : sound lower -> forall positions g R2 I2 h a b,
  check_positions positions g R2 I2 h a b colours lower = true ->
  needs_colours_between (placed positions g R2 I2) h a b.
Proof.
  intros is_sound positions g R2 I2 h a b.
  unfold check_positions. generalize (fold_right (fun x => Pos.max (Qden x)) 1%positive
    (flat_map coordinates_of positions)). intros units.
  intros [[[HG%is_definite_sound exact]%both ordered%Z.leb_le]%both test]%both.
  revert test. apply check_network_sound; [reflexivity| |assumption].
  cbn [has hop long_hop placed].
  assert (whole : forall i, 0 <= i < Z.of_nat (length positions) ->
    forallb (is_whole units) (coordinates_of (nth (Z.to_nat i) positions (0, 0, 0)%Q)) = true).
  { intros i Hi. rewrite forallb_forall in *. intros x Hx. apply exact, in_flat_map.
    eexists. split; [|exact Hx]. apply nth_In. unfold position in *. lia. }
  intros q r Hq Hr. rewrite <- !(gap_spec units) by auto.
  repeat rewrite ?remember_inside, ?indexed_spec, ?filter_In by lia.
  rewrite !close_spec, in_interval by assumption. unfold position in *. lia.
Qed.

Definition by_positions colours weights :=
  check_positions_sound colours (weights_test_sound weights).
Definition by_positions_and_cases colours nodes steps :=
  check_positions_sound colours (cases_test_sound nodes steps).
