(* All that the file for one claim needs: the definitions, and the two ways to prove a claim.

     by_basis                  for the infinite grid, in Checks/InfiniteGrid.v
     by_colouring_and_weights  for a rectangle, in Checks/Rectangle.v

   Each turns the claim into "this check answers true". *)
From VCM Require Export InfiniteGrid Rectangle.
From Coq Require Export List.
Export ListNotations.
From VCM Require Export Statement.

(* This is [vm_compute. reflexivity.], except that it leaves the whole computation to the kernel,
   at Qed. The usual pair would compute twice. *)
Ltac compute_in_kernel := vm_cast_no_check (eq_refl true).
