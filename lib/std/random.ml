(* Pseudo-random numbers. A seed gives the same numbers as in OCaml 4.13, and without one every run
   gives the same. They are not fit for secrets. *)

external md5 : string -> string = "md5" [@@private]
external byte : string -> int -> char = "%string_get" [@@private]
external fresh_seed : unit -> int = "random_seed" [@@private]

(* Generators of your own, each with the functions that Random has for its one. *)
module State = struct
  (* A lagged Fibonacci generator: the last 55 numbers, of 30 bits each, in a ring. *)
  type t = { ring : int array; mutable newest : int } [@@abstract]

  let most = 0x3FFFFFFF [@@private]

  (* A generator that starts from these seeds. *)
  let make seeds =
    let seeds = if seeds = [||] then [|0|] else seeds in
    let count = Array.length seeds in
    let ring = Array.init 55 (fun i -> i) and digest = ref "x" in
    for i = 0 to 54 + max 55 count do
      digest := md5 (!digest ^ string_of_int seeds.(i mod count));
      for k = 0 to 3 do
        let part = int_of_char (byte !digest k) lsl (8 * k) in
        ring.(i mod 55) <- (ring.(i mod 55) lxor part) land most
      done
    done;
    { ring; newest = 0 }

  (* A generator that starts from the clock. *)
  let make_self_init () = make [|fresh_seed ()|]

  (* A generator that will give the same numbers as this one. *)
  let copy state = { ring = Array.copy state.ring; newest = state.newest }

  (* 30 random bits. *)
  let bits state =
    let ring = state.ring and i = if state.newest = 54 then 0 else state.newest + 1 in
    let oldest = ring.(i) and lagged = ring.(if i < 31 then i + 24 else i - 31) in
    let next = (lagged + (oldest lxor (oldest lsr 25))) land most in
    ring.(i) <- next;
    state.newest <- i;
    next

  (* Draws again in the last, partial round of 0 to top, which would favour low numbers. *)
  let rec below bound top draw state =
    let drawn = draw state in
    let n = drawn mod bound in
    if drawn - n > top - bound + 1 then below bound top draw state else n
  [@@private]

  let bits31 state =
    let low = bits state in
    ((bits state lsr 14) lsl 15) lor (low lsr 15)
  [@@private]

  let bits62 state =
    let low = bits state in
    let middle = bits state in
    ((bits state lsr 9) lsl 41) lor ((middle lsr 9) lsl 20) lor (low lsr 10)
  [@@private]

  (* An integer from 0 to bound - 1. The bound must be from 1 to 2^30 - 1. *)
  let int state bound =
    if bound <= 0 || bound > most then invalid_arg "Random.int" else below bound most bits state

  (* Like int, for any positive bound. *)
  let full_int state bound =
    if bound <= 0 then invalid_arg "Random.full_int"
    else if bound <= most then below bound most bits state
    else if bound <= 0x7FFFFFFF then below bound 0x7FFFFFFF bits31 state
    else below bound max_int bits62 state

  (* An int32 from 0 to bound - 1. The bound must be positive. *)
  let int32 state (bound : Int32.t) : Int32.t =
    let draw state =
      let low = bits state in
      ((bits state land 1) lsl 30) lor low
    in
    if bound <= 0l then invalid_arg "Random.int32"
    else Int32.of_int (below (Int32.to_int bound) 0x7FFFFFFF draw state)

  (* An int64 from 0 to bound - 1. The bound must be positive. *)
  let rec int64 state (bound : Int64.t) : Int64.t =
    if bound <= 0L then invalid_arg "Random.int64";
    let low = bits state in
    let low = (bits state lsl 30) lor low in
    let drawn = Int64.(logor (shift_left (of_int (bits state land 7)) 60) (of_int low)) in
    let n = Int64.rem drawn bound in
    if Int64.(sub drawn n > succ (sub max_int bound)) then int64 state bound else n

  (* A float from 0 to bound. *)
  let float state bound =
    let low = float_of_int (bits state) in
    let high = float_of_int (bits state) in
    ((low /. 0x1p30) +. high) /. 0x1p30 *. bound

  (* true or false, each half of the time. *)
  let bool state = bits state land 1 = 0
end

let current = ref (State.make [|27182818|]) [@@private]

(* Starts again from several seeds. *)
let full_init seeds = current := State.make seeds

(* Starts again from a seed. *)
let init seed = full_init [|seed|]

(* Starts again from the clock, so that each run differs. *)
let self_init () = current := State.make_self_init ()

(* 30 random bits. *)
let bits () = State.bits !current

(* An integer from 0 to bound - 1. The bound must be from 1 to 2^30 - 1. *)
let int bound = State.int !current bound

(* Like int, for any positive bound. *)
let full_int bound = State.full_int !current bound

(* An int32 from 0 to bound - 1. The bound must be positive. *)
let int32 bound = State.int32 !current bound

(* An int64 from 0 to bound - 1. The bound must be positive. *)
let int64 bound = State.int64 !current bound

(* A float from 0 to bound. *)
let float bound = State.float !current bound

(* true or false, each half of the time. *)
let bool () = State.bool !current

(* A copy of the generator as it is now. *)
let get_state () = State.copy !current

(* Goes on from a copy of this generator. *)
let set_state state = current := State.copy state
