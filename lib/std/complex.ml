(* Complex numbers. *)

(* The real part and the imaginary part. *)
type t = { re : float; im : float }

(* The number 0. *)
let zero = { re = 0.; im = 0. }

(* The number 1. *)
let one = { re = 1.; im = 0. }

(* The square root of -1. *)
let i = { re = 0.; im = 1. }

(* Negation. *)
let neg z = { re = -.z.re; im = -.z.im }

(* The conjugate: the imaginary part changes sign. *)
let conj z = { z with im = -.z.im }

(* Addition. *)
let add a b = { re = a.re +. b.re; im = a.im +. b.im }

(* Subtraction. *)
let sub a b = { re = a.re -. b.re; im = a.im -. b.im }

(* Multiplication. *)
let mul a b = { re = (a.re *. b.re) -. (a.im *. b.im); im = (a.re *. b.im) +. (a.im *. b.re) }

(* Smith's method, which squares nothing and so seldom overflows. *)
let quotient a b =
  if abs_float b.re >= abs_float b.im then
    let ratio = b.im /. b.re in
    let scale = b.re +. (ratio *. b.im) in
    { re = (a.re +. (ratio *. a.im)) /. scale; im = (a.im -. (ratio *. a.re)) /. scale }
  else
    let ratio = b.re /. b.im in
    let scale = b.im +. (ratio *. b.re) in
    { re = ((ratio *. a.re) +. a.im) /. scale; im = ((ratio *. a.im) -. a.re) /. scale }
[@@private]

(* One divided by the number. *)
let inv z = quotient one z

(* Division. *)
let div = quotient

let root = sqrt [@@private]

(* The square root whose real part is not negative. *)
let sqrt z =
  let x = abs_float z.re and y = abs_float z.im in
  if x = 0. && y = 0. then zero
  else
    let ratio = min x y /. max x y in
    let half = 0.5 *. ((if x >= y then 1. else ratio) +. root (1. +. (ratio *. ratio))) in
    let large = root (max x y) *. root half in
    if z.re >= 0. then { re = large; im = 0.5 *. z.im /. large }
    else { re = 0.5 *. y /. large; im = (if z.im >= 0. then large else -.large) }

(* The square of the norm. *)
let norm2 z = (z.re *. z.re) +. (z.im *. z.im)

(* The distance from 0. *)
let norm z =
  let x = abs_float z.re and y = abs_float z.im in
  if x = 0. || y = 0. then x +. y
  else
    let ratio = if x >= y then y /. x else x /. y in
    max x y *. root (1. +. (ratio *. ratio))

(* The angle from the real axis, from -pi to pi. *)
let arg z = atan2 z.im z.re

(* The number with this norm and this angle. *)
let polar norm angle = { re = cos angle *. norm; im = sin angle *. norm }

(* e to the given power. *)
let exp z = polar (exp z.re) z.im

(* The natural logarithm. *)
let log z = { re = log (norm z); im = arg z }

(* pow a b is a to the power b. *)
let pow a b = exp (mul b (log a))
