(* Arithmetic on spans of integers, and a search over boxes of four spans. A box is dismissed whole
   if a test rules out all its points, and is halved if not. *)
From VCM Require Import Plane Computing.

(* A span is the integers from its first number to its second. *)
Definition span : Type := Z * Z.
Definition among (I : span) (x : Z) : Prop := fst I <= x <= snd I.

Definition hull (I J : span) : span := (Z.min (fst I) (fst J), Z.max (snd I) (snd J)).
Definition sums (I J : span) : span := (fst I + fst J, snd I + snd J).
Definition differences (I J : span) : span := (fst I - snd J, snd I - fst J).
Definition multiples (a : Z) (I : span) : span :=
  if 0 <=? a then (a * fst I, a * snd I) else (a * snd I, a * fst I).
Definition products (I J : span) : span := hull (multiples (fst I) J) (multiples (snd I) J).

Lemma among_sums I J x y : among I x -> among J y -> among (sums I J) (x + y).
Proof. unfold among. simpl. lia. Qed.

Lemma among_differences I J x y : among I x -> among J y -> among (differences I J) (x - y).
Proof. unfold among. simpl. lia. Qed.

Lemma among_multiples a I x : among I x -> among (multiples a I) (a * x).
Proof. unfold among, multiples. destruct (Z.leb_spec 0 a); simpl; nia. Qed.

Lemma among_products I J x y : among I x -> among J y -> among (products I J) (x * y).
Proof.
  intros Hx Hy. generalize (among_multiples (fst I) J y Hy) (among_multiples (snd I) J y Hy).
  generalize (among_multiples y I x Hx). unfold among, multiples at 1 2.
  destruct (0 <=? y); simpl; lia.
Qed.

(** The search *)

Definition both_halves (I : span) (test : span -> bool) : bool :=
  let '(lo, hi) := I in
  if lo =? hi then test I
  else let middle := Z.div2 (lo + hi) in test (lo, middle) &&& test (middle + 1, hi).

(* The span I starts no lower than [floor], and holds x. *)
Definition from (floor : Z) (I : span) (x : Z) : Prop := floor <= fst I /\ among I x.

Lemma both_halves_sound {floor I test x} :
  from floor I x -> both_halves I test = true -> exists J, from floor J x /\ test J = true.
Proof.
  destruct I as [lo hi]. unfold both_halves. destruct (Z.eqb_spec lo hi); [eauto|].
  pose proof (Z.div2_odd (lo + hi)) as half. set (middle := Z.div2 _) in *.
  intros inside [lower upper]%both.
  destruct (Z.le_gt_cases x middle); [exists (lo, middle)|exists (middle + 1, hi)];
    (split; [|assumption]); unfold from, among in *; destruct Z.odd; cbn [fst snd Z.b2z] in *; lia.
Qed.

Section Search.
Variable dismissed : span -> span -> span -> span -> bool.

Fixpoint search_within (depth : nat) (A B C D : span) : bool :=
  match depth with
  | O => false
  | S depth =>
    both_halves A (fun A => dismissed A B C D |||
    both_halves D (fun D => dismissed A B C D |||
    both_halves B (fun B => dismissed A B C D |||
    both_halves C (fun C => dismissed A B C D ||| search_within depth A B C D))))
  end.

Definition search (A B C D : span) : bool :=
  let '(lo, hi) := hull (hull A B) (hull C D) in
  search_within (2 + Z.to_nat (Z.log2 (hi - lo))) A B C D.

(* Every point (a, b, c, d) of the box is in one that was dismissed. *)
Theorem search_sound a b c d A B C D : search A B C D = true ->
  among A a -> among B b -> among C c -> among D d ->
  exists A' B' C' D', dismissed A' B' C' D' = true /\
    from (fst A) A' a /\ from (fst B) B' b /\ from (fst C) C' c /\ from (fst D) D' d.
Proof.
  assert (start : forall I x, among I x -> from (fst I) I x) by now split.
  intros test HA%start HB%start HC%start HD%start. revert test HA HB HC HD. clear start.
  generalize (fst A) (fst B) (fst C) (fst D). intros a0 b0 c0 d0.
  unfold search. destruct (hull _ _) as [lo hi]. generalize (2 + Z.to_nat (Z.log2 (hi - lo)))%nat.
  intros depth. revert A B C D.
  induction depth as [|depth IH]; intros A B C D test HA HB HC HD; [discriminate|].
  cbn [search_within] in test.
  apply (both_halves_sound HA) in test as (A' & HA' & [test|test]%either); [eauto 10|].
  apply (both_halves_sound HD) in test as (D' & HD' & [test|test]%either); [eauto 10|].
  apply (both_halves_sound HB) in test as (B' & HB' & [test|test]%either); [eauto 10|].
  apply (both_halves_sound HC) in test as (C' & HC' & [test|test]%either); [eauto 10|].
  now apply (IH _ _ _ _ test).
Qed.
End Search.
