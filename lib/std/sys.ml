(* The machine that the program runs on. *)

(* The processor time that milner has used since it started, in seconds. *)
external time : unit -> float = "processor_time"

(* The bits in a word. *)
let word_size = 64

(* The bits in an integer. *)
let int_size = 63

(* A greater length is an invalid argument. Memory runs out long before. *)
let max_array_length = (1 lsl 54) - 1

(* A greater length is an invalid argument. Memory runs out long before. *)
let max_string_length = (1 lsl 57) - 9

(* Returns its argument. *)
external opaque_identity : 'a -> 'a = "%identity"
