(* From the paths of Statement.v to sets of vectors. On any infinite grid, two nodes conflict
   exactly when their difference is in the zone. On the square grid with no interference that is
   the ball, and the same holds on a rectangle (docs/proofs.md, section 2). *)
From Coq Require Import Qround.
From VCM Require Import Statement Plane Form Hops Round Zone HopBall Shrinking.

Definition form_of (g : metric) : form := let '(a, b, c) := g in Form a b c.

Lemma squared_length_norm g x y : squared_length g x y = norm (form_of g) (x, y).
Proof. destruct g as [[a b] c]. unfold squared_length, form_of. coefficients. ring. Qed.

(* Squared lengths are whole, so only the whole part of R^2 matters: the reach. *)
Lemma below_floor n R2 : (inject_Z n <= R2)%Q <-> n <= Qfloor R2.
Proof.
  split; [intros near%Qfloor_resp_le; now rewrite Qfloor_Z in near|].
  rewrite Zle_Qle. intros near. exact (Qle_trans _ _ _ near (Qfloor_le R2)).
Qed.

Lemma hop_floor nodes g R2 I2 p q :
  hop (on_grid nodes g R2 I2) p q <-> dist (form_of g) p q <= Qfloor R2.
Proof. cbn [hop on_grid]. now rewrite squared_length_norm, below_floor. Qed.

Lemma long_hop_floor nodes g R2 I2 p q :
  long_hop (on_grid nodes g R2 I2) p q <-> dist (form_of g) p q <= Qfloor I2.
Proof. exact (hop_floor nodes g I2 R2 p q). Qed.

(* The network is the whole grid, and its nodes conflict when they differ by a vector of B. *)
Definition ruled_by (B : vector -> Prop) (net : network node) (h : nat) : Prop :=
  forall k colour, colouring net h k colour <-> proper B k colour.

Lemma ruled_by_conflicts B net h : has net = infinite_grid ->
  (forall p q, conflict net h p q <-> clash B p q) -> ruled_by B net h.
Proof.
  intros whole same k colour. unfold colouring, proper. rewrite whole. setoid_rewrite same.
  split; intros [range apart]; split; auto. intros p. now apply range.
Qed.

(** Any infinite grid *)

Section Zone.
Variables (g : metric) (R2 I2 : Q).
Let net := on_grid infinite_grid g R2 I2.
Definition zone_of : nat -> vector -> Prop := zone (form_of g) (Qfloor R2) (Qfloor I2).

Lemma zone_along_path i p q : within_hops net i p q ->
  forall n v, zone_of n v -> zone_of (i + n) (add v (sub p q)).
Proof.
  induction 1 as [i p|i p q r _ IH _ last%hop_floor]; intros n v inside.
  - replace (add v (sub p p)) with v by vector_ring. apply (zone_grows _ _ _ inside). lia.
  - replace (add v (sub p r)) with (add (add v (sub p q)) (sub q r)) by vector_ring.
    apply zone_hop; [now apply IH|assumption].
Qed.

Lemma zone_to_path n v : zone_of n v ->
  forall p, exists q, long_hop net p q /\ within_hops net n q (sub p v).
Proof.
  induction 1 as [n t short|n v s _ IH short]; intros p.
  - exists (sub p t). split; [|now constructor].
    apply long_hop_floor. revert short. coefficients. lia.
  - destruct (IH p) as (q & long & path). exists q. split; [assumption|].
    apply (one_more_hop _ _ _ _ _ path I), hop_floor. revert short. coefficients. lia.
Qed.

