(* All that the file for one claim needs: the definitions, and the ways to prove a claim.

     by_basis                             the infinite square grid      Checks/InfiniteGrid.v
     by_colouring_and_weights             a rectangle of it             Checks/Rectangle.v
     by_colouring_and_cases               the same, by cases
     by_witness, by_weights, by_lattices  any infinite grid             Checks/AnyGrid.v
     by_positions, by_links               a network                     Checks/Networks.v
     by_positions_and_cases,              the same, by cases
     by_links_and_cases

   Each turns the claim into "this check answers true". *)
From VCM Require Export InfiniteGrid Rectangle AnyGrid Networks LowerBound Cases Statement.

(* This is [vm_compute. reflexivity.], except that it leaves the whole computation to the kernel,
   at Qed. The usual pair would compute twice. *)
Ltac compute_in_kernel := vm_cast_no_check (eq_refl true).
