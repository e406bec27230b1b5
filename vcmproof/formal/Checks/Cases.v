(* The lower bound from cases: splits, with weights or trials at their ends.

   The evidence has a list of the nodes that it uses, and its steps name each node by its place in
   that list. So a case is a graph on whole numbers, whatever the network is. *)
From Coq Require Import FSetPositive.
From VCM Require Import Plane Computing Weights LowerBound Branching Trials.

Inductive step :=
| Split (p q : Z)
| Weigh (weights : list (Z * Z))
| Try (trials : list Z).

(* Coq reads a long list of trials several times as fast if it is written with this. *)
Definition ten (a b c d e f g h i j : Z) (rest : list Z) : list Z :=
  a :: b :: c :: d :: e :: f :: g :: h :: i :: j :: rest.

Definition with_node (p : Z) : PositiveSet.t -> PositiveSet.t := PositiveSet.add (key p).

(* p and q share a colour, so p gets the conflicts of both. It does no harm that q stays. *)
Definition together (p q : Z) (g : graph) : graph :=
  let joint := PositiveSet.union (g p) (g q) in
  fun r => if r =? p then joint else
    let rivals := g r in if is_in q rivals then with_node p rivals else rivals.

Definition apart (p q : Z) (g : graph) : graph := fun r =>
  if r =? p then with_node q (g r) else if r =? q then with_node p (g r) else g r.

(* Each node is paired with its conflicts, so that they are looked up once. *)
Definition weights_close (k : Z) (g : graph) (weights : list (Z * Z)) : bool :=
  weights_need (fun x y => negb (is_in (fst y) (snd x))) (k + 1)
    (map (fun '(p, w) => (p, g p, w)) weights).

Definition take_step (k : Z) (g : graph) (next : step) : option (list graph) :=
  match next with
  | Split p q => Some [together p q g; apart p q g]
  | Weigh weights => if weights_close k g weights then Some [] else None
  | Try trials => if trials_close k g trials then Some [] else None
  end.

(** Any colouring with k colours would keep one case open *)

Lemma is_in_with_node r p nodes :
  is_in r (with_node p nodes) = true -> r = p \/ is_in r nodes = true.
Proof. intros [same%key_injective|old]%PositiveSet.add_spec; auto. Qed.

Section OneColouring.
Variables (k : Z) (colour : Z -> Z).
Hypothesis range : forall p, 0 <= colour p < k.

Lemma respects_together p q g :
  colour p = colour q -> respects colour g -> respects colour (together p q g).
Proof.
  intros same respected r s. unfold together. destruct (Z.eqb_spec r p) as [->|_].
  - intros [rival%respected|rival%respected]%is_in_union; congruence.
  - destruct (is_in q (g r)) eqn:rival; [apply respected in rival|apply respected].
    intros [->|other%respected]%is_in_with_node; congruence.
Qed.

Lemma respects_apart p q g :
  colour p <> colour q -> respects colour g -> respects colour (apart p q g).
Proof.
  intros differ respected r s. unfold apart.
  destruct (Z.eqb_spec r p) as [->|_]; [|destruct (Z.eqb_spec r q) as [->|_]; [|apply respected]];
    intros [->|other%respected]%is_in_with_node; congruence.
Qed.

Lemma weights_close_sound g weights : weights_close k g weights = true -> ~ respects colour g.
Proof.
  intros heavy respected. enough (k + 1 <= k) by lia.
  apply (weights_need_sound _ _ _ _ (fun x => colour (fst x)) heavy).
  - specialize (range 0). lia.
  - auto.
  - intros x y ([p w] & <- & _)%in_map_iff _ same. cbn [fst snd] in *.
    destruct is_in eqn:rival; [|reflexivity]. apply respected in rival. congruence.
Qed.

Theorem steps_close_sound g steps : closes (take_step k) [g] steps = true -> ~ respects colour g.
Proof.
  intros closed respected. apply (closes_sound _ (respects colour)) in closed; [auto|].
  clear g closed respected. intros g [p q|weights|trials] new respected; cbn [take_step].
  - intros [= <-].
    destruct (Z.eq_dec (colour p) (colour q)); auto using respects_together, respects_apart.
  - destruct weights_close eqn:closed; [|discriminate]. now apply weights_close_sound in closed.
  - destruct trials_close eqn:closed; [|discriminate].
    now apply (trials_close_sound _ _ range) in closed.
Qed.
End OneColouring.

(** The first case: the conflicts among the nodes of the list *)

Section FirstCase.
Context {A : Type} (can_share : A -> A -> bool).

(* The places of the nodes that conflict with p, if the first of the list has the place [start]. *)
Fixpoint rivals_of (p : A) (start : Z) (nodes : list A) : PositiveSet.t :=
  match nodes with
  | [] => PositiveSet.empty
  | q :: later =>
    let others := rivals_of p (Z.succ start) later in
    if can_share p q then others else with_node start others
  end.

Definition first_case (nodes : list A) : graph :=
  indexed PositiveSet.empty (map (fun p => rivals_of p 0 nodes) nodes).

Lemma rivals_of_spec p j nodes : forall start, is_in j (rivals_of p start nodes) = true ->
  start <= j /\ exists q, nth_error nodes (Z.abs_nat (j - start)) = Some q /\ can_share p q = false.
Proof.
  induction nodes as [|q later IH]; intros start; [now intros ?%PositiveSet.empty_1|].
  cbn [rivals_of]. intros rival.
  assert (j = start /\ can_share p q = false \/
          is_in j (rivals_of p (Z.succ start) later) = true) as [[-> barred]|[after found]%IH].
  { destruct (can_share p q); [|apply is_in_with_node in rival]; tauto. }
  - rewrite Z.sub_diag. split; [lia|now exists q].
  - replace (Z.abs_nat (j - start)) with (S (Z.abs_nat (j - Z.succ start))) by lia.
    split; [lia|exact found].
Qed.

Lemma first_case_spec nodes i j : is_in j (first_case nodes i) = true -> exists p q,
  nth_error nodes (Z.abs_nat i) = Some p /\ nth_error nodes (Z.abs_nat j) = Some q /\
  can_share p q = false.
Proof.
  unfold first_case, indexed. rewrite entry_spec, nth_error_map.
  destruct (nth_error nodes (Z.abs_nat i)) as [p|]; [|now intros ?%PositiveSet.empty_1].
  intros (_ & q & found)%rivals_of_spec. rewrite Z.sub_0_r in found. now exists p, q.
Qed.
End FirstCase.

Definition cases_test {A} (nodes : list A) (steps : list step) : bound_test A :=
  fun is_node can_share a =>
    forallb is_node nodes &&& closes (take_step (a - 1)) [first_case can_share nodes] steps.

Theorem cases_test_sound {A} (nodes : list A) steps : sound (cases_test nodes steps).
Proof.
  intros is_node can_share a c colour [listed closed]%both some range shared.
  rewrite forallb_forall in listed. apply Z.nlt_ge. intros fewer.
  (* A place past the end of the list has no conflicts, so any colour will do for it. *)
  pose (at_place i := match nth_error nodes (Z.abs_nat i) with Some p => colour p | None => 0 end).
  apply (steps_close_sound _ at_place) in closed.
  - apply closed. intros i j (p & q & Hp & Hq & barred)%first_case_spec.
    unfold at_place. rewrite Hp, Hq. intros same.
    rewrite shared in barred; eauto using nth_error_In. discriminate.
  - intros i. unfold at_place. destruct nth_error as [p|] eqn:found; [|lia].
    apply nth_error_In, listed, range in found. lia.
Qed.
