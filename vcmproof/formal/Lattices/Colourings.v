(* From the lattices and the witness of Statement.v to those of the proof. *)
From VCM Require Import Statement Plane Form Hops Round Paths NonObtuse Cosets.

(* By Cramer's rule, only the coefficients 0 and 0 give the zero vector. *)
Lemma valid_coefficients B u v : valid B u v <->
  det u v <> 0 /\ forall i j, B (add (scale i u) (scale j v)) -> i = 0 /\ j = 0.
Proof.
  split; intros [independent apart]; (split; [assumption|]); [|now intros i j w [-> ->]%apart].
  intros i j zero%apart.
  assert (cramer : i * det u v = det (add (scale i u) (scale j v)) v /\
                   j * det u v = det u (add (scale i u) (scale j v))) by (coordinates; lia).
  rewrite zero in cramer.
  split; apply (Z.mul_reg_r _ _ _ independent); revert cramer; coordinates; lia.
Qed.

Theorem valid_lattice_spec {B net h} u v :
  ruled_by B net h -> valid_lattice net h u v <-> valid B u v.
Proof.
  intros ruled. split.
  - intros (colour & classes & [range apart]%ruled). split.
    { specialize (range (0, 0)). revert range. unfold lattice_colours, det. lia. }
    intros a b w inside. destruct (vector_eq_dec w (0, 0)) as [|nonzero]; [assumption|].
    destruct (apart w (0, 0)); [split; [|replace (sub w (0, 0)) with w by vector_ring]; easy|].
    apply classes. exists a, b. coordinates. lia.
  - intros (colour & is_proper%ruled & classes)%coset_colouring.
    exists colour. split; [|exact is_proper].
    intros x y x' y'. rewrite classes. unfold in_lattice. coordinates.
    now setoid_rewrite pair_equal_spec.
Qed.

Lemma optimal_by {B net h} u v : ruled_by B net h -> valid B u v ->
  (forall c colour, proper B c colour -> index u v <= c) -> lattice_is_optimal net h.
Proof.
  intros ruled is_valid%(valid_lattice_spec u v ruled) fewest. exists u, v. split; [assumption|].
  intros c colour is_proper%ruled. exact (fewest c colour is_proper).
Qed.

Definition as_set (B : Z -> Z -> Prop) (v : vector) : Prop := B (fst v) (snd v).

Lemma hops_rule B : ruled_by (as_set B) (hopping_by B) 1.
Proof.
  apply ruled_by_conflicts; [reflexivity|]. intros p q.
  rewrite conflict_without_interference, path_step by reflexivity. setoid_rewrite path_start.
  split; intros [distinct near]; (split; [assumption|]).
  - destruct near as (_ & r & [_ <-] & [->|near]); easy.
  - split; [easy|]. exists p. split; [easy|now right].
Qed.

Lemma witness_round f m B k :
  witness f m B k -> round_at (form_of f) (as_set B) m /\ small_index (form_of f) m k.
Proof.
  pose proof (squared_length_norm f) as same. destruct f as [[a b] c]. unfold as_set.
  intros (Ha & Hd & Hm & decide & opposite & outside & inside & cells & small).
  split; [split|revert small; unfold small_index, form_of; coefficients; lia].
  - split; [assumption|]. revert Hd. unfold form_of. coefficients. lia.
  - destruct (decide 0 0) as [|far%outside]; [assumption|]. unfold squared_length in far. lia.
  - auto.
  - intros v Hv%opposite. now replace (scale (-1) v) with (- fst v, - snd v) by vector_ring.
  - intros [x y]. rewrite <- same. apply inside.
  - intros [x y]. rewrite <- same. apply outside.
  - intros v i j Hv Hi Hj. unfold add. rewrite <- same. apply cells; [assumption|simpl; lia..].
Qed.
