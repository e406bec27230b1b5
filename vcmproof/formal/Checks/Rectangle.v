(* The check of a certificate for a rectangle, and the proof that it can be believed. *)
From VCM Require Import Statement Plane Round HopBall Shrinking Paths Computing BallTable.
From VCM Require Import Weights LowerBound Cases.

(* The colour of (x, y) is entry x of row y. A missing entry gets -1, which is no colour. *)
Definition colour_in (rows : table (table Z)) (p : vector) : Z :=
  match entry rows (snd p) with
  | Some row => match entry row (fst p) with Some colour => colour | None => -1 end
  | None => -1
  end.

Section Rectangle.
Variables (width height : Z) (in_ball : vector -> bool).

Definition in_rectangle (p : vector) : bool :=
  (0 <=? fst p) &&& (fst p <? width) &&& (0 <=? snd p) &&& (snd p <? height).

Lemma in_rectangle_sound p : in_rectangle p = true -> rectangle width height p.
Proof. destruct p. intros [[[]%both ?]%both ?]%both. simpl in *. lia. Qed.

(* Each node is compared with those in its own row and later ones, at most [far] away in x and y. *)
Definition is_colouring (far k : Z) (colour : vector -> Z) : bool :=
  all_between 0 (height - 1) (fun y =>
  all_between 0 (width - 1) (fun x =>
    let own := colour (x, y) in
    (0 <=? own) &&& (own <? k) &&&
    all_between y (Z.min (y + far) (height - 1)) (fun y' =>
    all_between (Z.max (x - far) 0) (Z.min (x + far) (width - 1)) (fun x' =>
      negb (own =? colour (x', y')) ||| may_share in_ball (x, y) (x', y'))))).

Lemma is_colouring_sound reach hops k colour p : decides in_ball (ball reach hops) ->
  is_colouring (extent reach hops) k colour = true -> rectangle width height p ->
  0 <= colour p < k /\
  forall q, rectangle width height q -> snd p <= snd q -> clash (ball reach hops) p q ->
    colour p <> colour q.
Proof.
  destruct p as [x y]. intros in_ball_spec test Hp. simpl in Hp.
  apply all_between_sound with (x := y) in test; [|lia].
  apply all_between_sound with (x := x) in test as [[]%both test]%both; [|lia].
  split; [lia|]. intros [x' y'] Hq later [distinct near].
  destruct (ball_extent _ _ _ near) as [Hx Hy]. simpl in Hq, later, Hx, Hy.
  apply all_between_sound with (x := y') in test; [|lia].
  apply all_between_sound with (x := x') in test as [differ|shared]%either; [lia| |lia].
  now destruct (proj1 (may_share_spec _ _ in_ball_spec) shared).
Qed.
End Rectangle.

Definition check_rectangle (width height : Z) (R2 : Q) (h : nat) (a b : Z)
    (rows : list (list Z)) (lower : bound_test node) : bool :=
  let reach := rectangle_reach width height R2 in
  let in_ball := in_table (tabulate (ball_heights reach h)) in
  let colour := colour_in (tabulate (map tabulate rows)) in
  (0 <=? reach) &&& in_rectangle width height (0, 0) &&&
  is_colouring width height in_ball (extent reach h) b colour &&&
  lower (in_rectangle width height) (may_share in_ball) a.

Theorem check_rectangle_sound rows {lower} : sound lower -> forall width height R2 h a b,
  check_rectangle width height R2 h a b rows lower = true ->
  needs_between (rectangle width height) R2 h a b.
Proof.
  intros is_sound width height R2 h a b.
  intros [[[nonnegative%Z.leb_le origin%in_rectangle_sound]%both upper]%both passed]%both.
  pose proof (table_decides _ h nonnegative) as in_ball_spec. split.
  - pose proof (fun p => is_colouring_sound _ _ _ _ _ _ _ p in_ball_spec upper) as checked.
    eexists. split; [intros p Hp; apply (checked p Hp)|].
    intros p q (Hp & Hq & distinct & near)%rectangle_conflict.
    destruct (Z.le_ge_cases (snd p) (snd q)); [now apply (checked p Hp)|].
    apply not_eq_sym, (checked q Hq); try assumption. split; auto using ball_swap.
  - intros c colour [range apart].
    apply (is_sound _ _ _ _ colour passed); [|now intros p Hp%in_rectangle_sound%range|].
    + specialize (range _ origin). lia.
    + intros p q Hp%in_rectangle_sound Hq%in_rectangle_sound same.
      apply (may_share_spec _ _ in_ball_spec). intros clashing.
      revert same. apply apart, rectangle_conflict. auto.
Qed.

Definition by_colouring_and_weights rows weights :=
  check_rectangle_sound rows (weights_test_sound weights).
Definition by_colouring_and_cases rows nodes steps :=
  check_rectangle_sound rows (cases_test_sound nodes steps).
