(* What is proved. Every definition that a claim or a general theorem mentions is in this file,
   which uses nothing but Coq's lists, its integers Z, its rationals Q and its natural numbers nat.
   To believe a claim, read this file and the claim. The rest is proof, which Coq checks.
   The terms are those of INRIA report RR-7756. Examples.v shows each of them at work. *)
From Coq Require Export List QArith ZArith.
Export ListNotations.
Open Scope Z_scope.

(** Conflicts and colourings *)

(* Which nodes there are, which hear each other, and which are near enough to interfere. *)
Record network (A : Type) := { has : A -> Prop; hop : A -> A -> Prop; long_hop : A -> A -> Prop }.
Arguments has {A}. Arguments hop {A}. Arguments long_hop {A}.

(* At most h hops lead from one node to the other, through nodes of the network alone. *)
Inductive within_hops {A} (net : network A) : nat -> A -> A -> Prop :=
| no_hop h p : has net p -> within_hops net h p p
| one_more_hop h p q r :
    within_hops net h p q -> has net r -> hop net q r -> within_hops net (S h) p r.

(* Two nodes conflict if at most h hops join them, of which any one may be long. *)
Definition conflict {A} (net : network A) (h : nat) (p q : A) : Prop :=
  p <> q /\ exists i j p' q', (i + 1 + j <= h)%nat /\
    within_hops net i p p' /\ long_hop net p' q' /\ within_hops net j q' q.

(* Each node has one of the colours 0, ..., k - 1, and nodes in conflict have different ones.
   [colour] is any function at all: it need not be periodic. *)
Definition colouring {A} (net : network A) (h : nat) (k : Z) (colour : A -> Z) : Prop :=
  (forall p, has net p -> 0 <= colour p < k) /\
  (forall p q, conflict net h p q -> colour p <> colour q).

Definition needs_at_least {A} (net : network A) (h : nat) (a : Z) : Prop :=
  forall k colour, colouring net h k colour -> a <= k.

(* b colours are enough, and fewer than a are not. Then the same, with both bounds at k. *)
Definition needs_colours_between {A} (net : network A) (h : nat) (a b : Z) : Prop :=
  (exists colour, colouring net h b colour) /\ needs_at_least net h a.
Definition needs_colours {A} (net : network A) h k : Prop := needs_colours_between net h k k.

(** Grids *)

(* A node of a grid is a pair (x, y) of whole numbers. *)
Definition node : Type := Z * Z.
Definition infinite_grid : node -> Prop := fun _ => True.
Definition rectangle (width height : Z) : node -> Prop :=
  fun '(x, y) => 0 <= x < width /\ 0 <= y < height.

(* A metric gives squared lengths. The spacings dx and dy have the metric (dx^2, 0, dy^2). *)
Definition metric : Type := Z * Z * Z.
Definition square_metric : metric := (1, 0, 1).
Definition triangular_metric : metric := (1, 1, 1).
Definition squared_length (g : metric) (x y : Z) : Z :=
  let '(a, b, c) := g in a * x ^ 2 + b * x * y + c * y ^ 2.

(* A hop is at most R long, and a long one at most I, where I >= R. With no interference, I = R.
   Both are given by their squares, which are fractions: R = 2.5 is written 25 # 4.
   So the theorems cover every rational R^2. The step to other R, that only the whole part of R^2
   matters, is taken on paper. *)
Definition on_grid (nodes : node -> Prop) (g : metric) (R2 I2 : Q) : network node :=
  let apart p q := inject_Z (squared_length g (fst p - fst q) (snd p - snd q)) in
  {| has := nodes; hop p q := (apart p q <= R2)%Q; long_hop p q := (apart p q <= I2)%Q |}.

