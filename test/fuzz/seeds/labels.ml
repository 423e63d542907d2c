let f ~x ?(y : int = 1) ?z:w () = x + y;;
let x = 2 in f ~x ?z:None (), f ~y:3;;
type _ t = I : int -> int t | P : 'a t * 'b t -> ('a * 'b) t;;
let rec eval : type a. a t -> a = function I n -> n | P (a, b) -> (eval a, eval b);;
let g (type a) : int t -> a option = function I _ -> None | _ -> .;;
type r = { id : 'a. 'a -> 'a };;
let ( let* ) = Option.bind and ( and* ) a b = a;;
let* (lazy n) = Some (lazy 1L) in Some (n, 0xFFl);;
