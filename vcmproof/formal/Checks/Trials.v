(* Trials show that k colours are too few. Each node of a list takes in turn every colour in use
   that it may, and one new colour if any is left. The unused colours are alike, so one will do. *)
From Coq Require Import FSetPositive.
From VCM Require Import Plane Computing Branching.

(* For each node, the set of those that it conflicts with. *)
Definition graph : Type := Z -> PositiveSet.t.
Definition is_in (p : Z) (nodes : PositiveSet.t) : bool := PositiveSet.mem (key p) nodes.

(* For each colour in use, in the order of first use, the nodes that can no longer take it. *)
Definition partial_colouring : Type := list PositiveSet.t.

(* The ways to colour the node p, which conflicts with [rivals], if [spare] colours are unused. *)
Fixpoint ways (p : Z) (rivals : PositiveSet.t) (spare : bool) (used : partial_colouring) :
    list partial_colouring :=
  match used with
  | [] => if spare then [[rivals]] else []
  | barred :: later =>
    let others := map (cons barred) (ways p rivals spare later) in
    if is_in p barred then others else (PositiveSet.union rivals barred :: later) :: others
  end.

Definition try_node (k : Z) (g : graph) (used : partial_colouring) (p : Z) :=
  Some (ways p (g p) (Z.of_nat (length used) <? k) used).

Definition trials_close (k : Z) (g : graph) : list Z -> bool := closes (try_node k g) [[]].

(** Any colouring with k colours would keep one branch open *)

Lemma is_in_union p first second :
  is_in p (PositiveSet.union first second) = true <->
  is_in p first = true \/ is_in p second = true.
Proof. apply PositiveSet.union_spec. Qed.

Lemma few_in_range (k : Z) (l : list Z) :
  0 <= k -> NoDup l -> (forall c, In c l -> 0 <= c < k) -> Z.of_nat (length l) <= k.
Proof.
  intros nonnegative distinct range.
  enough (short : (length l <= length (map Z.of_nat (seq 0 (Z.to_nat k))))%nat).
  { rewrite length_of_map, length_of_seq in short. lia. }
  apply NoDup_incl_length; [assumption|]. intros c Hc%range.
  apply in_map_iff. exists (Z.to_nat c). rewrite in_seq. lia.
Qed.

Section OneColouring.
Variables (k : Z) (colour : Z -> Z).
Hypothesis range : forall p, 0 <= colour p < k.

Definition avoid (nodes : PositiveSet.t) (c : Z) : Prop :=
  forall p, is_in p nodes = true -> colour p <> c.
Definition respects (g : graph) : Prop := forall p, avoid (g p) (colour p).

(* The colours in use stand for different colours of the colouring. *)
Definition agrees (used : partial_colouring) : Prop :=
  exists colours, NoDup colours /\ (forall c, In c colours -> 0 <= c < k) /\
    Forall2 avoid used colours.

Lemma old_colour p rivals spare used colours :
  avoid rivals (colour p) -> Forall2 avoid used colours -> In (colour p) colours ->
  Exists (fun way => Forall2 avoid way colours) (ways p rivals spare used).
Proof.
  intros apart. induction 1 as [|barred c later colours first rest IH]; [easy|].
  cbn [ways]. intros [->|found%IH].
  - destruct (is_in p barred) eqn:is_barred; [now destruct (first p)|].
    left. constructor; [|assumption]. intros q [|]%is_in_union; auto.
  - destruct is_in; [|right]; apply Exists_map; revert found; apply Exists_impl; auto.
Qed.

Lemma new_colour p rivals used : In (used ++ [rivals]) (ways p rivals true used).
Proof.
  induction used as [|barred later IH]; cbn [ways app]; [now left|].
  destruct is_in; [|right]; now apply in_map.
Qed.

Lemma some_way_agrees g p used : respects g -> agrees used ->
  Exists agrees (ways p (g p) (Z.of_nat (length used) <? k) used).
Proof.
  intros respected (colours & distinct & within & avoided).
  destruct (in_dec Z.eq_dec (colour p) colours) as [old|new].
  { eapply Exists_impl; [|apply old_colour; eauto]. intros way Hway. now exists colours. }
  assert (spare : Z.of_nat (length used) < k).
  { replace (length used) with (length colours) by (clear - avoided; induction avoided; simpl; lia).
    enough (Z.of_nat (length (colour p :: colours)) <= k) by (cbn [length] in *; lia).
    apply few_in_range; [specialize (range p); lia|now constructor|intros c [<-|]; auto]. }
  apply Z.ltb_lt in spare as ->. apply Exists_exists. eexists. split; [apply new_colour|].
  exists (colours ++ [colour p]). split; [|split].
  - apply NoDup_append; [assumption|now repeat constructor|now intros c Hc [<-|[]]].
  - intros c [|[<-|[]]]%in_app_or; auto.
  - apply Forall2_app; auto.
Qed.

Theorem trials_close_sound g trials : trials_close k g trials = true -> ~ respects g.
Proof.
  intros closed respected. apply (closes_sound _ agrees) in closed.
  - apply closed. left. exists []. now repeat constructor.
  - intros used p new agreed [= <-]. now apply some_way_agrees.
Qed.
End OneColouring.
