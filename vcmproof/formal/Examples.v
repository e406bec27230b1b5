(* The definitions of Statement.v mean what they say, and the checks can say no. *)
From VCM Require Import Plane Round HopBall Paths BallTable Certificates.

(** Range *)

Example at_the_range : in_range (25 # 1) (1, 1) (4, 5).
Proof. easy. Qed.

(* R = 4.99 *)
Example just_out_of_range : ~ in_range (249001 # 10000) (1, 1) (4, 5).
Proof. intros near. now apply near. Qed.

(** Conflicts, from the definition alone *)

Example two_hops_conflict : conflict infinite_grid (1 # 1) 2 (0, 0) (1, 1).
Proof.
  split; [easy|]. apply one_more_hop with (1, 0); [|easy..].
  apply one_more_hop with (0, 0); [|easy..]. now apply no_hop.
Qed.

Example fewer_hops_conflict : conflict infinite_grid (1 # 1) 2 (0, 0) (0, -1).
Proof. split; [easy|]. apply one_more_hop with (0, 0); [|easy..]. now apply no_hop. Qed.

Example no_conflict_with_oneself nodes R2 h p : ~ conflict nodes R2 h p p.
Proof. now intros []. Qed.

Example no_conflict_outside : ~ conflict (rectangle 3 2) (1 # 1) 2 (0, 1) (0, 2).
Proof. intros [_ [_ outside]%path_ends]. simpl in outside. lia. Qed.

(* Hops pass only through the network. Without the node between them, these two do not conflict. *)
Example no_hop_through_a_gap h :
  ~ conflict (fun p => p = (0, 0) \/ p = (2, 0)) (1 # 1) h (0, 0) (2, 0).
Proof.
  intros [distinct path]. apply distinct. clear distinct.
  enough (stuck : forall p q, within_hops (fun p => p = (0, 0) \/ p = (2, 0)) (1 # 1) h p q ->
    p = q) by auto.
  clear. induction 1 as [|h p q r [_ Hq]%path_ends -> Hr hop]; [reflexivity|].
  destruct Hq as [-> | ->], Hr as [-> | ->]; try reflexivity; now destruct hop.
Qed.

(** Pairs that do not conflict, by the table of the ball *)

Ltac by_table := intros [_ near%table_decides]%grid_conflict; [discriminate near|discriminate].

Example three_hops_apart : ~ conflict infinite_grid (1 # 1) 2 (0, 0) (2, 1).
Proof. by_table. Qed.

(* Hops land on nodes: these two are only hR = 3 apart, yet need three hops. *)
Example near_but_no_conflict : ~ conflict infinite_grid (9 # 4) 2 (0, 0) (3, 0).
Proof. by_table. Qed.

(** Counts *)

Example five_colours : needs_exactly infinite_grid (1 # 1) 2 5.
Proof. apply (by_basis (2, 1) (-1, 2)). compute_in_kernel. Qed.

Example not_four_colours : ~ colourable infinite_grid (1 # 1) 2 4.
Proof. intros fewer%five_colours. lia. Qed.

Example not_exactly_six_colours : ~ needs_exactly infinite_grid (1 # 1) 2 6.
Proof. intros [_ least]. specialize (least 5 (proj1 five_colours)). lia. Qed.

(* A strip needs fewer than the grid. *)
Example three_colours_in_a_row : needs_exactly (rectangle 5 1) (1 # 1) 2 3.
Proof.
  apply (by_colouring_and_weights [[0; 1; 2; 0; 1]] [(0, 0, 1); (1, 0, 1); (2, 0, 1)]).
  compute_in_kernel.
Qed.

(** The checks say no *)

Example valid_but_beaten : check_infinite_grid (1 # 1) 2 8 (2, 2) (-2, 2) = false.
Proof. reflexivity. Qed.

Example invalid_basis : check_infinite_grid (1 # 1) 2 5 (1, 1) (-2, 3) = false.
Proof. reflexivity. Qed.

Example spoilt_colouring : check_rectangle 5 1 (1 # 1) 2 1 3 [[0; 1; 2; 0; 2]] [(0, 0, 1)] = false.
Proof. reflexivity. Qed.

Example spoilt_weights :
  check_rectangle 5 1 (1 # 1) 2 3 3 [[0; 1; 2; 0; 1]] [(0, 0, 1); (1, 0, 1); (3, 0, 1)] = false.
Proof. reflexivity. Qed.
