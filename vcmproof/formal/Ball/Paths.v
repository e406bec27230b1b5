(* From the paths of Statement.v to the ball: on the infinite grid and on a rectangle alike, two
   nodes conflict exactly when their difference is in the ball (docs/proofs.md, section 2). *)
From Coq Require Import Qround.
From VCM Require Import Statement Plane Round HopBall Shrinking.

(* Squared distances are whole, so only the whole part of R^2 matters: the reach. *)
Lemma in_range_floor R2 p q : in_range R2 p q <-> dist2 q p <= Qfloor R2.
Proof.
  destruct p as [x y], q as [x' y']. unfold in_range.
  replace ((x - x') ^ 2 + (y - y') ^ 2) with (dist2 (x', y') (x, y)) by (coordinates; ring). split.
  - intros near%Qfloor_resp_le. now rewrite Qfloor_Z in near.
  - rewrite Zle_Qle. intros near. exact (Qle_trans _ _ _ near (Qfloor_le R2)).
Qed.

Lemma path_ends nodes R2 h p q : within_hops nodes R2 h p q -> nodes p /\ nodes q.
Proof. induction 1; tauto. Qed.

(* With any two nodes, the network holds the box that they span. *)
Definition holds_boxes (nodes : network) : Prop :=
  forall p q r : vector, nodes p -> nodes q ->
    Z.min (fst p) (fst q) <= fst r <= Z.max (fst p) (fst q) ->
    Z.min (snd p) (snd q) <= snd r <= Z.max (snd p) (snd q) -> nodes r.

Section Paths.
Variables (nodes : network) (R2 : Q) (reach : Z).
Hypothesis boxes : holds_boxes nodes.
Hypothesis hop_spec : forall p q, nodes p -> nodes q -> in_range R2 p q <-> dist2 q p <= reach.

Lemma path_to_ball h p q : within_hops nodes R2 h p q -> ball reach h (sub q p).
Proof.
  induction 1 as [h p _|h p q r [_ Hq]%path_ends IH Hr hop].
  - replace (sub p p) with (0, 0) by vector_ring. constructor.
  - replace (sub r p) with (add (sub q p) (sub r q)) by vector_ring.
    constructor; [assumption|now apply hop_spec].
Qed.

(* Shortened hops keep the path inside the box that its ends span. *)
Lemma ball_to_path h v : ball reach h v ->
  forall p q, nodes p -> nodes q -> no_longer (sub q p) v -> within_hops nodes R2 h p q.
Proof.
  induction 1 as [h|h v s _ IH short]; intros p q Hp Hq shorter.
  - apply no_longer_norm2, norm2_zero, sub_zero in shorter as ->. now constructor.
  - destruct (shortened_hop _ v s shorter) as (t & hop%no_longer_norm2 & rest & Hx & Hy).
    assert (stop : nodes (sub q t)).
    { apply (boxes p q _ Hp Hq); [revert Hx|revert Hy]; clear; coordinates; lia. }
    apply one_more_hop with (sub q t); [apply IH; try assumption|assumption|].
    + now replace (sub (sub q t) p) with (sub (sub q p) t) by vector_ring.
    + apply hop_spec; try assumption. revert hop short. coordinates. lia.
Qed.

Theorem conflict_spec h p q :
  conflict nodes R2 h p q <-> nodes p /\ nodes q /\ clash (ball reach h) p q.
Proof.
  split.
  - intros [distinct path]. destruct (path_ends _ _ _ _ _ path).
    repeat split; try assumption. now apply ball_swap, path_to_ball.
  - intros (Hp & Hq & distinct & near%ball_swap). split; [assumption|].
    apply (ball_to_path _ _ near); easy.
Qed.
End Paths.

Theorem grid_conflict R2 h p q :
  conflict infinite_grid R2 h p q <-> clash (ball (Qfloor R2) h) p q.
Proof.
  rewrite (conflict_spec _ R2 (Qfloor R2)); [unfold infinite_grid; tauto|easy|].
  intros. apply in_range_floor.
Qed.

Lemma grid_colouring R2 h k colour :
  colouring infinite_grid R2 h k colour <-> proper (ball (Qfloor R2) h) k colour.
Proof.
  unfold colouring, proper. setoid_rewrite grid_conflict.
  split; intros [range apart]; split; auto. intros p. now apply range.
Qed.

(* No hop in a rectangle is longer than its diagonal, so a vast range costs the checks nothing. *)
Definition rectangle_reach (width height : Z) (R2 : Q) : Z :=
  Z.min (Qfloor R2) (norm2 (width, height)).

Theorem rectangle_conflict width height R2 h p q :
  conflict (rectangle width height) R2 h p q <->
  rectangle width height p /\ rectangle width height q /\
  clash (ball (rectangle_reach width height R2) h) p q.
Proof.
  apply conflict_spec; clear.
  - intros [] [] []. simpl. lia.
  - intros [x y] [x' y'] Hp Hq. rewrite in_range_floor. unfold rectangle_reach.
    enough (dist2 (x', y') (x, y) <= norm2 (width, height)) by lia.
    apply no_longer_norm2. unfold no_longer. simpl in *. lia.
Qed.
