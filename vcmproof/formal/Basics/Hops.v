(* Paths and conflicts in any network, taken apart one hop at a time. *)
From VCM Require Import Statement Lists.

Section Hops.
Context {A : Type} {net : network A}.

Lemma path_ends h p q : within_hops net h p q -> has net p /\ has net q.
Proof. induction 1; tauto. Qed.

Lemma path_grows h h' p q : within_hops net h p q -> (h <= h')%nat -> within_hops net h' p q.
Proof.
  intros path. revert h'. induction path as [|h p q r _ IH]; intros h' more; [now constructor|].
  destruct h'; [lia|]. apply one_more_hop with q; [apply IH; lia|assumption..].
Qed.

Lemma path_start p r : within_hops net 0 p r <-> has net r /\ p = r.
Proof. split; [now inversion 1; subst|now intros [? ->]; constructor]. Qed.

Lemma path_step h p r : within_hops net (S h) p r <->
  has net r /\ exists q, within_hops net h p q /\ (r = q \/ hop net q r).
Proof.
  split; [inversion 1; subst; eauto 6 using no_hop|].
  intros (Hr & q & path & [->|last]); [apply (path_grows _ _ _ _ path); lia|].
  now apply one_more_hop with q.
Qed.

(* This is [conflict], except that a node may disturb itself. *)
Definition disturbs (h : nat) (p q : A) : Prop := exists i j p' q', (i + 1 + j <= h)%nat /\
  within_hops net i p p' /\ long_hop net p' q' /\ within_hops net j q' q.

Lemma disturbs_ends h p q : disturbs h p q -> has net p /\ has net q.
Proof. now intros (i & j & p' & q' & _ & []%path_ends & _ & []%path_ends). Qed.

Lemma disturbs_start p q : ~ disturbs 0 p q.
Proof. intros (i & j & _ & _ & few & _). lia. Qed.

(* The last hop is the long one, or it comes after the long one. *)
Lemma disturbs_step h p r : disturbs (S h) p r <-> has net r /\
  ((exists q, within_hops net h p q /\ long_hop net q r) \/
   (exists q, disturbs h p q /\ (r = q \/ hop net q r))).
Proof.
  split.
  - intros (i & [|j] & p' & q' & few & before & long & after).
    + apply path_start in after as [Hr ->]. split; [assumption|]. left. exists p'.
      split; [apply (path_grows _ _ _ _ before); lia|assumption].
    + apply path_step in after as (Hr & q & after & last). split; [assumption|]. right. exists q.
      split; [|assumption]. exists i, j, p', q'. split; [lia|easy].
  - intros [Hr [(q & before & long)|(q & (i & j & p' & q' & few & before & long & after) & last)]].
    + exists h, O, q, r. split; [lia|auto using no_hop].
    + exists i, (S j), p', q'. rewrite path_step. split; [lia|eauto 6].
Qed.

Theorem conflict_without_interference h p q : (forall p q, long_hop net p q <-> hop net p q) ->
  conflict net h p q <-> p <> q /\ within_hops net h p q.
Proof.
  intros same. split; intros [distinct near]; (split; [assumption|]); fold (disturbs h p q) in *.
  - clear distinct. revert q near. induction h as [|h IH]; [now intros q near%disturbs_start|].
    intros r (Hr & [(q & path & last%same)|(q & path%IH & last)])%disturbs_step;
      apply path_step; eauto.
  - destruct near as [|h p q r path Hr last%same]; [easy|]. apply disturbs_step. eauto.
Qed.
End Hops.
Arguments disturbs {A}.
