(* The checks of a certificate for any infinite grid, and the proofs that they can be believed. *)
From Coq Require Import Qround.
From VCM Require Import Statement Plane Form Round Zone Paths Colourings Reduction Pigeonhole.
From VCM Require Import Computing ZoneTable SmallLattices Witness Weights.

Section AnyGrid.
Variables (basis : vector * vector) (g : metric) (R2 I2 : Q) (h : nat) (k : Z).
Let net := on_grid infinite_grid g R2 I2.
Let B := zone_of g R2 I2 (pred h).

(* The lattice of the basis is valid with k colours, and the table of the zone passes [no_fewer]. *)
Definition check_lattice_and (no_fewer : shape -> bool) : bool :=
  is_definite (form_of g) &&& (0 <=? Qfloor R2) &&& (0 <? h)%nat &&&
  let S := zone_shape (form_of g) (Qfloor R2) (Qfloor I2) (pred h) in
  (0 <? k) &&& (index (fst basis) (snd basis) =? k) &&&
  negb (collides S (fst basis) (snd basis)) &&& no_fewer S.

Lemma check_lattice_sound no_fewer : check_lattice_and no_fewer = true ->
  ruled_by B net h /\ (exists u v, valid_lattice net h u v /\ lattice_colours u v = k) /\
  exists S, draws S B /\ no_fewer S = true.
Proof.
  intros [[[HG%is_definite_sound reach%Z.leb_le]%both some%Nat.ltb_lt]%both
    [[[positive count%Z.eqb_eq]%both apart%Bool.negb_true_iff]%both lower]%both]%both.
  pose proof (zone_drawn _ _ (Qfloor I2) (pred h) HG reach) as drawn.
  assert (ruled : ruled_by B net h) by (unfold B; destruct h; [lia|apply zone_rules]).
  split; [assumption|]. split; [|eauto]. do 2 eexists. split; [|exact count].
  apply (valid_lattice_spec _ _ ruled), (collides_spec _ drawn); [|assumption].
  unfold index in count. lia.
Qed.

Lemma by_lower_bound no_fewer : check_lattice_and no_fewer = true ->
  (forall S c colour, draws S B -> no_fewer S = true -> proper B c colour -> k <= c) ->
  needs_colours net h k.
Proof.
  intros (ruled & (p & q & (colour & _ & valid) & count) & S & drawn & lower)%check_lattice_sound.
  rewrite count in valid. split; [now exists colour|]. intros c other is_proper%ruled. eauto.
Qed.
End AnyGrid.

(* Any f and m will do here for which the zone holds every vector shorter than m. *)
Definition least_among_lattices (f : metric) (m k : Z) (S : shape) : bool :=
  holds_disc S (form_of f) m &&& no_smaller_lattice S (form_of f) m k.

Lemma least_among_lattices_sound {f m k S B} : draws S B -> least_among_lattices f m k S = true ->
  forall u v, valid B u v -> k <= index u v.
Proof.
  intros drawn [(HF & positive & long)%(holds_disc_sound _ drawn) searched]%both.
  exact (no_smaller_lattice_sound _ drawn _ _ _ HF positive long searched).
Qed.

Theorem by_lattices u v f m g R2 I2 h k :
  check_lattice_and (reduce (form_of g) u v) g R2 I2 h k (least_among_lattices f m k) = true ->
  needs_lattice_colours (on_grid infinite_grid g R2 I2) h k.
Proof.
  intros (ruled & upper & S & drawn & lower)%check_lattice_sound. split; [assumption|].
  intros p q valid%(valid_lattice_spec _ _ ruled).
  now apply (least_among_lattices_sound drawn lower).
Qed.

Definition least_by_witness (f : metric) (m k : Z) (S : shape) : bool :=
  (discriminant (form_of f) * (k * k) <=? 4 * (m * m)) &&& is_compact S (form_of f) m &&&
  least_among_lattices f m k S.

Theorem by_witness u v f m g R2 I2 h k :
  check_lattice_and (reduce (form_of g) u v) g R2 I2 h k (least_by_witness f m k) = true ->
  needs_colours (on_grid infinite_grid g R2 I2) h k.
Proof.
  intros test. apply (by_lower_bound _ _ _ _ _ _ _ test).
  intros S c colour drawn [[small%Z.leb_le compact]%both lower]%both.
  pose proof (round_by_tests _ drawn _ _ (zone_opposite _) (proj1 (both _ _ lower)) compact) as HB.
  exact (lattice_bound HB small (least_among_lattices_sound drawn lower)).
Qed.

Theorem by_weights u v weights g R2 I2 h k :
  check_lattice_and (reduce (form_of g) u v) g R2 I2 h k
    (fun S => weights_need (may_share (holds S)) k weights) = true ->
  needs_colours (on_grid infinite_grid g R2 I2) h k.
Proof.
  intros test. apply (by_lower_bound _ _ _ _ _ _ _ test).
  intros S c colour drawn lower [range apart]. apply (weights_need_sound _ _ _ _ colour lower).
  - specialize (range (0, 0)). lia.
  - auto.
  - intros x y _ _ same. apply (may_share_spec _ _ (holds_decides drawn)). now intros ?%apart.
Qed.
