(* What is proved. Every definition that a claim mentions is in this file, which uses nothing
   but Coq's integers Z, its rationals Q and its natural numbers nat. To believe a claim, read
   this file and the claim's one line. The rest of the folder is proof, which Coq checks.

   The terms are those of INRIA report RR-7756. Examples.v shows each of them at work. *)
From Coq Require Export QArith ZArith.
Open Scope Z_scope.

(** Nodes *)

(* A node is a point (x, y) with whole coordinates. A network is a set of nodes. *)
Definition node : Type := Z * Z.
Definition network : Type := node -> Prop.

Definition infinite_grid : network := fun _ => True.

Definition rectangle (width height : Z) : network :=
  fun '(x, y) => 0 <= x < width /\ 0 <= y < height.

(** Hops *)

(* Two nodes hear each other when they are at most R apart. The range is given by its square
   R2, a fraction: R = 2.5 is written 25 # 4. This covers every rational R, and roots too. *)
Definition in_range (R2 : Q) (p q : node) : Prop :=
  let '(x, y) := p in
  let '(x', y') := q in
  (inject_Z ((x - x') ^ 2 + (y - y') ^ 2) <= R2)%Q.

(* [within_hops nodes R2 h p q]: a path of at most h hops leads from p to q. Every node on the
   path belongs to the network, so on a rectangle no path takes a short cut outside it. *)
Inductive within_hops (nodes : network) (R2 : Q) : nat -> node -> node -> Prop :=
| no_hop h p : nodes p -> within_hops nodes R2 h p p
| one_more_hop h p q r :
    within_hops nodes R2 h p q -> nodes r -> in_range R2 q r -> within_hops nodes R2 (S h) p r.

Definition conflict (nodes : network) (R2 : Q) (h : nat) (p q : node) : Prop :=
  p <> q /\ within_hops nodes R2 h p q.

(** Colourings *)

(* Each node has one of the colours 0, ..., k - 1, and nodes in conflict have different ones.
   [colour] is any function at all: it need not be periodic. *)
Definition colouring (nodes : network) (R2 : Q) (h : nat) (k : Z) (colour : node -> Z) : Prop :=
  (forall p, nodes p -> 0 <= colour p < k) /\
  (forall p q, conflict nodes R2 h p q -> colour p <> colour q).

Definition colourable (nodes : network) (R2 : Q) (h : nat) (k : Z) : Prop :=
  exists colour, colouring nodes R2 h k colour.

(** The claims of certificates *)

(* b colours are enough, and fewer than a are not. *)
Definition needs_between (nodes : network) (R2 : Q) (h : nat) (a b : Z) : Prop :=
  colourable nodes R2 h b /\ forall k, colourable nodes R2 h k -> a <= k.

(* k colours are enough, and fewer are not. *)
Definition needs_exactly (nodes : network) (R2 : Q) (h : nat) (k : Z) : Prop :=
  needs_between nodes R2 h k k.

(** The theorem *)

(* The Vector-Based Coloring Method takes two vectors u and v. Two nodes have the same colour
   exactly when they differ by a u + b v, for some integers a and b. *)
Definition lattice_colouring (u v : Z * Z) (colour : node -> Z) : Prop :=
  forall x y x' y', colour (x, y) = colour (x', y') <->
    exists a b, x - x' = a * fst u + b * fst v /\ y - y' = a * snd u + b * snd v.

(* The method's number of colours, |det(u, v)|. *)
Definition lattice_colours (u v : Z * Z) : Z := Z.abs (fst u * snd v - snd u * fst v).

(* Some lattice colouring is valid, and no colouring of any kind has fewer colours.
   Optimality.v proves this for every R2 and h, as [vcm_is_optimal]. *)
Definition some_lattice_is_optimal (R2 : Q) (h : nat) : Prop :=
  exists u v colour,
    lattice_colouring u v colour /\
    colouring infinite_grid R2 h (lattice_colours u v) colour /\
    needs_exactly infinite_grid R2 h (lattice_colours u v).