(* The report's case: the square grid, with no interference. *)
Definition needs_between (nodes : node -> Prop) (R2 : Q) (h : nat) (a b : Z) : Prop :=
  needs_colours_between (on_grid nodes square_metric R2 R2) h a b.
Definition needs_exactly nodes R2 h k : Prop := needs_between nodes R2 h k k.

(** Networks with the nodes 0, ..., n - 1 *)

(* A link counts in both directions. *)
Definition linked (n : Z) (links : list (Z * Z)) : network Z :=
  let joined i j := In (i, j) links \/ In (j, i) links in
  {| has i := 0 <= i < n; hop := joined; long_hop := joined |}.

(* A position is (x, y, z), where z = 0 in a plane. Coq reads a decimal as an exact fraction. *)
Definition position : Type := Q * Q * Q.
Definition squared_distance (g : metric) (p q : position) : Q :=
  let '(a, b, c) := g in let '(x, y, z) := p in let '(x', y', z') := q in
  inject_Z a * (x - x') ^ 2 + inject_Z b * (x - x') * (y - y') + inject_Z c * (y - y') ^ 2 +
  (z - z') ^ 2.

(* Node i is at entry i of the list. *)
Definition placed (positions : list position) (g : metric) (R2 I2 : Q) : network Z :=
  let place i := nth (Z.to_nat i) positions (0, 0, 0)%Q in
  let apart i j := squared_distance g (place i) (place j) in
  {| has i := 0 <= i < Z.of_nat (length positions);
     hop i j := (apart i j <= R2)%Q; long_hop i j := (apart i j <= I2)%Q |}.

(** Lattices *)

(* The Vector-Based Coloring Method takes two vectors u and v. Two nodes have the same colour
   exactly when they differ by a u + b v, for some integers a and b. It uses |det(u, v)| colours. *)
Definition lattice_colouring (u v : Z * Z) (colour : node -> Z) : Prop :=
  forall x y x' y', colour (x, y) = colour (x', y') <->
    exists a b, x - x' = a * fst u + b * fst v /\ y - y' = a * snd u + b * snd v.
Definition lattice_colours (u v : Z * Z) : Z := Z.abs (fst u * snd v - snd u * fst v).

Definition valid_lattice (net : network node) (h : nat) (u v : Z * Z) : Prop :=
  exists colour, lattice_colouring u v colour /\ colouring net h (lattice_colours u v) colour.

(* The best lattice has k colours. This says nothing of other colourings. *)
Definition needs_lattice_colours (net : network node) (h : nat) (k : Z) : Prop :=
  (exists u v, valid_lattice net h u v /\ lattice_colours u v = k) /\
  (forall u v, valid_lattice net h u v -> k <= lattice_colours u v).

(** The words of the general theorems, which are in Optimality.v *)

(* Some lattice is valid, and no colouring of any kind has fewer colours. This does not say which
   lattice: it is each certificate's claim that shows our count to be the least. *)
Definition lattice_is_optimal (net : network node) (h : nat) : Prop :=
  exists u v, valid_lattice net h u v /\ needs_at_least net h (lattice_colours u v).

Definition some_lattice_is_optimal (R2 : Q) (h : nat) : Prop :=
  lattice_is_optimal (on_grid infinite_grid square_metric R2 R2) h.

(* The infinite grid whose hops are the vectors (x, y) of any set B. *)
Definition hopping_by (B : Z -> Z -> Prop) : network node :=
  let joined p q := B (fst p - fst q) (snd p - snd q) in
  {| has := infinite_grid; hop := joined; long_hop := joined |}.

(* The metric f, which need not be a grid's own, and m show that B is round enough for k. *)
Definition witness (f : metric) (m : Z) (B : Z -> Z -> Prop) (k : Z) : Prop :=
  let '(a, b, c) := f in
  0 < a /\ 0 < 4 * a * c - b ^ 2 /\ 0 < m /\
  (forall x y, B x y \/ ~ B x y) /\
  (forall x y, B x y -> B (- x) (- y)) /\
  (forall x y, ~ B x y -> m <= squared_length f x y) /\
  (forall x y, B x y -> squared_length f x y < 2 * m) /\
  (forall x y i j, B x y -> i = 1 \/ i = -1 -> j = 1 \/ j = -1 ->
    squared_length f (2 * x + i) (2 * y + j) <= 10 * m) /\
  (4 * a * c - b ^ 2) * k ^ 2 <= 4 * m ^ 2.
