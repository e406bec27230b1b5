(* Search, minima and absence of duplicates in finite lists. With these, no proof needs the law of
   the excluded middle, which in Coq would be an axiom. *)
From Coq Require Export ZArith List Lia.
Export ListNotations.
Open Scope Z_scope.

(* Coq's library has these, but under names that differ between its versions. *)
Lemma length_of_map {A B} (f : A -> B) l : length (map f l) = length l.
Proof. induction l; simpl; congruence. Qed.

Lemma length_of_seq count : forall start, length (seq start count) = count.
Proof. induction count; simpl; congruence. Qed.

Lemma length_of_product {A B} (l : list A) (l' : list B) :
  length (list_prod l l') = (length l * length l')%nat.
Proof.
  induction l as [|a l IH]; simpl; [reflexivity|]. rewrite <- IH.
  generalize (list_prod l l'). clear. induction l'; simpl; congruence.
Qed.

Lemma find_or_refute {A} (Q : A -> Prop) (l : list A) : (forall x, Q x \/ ~ Q x) ->
  (exists x, In x l /\ Q x) \/ (forall x, In x l -> ~ Q x).
Proof.
  intros decide. induction l as [|a l [(x & Hx & Qx)|none]].
  - right. intros x [].
  - left. exists x. simpl. auto.
  - destruct (decide a); [left; exists a; simpl; auto|right; intros x [<-|Hx]; auto].
Qed.

(* Among the members that satisfy Q, one has the least ratio num / den. *)
Lemma least_ratio {A} (Q : A -> Prop) (num den : A -> Z) (l : list A) :
  (forall x, Q x \/ ~ Q x) -> (forall x, Q x -> 0 < den x) -> (exists x, In x l /\ Q x) ->
  exists x, In x l /\ Q x /\ forall y, In y l -> Q y -> num x * den y <= num y * den x.
Proof.
  intros decide positive. induction l as [|a l IH]; intros (w & Hw & Qw); [destruct Hw|].
  destruct (find_or_refute Q l decide) as [some|none].
  - destruct (IH some) as (x & Hx & Qx & minimal).
    assert (choice : (Q a /\ num a * den x <= num x * den a) \/
                     (Q a -> num x * den a <= num a * den x)).
    { destruct (decide a), (Z.le_ge_cases (num a * den x) (num x * den a)); tauto. }
    destruct choice as [[Qa smaller]|larger].
    + exists a. split; [now left|]. split; [exact Qa|]. intros y [<-|Hy] Qy; [lia|].
      pose proof (minimal y Hy Qy).
      pose proof (positive a Qa). pose proof (positive x Qx). pose proof (positive y Qy).
      apply Z.mul_le_mono_pos_r with (den x); [assumption|].
      transitivity (num x * den a * den y); nia.
    + exists x. split; [now right|]. split; [exact Qx|]. intros y [<-|Hy] Qy; auto.
  - destruct Hw as [<-|Hw]; [|destruct (none w Hw Qw)].
    exists a. split; [now left|]. split; [exact Qw|].
    intros y [<-|Hy] Qy; [lia|destruct (none y Hy Qy)].
Qed.

Lemma least {A} (Q : A -> Prop) (f : A -> Z) (l : list A) :
  (forall x, Q x \/ ~ Q x) -> (exists x, In x l /\ Q x) ->
  exists x, In x l /\ Q x /\ forall y, In y l -> Q y -> f x <= f y.
Proof.
  intros decide some.
  destruct (least_ratio Q f (fun _ => 1) l) as (x & Hx & Qx & minimal); auto with zarith.
  exists x. repeat split; auto. intros y Hy Qy. specialize (minimal y Hy Qy). lia.
Qed.

Lemma upper_bound {A} (f : A -> Z) (l : list A) : exists K, 0 < K /\ forall x, In x l -> f x < K.
Proof.
  induction l as [|a l (K & positive & bound)].
  - exists 1. split; [lia|intros x []].
  - exists (Z.max K (f a + 1)). split; [lia|]. intros x [<-|Hx]; [|specialize (bound x Hx)]; lia.
Qed.

Lemma NoDup_map_injective {A B} (f : A -> B) (l : list A) :
  (forall x y, In x l -> In y l -> f x = f y -> x = y) -> NoDup l -> NoDup (map f l).
Proof.
  intros injective distinct. induction distinct as [|a l fresh _ IH]; simpl; constructor.
  - intros (x & same & Hx)%in_map_iff. apply fresh. rewrite <- (injective x a); simpl; auto.
  - apply IH. intros x y Hx Hy. apply injective; now right.
Qed.

Lemma NoDup_append {A} (l l' : list A) :
  NoDup l -> NoDup l' -> (forall x, In x l -> ~ In x l') -> NoDup (l ++ l').
Proof.
  induction 1 as [|a l fresh _ IH]; intros distinct disjoint; simpl in *; [assumption|].
  constructor; [|auto]. intros [Ha|Ha]%in_app_or; [auto|apply (disjoint a); auto].
Qed.

Lemma NoDup_product {A B} (l : list A) (l' : list B) :
  NoDup l -> NoDup l' -> NoDup (list_prod l l').
Proof.
  intros distinct distinct'. induction distinct as [|a l fresh _ IH]; simpl; [constructor|].
  apply NoDup_append; [apply NoDup_map_injective; congruence|assumption|].
  intros x (b & <- & _)%in_map_iff [Ha _]%in_prod_iff. auto.
Qed.
