(* Sums of an integer function over a list. *)
From Coq Require Import Permutation.
From VCM Require Import Lists.

Section Sums.
Context {A : Type}.
Implicit Types (f g : A -> Z) (l : list A).

Fixpoint sum f l : Z := match l with [] => 0 | x :: rest => f x + sum f rest end.

Lemma sum_le f g l : (forall x, In x l -> f x <= g x) -> sum f l <= sum g l.
Proof. induction l; simpl; intros bound; [lia|]. apply Z.add_le_mono; auto. Qed.

Lemma sum_ext f g l : (forall x, f x = g x) -> sum f l = sum g l.
Proof. intros same. induction l; simpl; congruence. Qed.

Lemma sum_add f g l : sum (fun x => f x + g x) l = sum f l + sum g l.
Proof. induction l; simpl; lia. Qed.

Lemma sum_constant k l : sum (fun _ => k) l = k * Z.of_nat (length l).
Proof. induction l; cbn [sum length]; lia. Qed.

Lemma sum_partition f (test : A -> bool) l :
  sum f l = sum f (filter test l) + sum f (filter (fun x => negb (test x)) l).
Proof. induction l as [|a l IH]; simpl; [|destruct (test a); simpl]; lia. Qed.

Lemma sum_permutation f l l' : Permutation l l' -> sum f l = sum f l'.
Proof. induction 1; simpl; lia. Qed.

Lemma sum_sublist f l l' :
  NoDup l -> incl l l' -> (forall x, In x l' -> 0 <= f x) -> sum f l <= sum f l'.
Proof.
  intros distinct. revert l'.
  induction distinct as [|a l fresh _ IH]; intros l' included nonnegative.
  - apply sum_le in nonnegative. now rewrite sum_constant in nonnegative.
  - destruct (in_split a l') as (front & back & ->); [apply included; now left|].
    rewrite <- (sum_permutation f _ _ (Permutation_middle front back a)).
    simpl. apply Z.add_le_mono_l, IH.
    + intros x Hx. destruct (in_elt_inv x a front back); [apply included; now right| |assumption].
      congruence.
    + intros x Hx. apply nonnegative. rewrite in_app_iff in *. simpl. tauto.
Qed.

(* If c classes cover the list and none weighs more than M, then the list weighs at most c M. *)
Lemma sum_by_classes f (class : A -> Z) M c l : 0 <= c ->
  (forall x, In x l -> 0 <= class x < c) ->
  (forall i, sum f (filter (fun x => class x =? i) l) <= M) -> sum f l <= c * M.
Proof.
  intros nonnegative range light.
  assert (split_off : forall i, sum f (filter (fun x => class x <? Z.succ i) l) =
    sum f (filter (fun x => class x <? i) l) + sum f (filter (fun x => class x =? i) l)).
  { clear. intros i. induction l as [|x l IH]; [reflexivity|]. cbn [filter].
    destruct (Z.ltb_spec (class x) (Z.succ i)), (Z.ltb_spec (class x) i), (Z.eqb_spec (class x) i);
      cbn [sum]; lia. }
  assert (ends : sum f (filter (fun x => class x <? 0) l) = 0 /\
                 sum f (filter (fun x => class x <? c) l) = sum f l).
  { clear - range. induction l as [|x l IH]; [easy|]. cbn [filter].
    specialize (IH (fun y Hy => range y (or_intror Hy))). specialize (range x (in_eq _ _)).
    destruct (Z.ltb_spec (class x) 0), (Z.ltb_spec (class x) c); cbn [sum]; lia. }
  destruct ends as [none <-]. clear range. pattern c. apply natlike_ind; [lia| |assumption].
  intros i _ IH. rewrite split_off. specialize (light i). lia.
Qed.
End Sums.

Lemma sum_map {A B} (f : B -> Z) (g : A -> B) l : sum f (map g l) = sum (fun x => f (g x)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma sum_reindex {A} (f : A -> Z) (g : A -> A) l :
  NoDup l -> (forall x y, g x = g y -> x = y) -> (forall x, In x l -> In (g x) l) ->
  sum (fun x => f (g x)) l = sum f l.
Proof.
  intros distinct injective stable. rewrite <- sum_map.
  apply sum_permutation, NoDup_Permutation_bis.
  - apply NoDup_map_injective; auto.
  - now rewrite length_of_map.
  - intros y (x & <- & Hx)%in_map_iff. auto.
Qed.
