(* A test for membership in the ball, by a table of its column heights. The table is built from
   the definition, one hop at a time, in about (h R)^2 / 2 steps. It does not use the polygon of
   docs/proofs.md, section 2, on which the Python checker rests. *)
From VCM Require Import Plane HopBall Shrinking Computing.

(* The point (x, y) is at or below the top of the column x. *)
Definition under (heights : list Z) (x : nat) (y : Z) : Prop :=
  exists top, nth_error heights x = Some top /\ y <= top.

Lemma under_nil x y : under [] x y <-> False.
Proof. split; [intros (top & found & _); now destruct x|easy]. Qed.

Lemma under_first top rest y : under (top :: rest) 0 y <-> y <= top.
Proof. split; [now intros (t & [= ->] & below)|now exists top]. Qed.

Lemma under_later top rest x y : under (top :: rest) (S x) y <-> under rest x y.
Proof. reflexivity. Qed.

(* The union of two shapes, the first of them raised. *)
Fixpoint union_raised (rise : Z) (raised other : list Z) : list Z :=
  match raised, other with
  | [], _ => other
  | a :: raised, [] => rise + a :: union_raised rise raised []
  | a :: raised, b :: other => Z.max (rise + a) b :: union_raised rise raised other
  end.

Lemma union_raised_spec rise raised : forall other x y,
  under (union_raised rise raised other) x y <-> under raised x (y - rise) \/ under other x y.
Proof.
  induction raised as [|a raised IH]; intros other x y; [rewrite under_nil; simpl; tauto|].
  destruct other as [|b other], x as [|x]; cbn [union_raised];
    rewrite ?under_first, ?under_later, ?IH, ?under_nil; (reflexivity || lia).
Qed.

(* The sums of a point of one shape and a point of another. *)
Fixpoint shape_sum (first second : list Z) : list Z :=
  match first, second with
  | a :: first, b :: rest => a + b :: union_raised a rest (shape_sum first second)
  | _, _ => []
  end.

Lemma shape_sum_spec first second : forall x y, under (shape_sum first second) x y <->
  exists i j top, x = (i + j)%nat /\ nth_error first i = Some top /\ under second j (y - top).
Proof.
  induction first as [|a first IH]; intros x y.
  { simpl. rewrite under_nil. split; [easy|now intros ([|i] & j & top & _ & found & _)]. }
  destruct second as [|b rest]; cbn [shape_sum].
  { rewrite under_nil. split; [easy|now intros (i & j & top & _ & _ & below%under_nil)]. }
  destruct x as [|x]; [rewrite under_first|rewrite under_later, union_raised_spec, IH]; split.
  - intros below. exists O, O, a. rewrite under_first. repeat split. lia.
  - intros ([|i] & [|j] & top & [=] & [= <-] & below%under_first). lia.
  - intros [below|(i & j & top & -> & found)]; [now exists O, (S x), a|now exists (S i), j, top].
  - intros ([|i] & j & top & place & found & below).
    + left. simpl in place. subst j. now injection found as ->.
    + right. exists i, j, top. split; [lia|easy].
Qed.

(* The column heights of one hop, for x = 0, 1, ... Those of the ball are their h-fold sum. *)
Definition hop_heights (reach : Z) : list Z :=
  map (fun x => Z.sqrt (reach - x * x)) (interval 0 (Z.sqrt reach)).

Lemma hop_heights_spec reach i top : nth_error (hop_heights reach) i = Some top <->
  Z.of_nat i <= Z.sqrt reach /\ top = Z.sqrt (reach - Z.of_nat i * Z.of_nat i).
Proof.
  unfold hop_heights, interval. rewrite counting_from_spec, map_map, nth_error_map.
  destruct (Z.le_gt_cases (Z.of_nat i) (Z.sqrt reach)).
  - rewrite (nth_error_nth' _ O), seq_nth by (rewrite ?length_of_seq; lia). simpl.
    intuition congruence.
  - rewrite (proj2 (nth_error_None _ _)) by (rewrite length_of_seq; lia).
    split; [discriminate|lia].
Qed.

Definition ball_heights (reach : Z) (hops : nat) : list Z :=
  let hop := hop_heights reach in Nat.iter hops (shape_sum hop) [0].

Lemma heights_sound reach hops : 0 <= reach -> forall x y, under (ball_heights reach hops) x y ->
  exists top, y <= top /\ ball reach hops (Z.of_nat x, top).
Proof.
  intros nonnegative. induction hops as [|hops IH]; intros x y.
  - destruct x as [|x]; [|now intros below%under_nil].
    intros below%under_first. exists 0. split; [assumption|constructor].
  - intros (i & j & rise & -> & [near ->]%hop_heights_spec & (top & below & inside)%IH)
      %shape_sum_spec.
    apply Z.sqrt_le_square in near; [|lia..].
    pose proof (Z.sqrt_spec (reach - Z.of_nat i * Z.of_nat i) ltac:(lia)) as [short _].
    set (rise := Z.sqrt _) in *. exists (top + rise). split; [lia|].
    rewrite Nat2Z.inj_add, Z.add_comm.
    apply (ball_hop _ _ _ (Z.of_nat i, rise) inside). coordinates. lia.
Qed.

Lemma heights_complete reach hops : forall v, ball reach hops v -> forall x y,
  Z.of_nat x <= Z.abs (fst v) -> y <= Z.abs (snd v) -> 0 <= reach ->
  under (ball_heights reach hops) x y.
Proof.
  induction hops as [|hops IH]; intros v inside x y Hx Hy nonnegative.
  { inversion inside; subst. replace x with O by (simpl in Hx; lia). now apply under_first. }
  assert (exists w s, v = add w s /\ ball reach hops w /\ norm2 s <= reach)
    as (w & s & -> & rest & short).
  { inversion inside; subst; [exists (0, 0), (0, 0); repeat split; [constructor|easy]|eauto]. }
  set (i := Nat.min x (Z.abs_nat (fst s))).
  assert (hop : norm2 (Z.of_nat i, snd s) <= norm2 s) by (apply no_longer_norm2; split; simpl; lia).
  unfold norm2 at 1 in hop. cbn [fst snd add] in hop, Hx, Hy.
  assert (Z.abs (Z.of_nat i) <= Z.sqrt reach).
  { apply abs_le_sqrt. pose proof (Z.square_nonneg (snd s)). lia. }
  assert (Z.abs (snd s) <= Z.sqrt (reach - Z.of_nat i * Z.of_nat i)) by (apply abs_le_sqrt; lia).
  apply shape_sum_spec. exists i, (x - i)%nat. eexists. split; [lia|]. split.
  - apply hop_heights_spec. split; [lia|reflexivity].
  - apply (IH w rest); lia.
Qed.

Definition in_table (heights : table Z) (v : vector) : bool :=
  match entry heights (fst v) with Some top => Z.abs (snd v) <=? top | None => false end.

Theorem table_decides reach hops : 0 <= reach ->
  decides (in_table (tabulate (ball_heights reach hops))) (ball reach hops).
Proof.
  intros nonnegative v. unfold in_table. rewrite entry_spec. split.
  - destruct nth_error as [top|] eqn:found; [intros below%Z.leb_le|discriminate].
    destruct (heights_sound reach hops nonnegative _ _ (ex_intro _ top (conj found below)))
      as (y & higher & inside).
    apply (ball_shrink _ _ _ _ inside). split; simpl; lia.
  - intros inside.
    destruct (heights_complete _ _ v inside (Z.abs_nat (fst v)) (Z.abs (snd v)))
      as (top & -> & below); lia.
Qed.
