(* A heading

   Prose that is written
   over two lines. *)
let a =
  1 (* stays with its phrase *)
:type a
(* Last *)
a + true
:demo talk.ml
