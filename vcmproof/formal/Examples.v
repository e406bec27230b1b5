(* The definitions of Statement.v mean what they say, and the checks can say no. *)
From VCM Require Import Plane Hops Paths BallTable Certificates.

Definition square_grid (R2 : Q) : network node := on_grid infinite_grid square_metric R2 R2.

(** Range *)

Example at_the_range : hop (square_grid 25) (1, 1) (4, 5).
Proof. easy. Qed.

(* R = 4.99 *)
Example just_out_of_range : ~ hop (square_grid (249001 # 10000)) (1, 1) (4, 5).
Proof. intros near. now apply near. Qed.

Example decimals_are_exact :
  (squared_distance square_metric (0.1, 0, -0.2) (0.4, 0.4, 1) == 1.69)%Q.
Proof. reflexivity. Qed.

(** Conflicts, from the definition alone *)

(* With no interference, nodes conflict when at most h hops join them, as in the report. *)
Example plain_conflict nodes g R2 h p q :
  conflict (on_grid nodes g R2 R2) h p q <-> p <> q /\ within_hops (on_grid nodes g R2 R2) h p q.
Proof. now apply conflict_without_interference. Qed.

Example two_hops_conflict : conflict (square_grid 1) 2 (0, 0) (1, 1).
Proof.
  apply plain_conflict. split; [easy|]. apply one_more_hop with (1, 0); [|easy..].
  apply one_more_hop with (0, 0); [|easy..]. now apply no_hop.
Qed.

Example fewer_hops_conflict : conflict (square_grid 1) 2 (0, 0) (0, -1).
Proof. split; [easy|]. exists O, O, (0, 0), (0, -1). now repeat constructor. Qed.

(* R = 1 and I = 2. *)
Example one_long_hop : conflict (on_grid infinite_grid square_metric 1 4) 2 (0, 0) (3, 0).
Proof.
  split; [easy|]. exists O, 1%nat, (0, 0), (2, 0). repeat split; [lia|now constructor|easy|].
  apply one_more_hop with (2, 0); now try constructor.
Qed.

Example no_conflict_with_oneself A (net : network A) h p : ~ conflict net h p p.
Proof. now intros []. Qed.

Example no_conflict_outside :
  ~ conflict (on_grid (rectangle 3 2) square_metric 1 1) 2 (0, 1) (0, 2).
Proof. intros [_ [_ outside]%path_ends]%plain_conflict. simpl in outside. lia. Qed.

(* Hops pass only through the network. Without the node between them, these two do not conflict. *)
Example no_hop_through_a_gap h :
  ~ conflict (on_grid (fun p => p = (0, 0) \/ p = (2, 0)) square_metric 1 1) h (0, 0) (2, 0).
Proof.
  intros [distinct path]%plain_conflict. apply distinct. clear distinct.
  set (net := on_grid _ _ _ _) in *.
  enough (stuck : forall p q, within_hops net h p q -> p = q) by auto.
  clear. induction 1 as [|h p q r [_ Hq]%path_ends -> Hr last]; [reflexivity|].
  destruct Hq as [-> | ->], Hr as [-> | ->]; try reflexivity; now destruct last.
Qed.

(** Pairs that do not conflict, by the table of the ball *)

Ltac by_table := intros [_ near%table_decides]%grid_conflict; [discriminate near|discriminate].

Example three_hops_apart : ~ conflict (square_grid 1) 2 (0, 0) (2, 1).
Proof. by_table. Qed.

(* Hops land on nodes: these two are only hR = 3 apart, yet need three hops. *)
Example near_but_no_conflict : ~ conflict (square_grid (9 # 4)) 2 (0, 0) (3, 0).
Proof. by_table. Qed.

(** Counts on the square grid *)

Example five_colours : needs_exactly infinite_grid (1 # 1) 2 5.
Proof. apply (by_basis (2, 1) (-1, 2)). compute_in_kernel. Qed.

Example not_four_colours colour : ~ colouring (square_grid 1) 2 4 colour.
Proof. intros fewer%five_colours. lia. Qed.

Example not_exactly_six_colours : ~ needs_exactly infinite_grid (1 # 1) 2 6.
Proof. intros [_ least]. destruct five_colours as [(colour & five%least) _]. lia. Qed.

(* A strip needs fewer than the grid. *)
Example three_colours_in_a_row : needs_exactly (rectangle 5 1) (1 # 1) 2 3.
Proof.
  apply (by_colouring_and_weights [[0; 1; 2; 0; 1]] [(0, 0, 1); (1, 0, 1); (2, 0, 1)]).
  compute_in_kernel.
Qed.

(** Counts on other grids, and in networks *)

Example seven_on_triangles : needs_colours (on_grid infinite_grid triangular_metric 1 1) 2 7.
Proof. apply (by_witness (2, 1) (-1, 3) triangular_metric 7). compute_in_kernel. Qed.

(* dx = 2, dy = 1 and R = 4. The grid's own metric is no witness here. *)
Example twenty_seven_on_oblongs : needs_colours (on_grid infinite_grid (4, 0, 1) 16 16) 2 27.
Proof. apply (by_witness (27, 0) (6, 1) (33, 0, 5) 353). compute_in_kernel. Qed.

(* R = 2 and I = 3. *)
Example with_interference : needs_colours (on_grid infinite_grid square_metric 4 9) 2 23.
Proof. apply (by_witness (23, 0) (5, 1) square_metric 25). compute_in_kernel. Qed.

(* No three nodes of a ring of five all conflict, yet it needs three colours. *)
Example ring_of_five : needs_colours (linked 5 [(0, 1); (1, 2); (2, 3); (3, 4); (4, 0)]) 1 3.
Proof.
  apply (by_links [0; 1; 0; 1; 2] [(0, 1); (1, 1); (2, 1); (3, 1); (4, 1)]). compute_in_kernel.
Qed.

(* The same by cases. If 0 and 2 share a colour, they make a triangle with 3 and 4. If they do not,
   they make one with 1. Weights close the first case, and trials the second. *)
Example ring_by_cases : needs_colours (linked 5 [(0, 1); (1, 2); (2, 3); (3, 4); (4, 0)]) 1 3.
Proof.
  apply (by_links_and_cases [0; 1; 0; 1; 2] [0; 1; 2; 3; 4]
    [Split 0 2; Weigh [(0, 1); (3, 1); (4, 1)]; Try [0; 1; 2]]).
  compute_in_kernel.
Qed.

Example two_nodes_at_one_place :
  needs_colours (placed [(0.5, 0, 0); (0.5, 0, 0); (0.5, 0, 1.01)]%Q square_metric 1 1) 1 2.
Proof. apply (by_positions [0; 1; 0] [(0, 1); (1, 1)]). compute_in_kernel. Qed.

(** A witness, from the definition alone *)

(* One hop on a grid with dx = 1, dy = 3 and R = 2: the set is a segment. *)
Example segment_has_witness : witness (1, 0, 9) 9 (fun x y => -2 <= x <= 2 /\ y = 0) 3.
Proof. unfold witness, squared_length. repeat split; intros; nia. Qed.

(** The checks say no *)

Example valid_but_beaten : check_infinite_grid (1 # 1) 2 8 (2, 2) (-2, 2) = false.
Proof. reflexivity. Qed.

Example invalid_basis : check_infinite_grid (1 # 1) 2 5 (1, 1) (-2, 3) = false.
Proof. reflexivity. Qed.

Example spoilt_colouring :
  check_rectangle 5 1 (1 # 1) 2 1 3 [[0; 1; 2; 0; 2]] (weights_test [(0, 0, 1)]) = false.
Proof. reflexivity. Qed.

Example spoilt_weights :
  check_rectangle 5 1 (1 # 1) 2 3 3 [[0; 1; 2; 0; 1]]
    (weights_test [(0, 0, 1); (1, 0, 1); (3, 0, 1)]) = false.
Proof. reflexivity. Qed.

Example no_witness :
  check_lattice_and (27, 0, (6, 1)) (4, 0, 1) 16 16 2 27 (least_by_witness (4, 0, 1) 52 27) = false.
Proof. now vm_compute. Qed.

Example trials_end_early :
  check_links 3 [(0, 1); (1, 2); (2, 0)] 1 3 3 [0; 1; 2]
    (cases_test [0; 1; 2] [Try [0; 1]]) = false.
Proof. reflexivity. Qed.

Example a_link_counts_backwards :
  check_links 2 [(1, 0)] 1 1 1 [0; 0] (weights_test [(0, 1)]) = false.
Proof. reflexivity. Qed.
