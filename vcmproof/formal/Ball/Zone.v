(* The zone is the ball of any grid, with an interference range: the sums of one long hop and at
   most n others. Paths.v shows that two nodes conflict when they differ by one of its vectors. *)
From VCM Require Import Plane Form.

Inductive zone (G : form) (reach far : Z) : nat -> vector -> Prop :=
| zone_long n t : norm G t <= far -> zone G reach far n t
| zone_hop n v s : zone G reach far n v -> norm G s <= reach -> zone G reach far (S n) (add v s).

Section Zone.
Context {G : form} {reach far : Z}.

Lemma zone_step n v s :
  norm G s <= reach -> zone G reach far n (sub v s) -> zone G reach far (S n) v.
Proof. intros short rest. replace v with (add (sub v s) s) by vector_ring. now apply zone_hop. Qed.

Lemma zone_grows n n' v : zone G reach far n v -> (n <= n')%nat -> zone G reach far n' v.
Proof.
  intros inside. revert n'. induction inside as [|n v s _ IH short]; intros n' more.
  - now constructor.
  - destruct n' as [|n']; [lia|]. apply zone_hop; [apply IH; lia|assumption].
Qed.

(* The zone has every symmetry of the grid. *)
Lemma zone_symmetry (f : vector -> vector) n v :
  (forall u w, f (add u w) = add (f u) (f w)) -> (forall u, norm G (f u) = norm G u) ->
  zone G reach far n v -> zone G reach far n (f v).
Proof.
  intros additive isometric. induction 1; [constructor|rewrite additive; apply zone_hop];
    now rewrite ?isometric.
Qed.

Lemma zone_opposite n v : zone G reach far n v -> zone G reach far n (scale (-1) v).
Proof. apply zone_symmetry; intros; [vector_ring|coefficients; ring]. Qed.

Fixpoint zone_list (n : nat) : list vector :=
  match n with
  | O => disc G far
  | S n => flat_map (fun v => map (add v) (disc G reach)) (zone_list n)
  end.

Hypotheses (HG : definite G) (nonnegative : 0 <= reach).

Lemma zone_sums n v : zone G reach far (S n) v <->
  exists w s, v = add w s /\ zone G reach far n w /\ norm G s <= reach.
Proof.
  split; [|now intros (w & s & -> & inside & short); apply zone_hop].
  inversion 1; subst; [|eauto]. exists v, (0, 0).
  split; [vector_ring|]. split; [now constructor|coefficients; lia].
Qed.

Lemma zone_list_spec n : forall v, In v (zone_list n) <-> zone G reach far n v.
Proof.
  induction n as [|n IH]; intros v; cbn [zone_list].
  { rewrite (disc_spec HG). split; [now constructor|now inversion 1]. }
  rewrite in_flat_map. setoid_rewrite in_map_iff.
  setoid_rewrite (disc_spec HG). setoid_rewrite IH. rewrite zone_sums.
  split; [intros (w & inside & s & <- & short)|intros (w & s & -> & inside & short)]; eauto.
Qed.

Lemma zone_decidable n v : zone G reach far n v \/ ~ zone G reach far n v.
Proof. rewrite <- zone_list_spec. destruct (in_dec vector_eq_dec v (zone_list n)); auto. Qed.

Lemma zone_bounded n : exists r2, forall v, zone G reach far n v -> norm G v <= r2.
Proof.
  destruct (upper_bound (norm G) (zone_list n)) as (r2 & _ & bound).
  exists r2. intros v inside%zone_list_spec%bound. lia.
Qed.
End Zone.