Theorem zone_conflict n p q : conflict net (S n) p q <-> clash (zone_of n) p q.
Proof.
  apply and_iff_compat_l. split.
  - intros (i & j & p' & q' & few & before & long%long_hop_floor & after).
    replace (sub p q) with (add (add (sub p' q') (sub p p')) (sub q' q)) by vector_ring.
    apply (zone_grows (j + (i + 0))); [|lia].
    apply (zone_along_path _ _ _ after), (zone_along_path _ _ _ before). now constructor.
  - intros inside. destruct (zone_to_path _ _ inside p) as (q' & long & path).
    replace (sub p (sub p q)) with q in path by vector_ring.
    exists O, n, p, q'. repeat split; [lia|now constructor|assumption..].
Qed.

Corollary zone_rules n : ruled_by (zone_of n) net (S n).
Proof. now apply ruled_by_conflicts, zone_conflict. Qed.
End Zone.

(** The square grid and its rectangles, with no interference *)

Lemma square_hop nodes R2 p q :
  hop (on_grid nodes square_metric R2 R2) p q <-> dist2 q p <= Qfloor R2.
Proof. now rewrite hop_floor, dist2_sym, <- (norm_euclid _ : _ = dist2 p q). Qed.

(* With any two nodes, the set holds the box that they span. *)
Definition holds_boxes (nodes : node -> Prop) : Prop :=
  forall p q r : vector, nodes p -> nodes q ->
    Z.min (fst p) (fst q) <= fst r <= Z.max (fst p) (fst q) ->
    Z.min (snd p) (snd q) <= snd r <= Z.max (snd p) (snd q) -> nodes r.

Section Ball.
Variables (nodes : node -> Prop) (R2 : Q) (reach : Z).
Let net := on_grid nodes square_metric R2 R2.
Hypothesis boxes : holds_boxes nodes.
Hypothesis hop_spec : forall p q, nodes p -> nodes q -> hop net p q <-> dist2 q p <= reach.

Lemma path_to_ball h p q : within_hops net h p q -> ball reach h (sub q p).
Proof.
  induction 1 as [h p _|h p q r [_ Hq]%path_ends IH Hr last].
  - replace (sub p p) with (0, 0) by vector_ring. constructor.
  - replace (sub r p) with (add (sub q p) (sub r q)) by vector_ring.
    constructor; [assumption|now apply hop_spec].
Qed.

(* Shortened hops keep the path inside the box that its ends span. *)
Lemma ball_to_path h v : ball reach h v ->
  forall p q, nodes p -> nodes q -> no_longer (sub q p) v -> within_hops net h p q.
Proof.
  induction 1 as [h|h v s _ IH short]; intros p q Hp Hq shorter.
  - apply no_longer_norm2, norm2_zero, sub_zero in shorter as ->. now constructor.
  - destruct (shortened_hop _ v s shorter) as (t & last%no_longer_norm2 & rest & Hx & Hy).
    assert (stop : nodes (sub q t)).
    { apply (boxes p q _ Hp Hq); [revert Hx|revert Hy]; clear; coordinates; lia. }
    apply one_more_hop with (sub q t); [apply IH; try assumption|assumption|].
    + now replace (sub (sub q t) p) with (sub (sub q p) t) by vector_ring.
    + apply hop_spec; try assumption. revert last short. coordinates. lia.
Qed.

Theorem ball_conflict h p q : conflict net h p q <-> nodes p /\ nodes q /\ clash (ball reach h) p q.
Proof.
  rewrite conflict_without_interference by reflexivity. split.
  - intros [distinct path]. destruct (path_ends _ _ _ path).
    repeat split; try assumption. now apply ball_swap, path_to_ball.
  - intros (Hp & Hq & distinct & near%ball_swap). split; [assumption|].
    apply (ball_to_path _ _ near); easy.
Qed.
End Ball.

Theorem grid_conflict R2 h p q :
  conflict (on_grid infinite_grid square_metric R2 R2) h p q <-> clash (ball (Qfloor R2) h) p q.
Proof.
  rewrite (ball_conflict _ R2 (Qfloor R2)); [unfold infinite_grid; tauto|easy|].
  intros. apply square_hop.
Qed.

Corollary ball_rules R2 h :
  ruled_by (ball (Qfloor R2) h) (on_grid infinite_grid square_metric R2 R2) h.
Proof. now apply ruled_by_conflicts, grid_conflict. Qed.

(* No hop in a rectangle is longer than its diagonal, so a vast range costs the checks nothing. *)
Definition rectangle_reach (width height : Z) (R2 : Q) : Z :=
  Z.min (Qfloor R2) (norm2 (width, height)).

Theorem rectangle_conflict width height R2 h p q :
  conflict (on_grid (rectangle width height) square_metric R2 R2) h p q <->
  rectangle width height p /\ rectangle width height q /\
  clash (ball (rectangle_reach width height R2) h) p q.
Proof.
  apply ball_conflict; clear.
  - intros [] [] []. simpl. lia.
  - intros [x y] [x' y'] Hp Hq. rewrite square_hop. unfold rectangle_reach.
    enough (dist2 (x', y') (x, y) <= norm2 (width, height)) by lia.
    apply no_longer_norm2. unfold no_longer. simpl in *. lia.
Qed.
