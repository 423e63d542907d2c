(* Computations that are put off until they are needed. Each is done only once. *)

(* Another name for lazy_t. *)
type 'a t = 'a lazy_t

(* A lazy value was forced during its own computation. *)
exception Undefined

(* The result, computed the first time. An exception is raised again at each later time. *)
external force : 'a t -> 'a = "%lazy_force"

(* Applies the function to the result, when that is needed. *)
let map f (x : 'a t) : 'b t = lazy (f (force x))

(* Whether it has been forced, and raised no exception. *)
external is_val : 'a t -> bool = "%lazy_is_val"

(* A lazy value that is forced already. *)
let from_val x : 'a t = lazy x

(* Like map, but at once if the value is forced already. *)
let map_val f x = if is_val x then from_val (f (force x)) else map f x

(* The same as lazy (f ()). *)
let from_fun f : 'a t = lazy (f ())

(* The same as force. *)
external force_val : 'a t -> 'a = "%lazy_force"

(* An old name for from_fun. *)
let lazy_from_fun = from_fun

(* An old name for from_val. *)
let lazy_from_val = from_val

(* An old name for is_val. *)
let lazy_is_val = is_val
