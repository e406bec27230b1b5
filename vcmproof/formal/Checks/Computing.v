(* What the checks compute with: tests that stop early, loops over integers, and tables. *)
From Coq Require Import FMapPositive.
From VCM Require Import Plane Form.

(* Coq's machine evaluates both arguments of && and ||. These skip the second when they can. *)
Notation "a &&& b" := (if a then b else false) (at level 40, left associativity).
Notation "a ||| b" := (if a then true else b) (at level 50, left associativity).

Lemma both (a b : bool) : a &&& b = true -> a = true /\ b = true.
Proof. now destruct a. Qed.

Lemma either (a b : bool) : a ||| b = true -> a = true \/ b = true.
Proof. destruct a; auto. Qed.

Definition decides (test : vector -> bool) (B : vector -> Prop) : Prop :=
  forall v, test v = true <-> B v.

Definition is_definite (F : form) : bool := (0 <? form_a F) &&& (0 <? discriminant F).

Lemma is_definite_sound F : is_definite F = true -> definite F.
Proof. intros [Ha Hd]%both. split; lia. Qed.

Definition same_vector (p q : vector) : bool := (fst p =? fst q) &&& (snd p =? snd q).

Lemma same_vector_spec p q : same_vector p q = true <-> p = q.
Proof.
  split; [intros [Hx Hy]%both; apply vector_eq; lia|].
  intros ->. unfold same_vector. now rewrite !Z.eqb_refl.
Qed.

Fixpoint all_from (start : Z) (count : nat) (test : Z -> bool) : bool :=
  match count with O => true | S count => test start &&& all_from (Z.succ start) count test end.

(* [test] passes for lo, lo + 1, ..., hi. *)
Definition all_between (lo hi : Z) : (Z -> bool) -> bool := all_from lo (Z.to_nat (hi - lo + 1)).

Lemma all_between_sound lo hi test x : all_between lo hi test = true -> lo <= x <= hi ->
  test x = true.
Proof.
  unfold all_between. intros passed range.
  assert (counted : lo <= x < lo + Z.of_nat (Z.to_nat (hi - lo + 1))) by lia.
  revert passed counted. generalize (Z.to_nat (hi - lo + 1)). clear. intros count. revert lo.
  induction count as [|count IH]; intros lo; [lia|]. intros [first rest]%both counted.
  destruct (Z.eq_dec x lo) as [->|]; [assumption|]. apply (IH _ rest). lia.
Qed.

(* A list as a binary tree, in which an entry is found in logarithmic time. *)
Definition table (A : Type) : Type := PositiveMap.t A.

Fixpoint tabulate_from {A} (start : N) (l : list A) : table A :=
  match l with
  | [] => PositiveMap.empty A
  | x :: rest => PositiveMap.add (N.succ_pos start) x (tabulate_from (N.succ start) rest)
  end.

Definition tabulate {A} : list A -> table A := tabulate_from 0.

(* The entry at the place |i|, counted from 0. *)
Definition entry {A} (t : table A) (i : Z) : option A :=
  PositiveMap.find (N.succ_pos (Z.abs_N i)) t.

Lemma entry_spec {A} (l : list A) i : entry (tabulate l) i = nth_error l (Z.abs_nat i).
Proof.
  unfold entry, tabulate. replace (Z.abs_N i) with (0 + N.of_nat (Z.abs_nat i))%N by lia.
  generalize (Z.abs_nat i) 0%N. clear.
  induction l as [|x l IH]; intros [|place] start; cbn [tabulate_from nth_error];
    try apply PositiveMap.gempty.
  - rewrite N.add_0_r. apply PositiveMap.gss.
  - rewrite PositiveMap.gso, <- (IH place (N.succ start)); [do 2 f_equal; lia|].
    intros same%(f_equal N.pos). rewrite !N.succ_pos_spec in same. lia.
Qed.

(* The entries of a list as a function of their places. The tree is built once. *)
Definition indexed {A} (default : A) (l : list A) : Z -> A :=
  let t := tabulate l in fun i => match entry t i with Some x => x | None => default end.

Lemma indexed_spec {A} (default : A) l i :
  0 <= i -> indexed default l i = nth (Z.to_nat i) l default.
Proof.
  intros nonnegative. unfold indexed. rewrite entry_spec, <- nth_default_eq.
  now replace (Z.abs_nat i) with (Z.to_nat i) by lia.
Qed.

(* Trees and sets take positive numbers as their keys. *)
Definition key (x : Z) : positive := match x with 0 => 1 | Z.pos p => p~0 | Z.neg p => p~1 end.
Definition from_key (p : positive) : Z :=
  match p with xH => 0 | xO p => Z.pos p | xI p => Z.neg p end.

Lemma from_key_key x : from_key (key x) = x.
Proof. now destruct x. Qed.

Lemma key_injective x y : key x = key y -> x = y.
Proof. intros same%(f_equal from_key). now rewrite !from_key_key in same. Qed.

Definition look_up {A} (default : A) (t : table A) (x : Z) : A :=
  match PositiveMap.find (key x) t with Some value => value | None => default end.

Lemma look_up_empty {A} (default : A) x : look_up default (PositiveMap.empty A) x = default.
Proof. unfold look_up. now rewrite PositiveMap.gempty. Qed.

Lemma look_up_add {A} (default value : A) t x y :
  look_up default (PositiveMap.add (key x) value t) y =
  if x =? y then value else look_up default t y.
Proof.
  unfold look_up. destruct (Z.eqb_spec x y) as [->|differ]; [now rewrite PositiveMap.gss|].
  rewrite PositiveMap.gso; [reflexivity|]. now intros ->%key_injective.
Qed.

(* The function f on lo, ..., hi, with each of its values computed once. *)
Definition remember {A} (default : A) (lo hi : Z) (f : Z -> A) : Z -> A :=
  look_up default
    (fold_right (fun x => PositiveMap.add (key x) (f x)) (PositiveMap.empty A) (interval lo hi)).

Lemma remember_spec {A} (default : A) lo hi f x :
  lo <= x <= hi /\ remember default lo hi f x = f x \/
  ~ lo <= x <= hi /\ remember default lo hi f x = default.
Proof.
  rewrite <- in_interval. unfold remember. induction (interval lo hi) as [|y l IH]; simpl.
  - rewrite look_up_empty. tauto.
  - rewrite look_up_add. destruct (Z.eqb_spec y x) as [->|]; tauto.
Qed.

Lemma remember_inside {A} (default : A) lo hi f x :
  lo <= x <= hi -> remember default lo hi f x = f x.
Proof. destruct (remember_spec default lo hi f x); tauto. Qed.
