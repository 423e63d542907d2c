(* Floats: IEEE 754 numbers of 64 bits. Angles are in radians. *)

(* The float 0. *)
let zero = 0.

(* The float 1. *)
let one = 1.

(* The float -1. *)
let minus_one = -1.

(* Negation. *)
external neg : float -> float = "%negfloat"

(* Addition. *)
external add : float -> float -> float = "%addfloat"

(* Subtraction. *)
external sub : float -> float -> float = "%subfloat"

(* Multiplication. *)
external mul : float -> float -> float = "%mulfloat"

(* Division. *)
external div : float -> float -> float = "%divfloat"

(* fma x y z is x times y plus z, rounded only once. *)
external fma : float -> float -> float -> float = "fma"

(* The remainder, with the sign of the first float. *)
external rem : float -> float -> float = "fmod"

external towards : float -> float -> float = "nextafter" [@@private]

(* The next float up. *)
let succ x = towards x infinity

(* The next float down. *)
let pred x = towards x neg_infinity

(* The absolute value. *)
external abs : float -> float = "%absfloat"

(* Greater than every other float. *)
let infinity = infinity

(* Less than every other float. *)
let neg_infinity = neg_infinity

(* Not a number. *)
let nan = nan

(* The float nearest to pi. *)
let pi = 0x1.921fb54442d18p1

(* The greatest finite float. *)
let max_float = max_float

(* The least positive float that has full precision. *)
let min_float = min_float

(* The gap between 1. and the next float. *)
let epsilon = epsilon_float

(* Whether the float is neither infinite nor nan. *)
let is_finite x = abs x < infinity

(* Whether the float is infinity or neg_infinity. *)
let is_infinite x = abs x = infinity

(* Whether the float is not a number. *)
let is_nan (x : float) = x <> x

(* Whether the float is a whole number. *)
let is_integer x = is_finite x && floor x = x

(* The integer as a float. *)
external of_int : int -> float = "%floatofint"

(* Drops the fraction. *)
external to_int : float -> int = "%intoffloat"

(* Reads a float. Raises Failure if the string is none. *)
external of_string : string -> float = "float_of_string"

(* Reads a float, or gives None. *)
let of_string_opt = float_of_string_opt

(* The float to 12 significant digits. *)
external to_string : float -> string = "string_of_float"

(* The five kinds of float. *)
type nonrec fpclass = fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

(* Which kind of float this is. *)
let classify_float x : fpclass = classify_float x

(* pow x y is x to the power y. *)
external pow : float -> float -> float = "pow"

(* The square root. *)
let sqrt = sqrt

(* The cube root. *)
external cbrt : float -> float = "cbrt"

(* e to the given power. *)
let exp = exp

(* 2 to the given power. *)
external exp2 : float -> float = "exp2"

(* The natural logarithm. *)
let log = log

(* The logarithm to base 10. *)
let log10 = log10

(* The logarithm to base 2. *)
external log2 : float -> float = "log2"

(* exp x -. 1., accurate near 0. *)
let expm1 = expm1

(* log (1. +. x), accurate near 0. *)
let log1p = log1p

(* The cosine. *)
let cos = cos

(* The sine. *)
let sin = sin

(* The tangent. *)
let tan = tan

(* The angle with this cosine. *)
let acos = acos

(* The angle with this sine. *)
let asin = asin

(* The angle with this tangent. *)
let atan = atan

(* atan2 y x is the angle of the point (x, y). *)
let atan2 = atan2

(* The distance of the point (x, y) from the origin. *)
let hypot = hypot

(* The hyperbolic cosine. *)
let cosh = cosh

(* The hyperbolic sine. *)
let sinh = sinh

(* The hyperbolic tangent. *)
let tanh = tanh

(* The inverse of cosh. *)
let acosh = acosh

(* The inverse of sinh. *)
let asinh = asinh

(* The inverse of tanh. *)
let atanh = atanh

(* The error function. *)
external erf : float -> float = "erf"

(* 1. -. erf x, accurate for large x. *)
external erfc : float -> float = "erfc"

(* Rounds towards 0 to a whole number. *)
external trunc : float -> float = "trunc"

(* Rounds to the nearest whole number, and a half away from 0. *)
external round : float -> float = "round"

(* Rounds up to a whole number. *)
let ceil = ceil

(* Rounds down to a whole number. *)
let floor = floor

(* next_after x y is the float next to x in the direction of y. *)
external next_after : float -> float -> float = "nextafter"

(* The first float with the sign of the second. *)
external copy_sign : float -> float -> float = "copysign"

(* Whether the sign is minus, as it is for -0. too. *)
let sign_bit x = copy_sign 1. x < 0.

(* The pair (m, n) where x is ldexp m n, and m is 0 or from 0.5 to 1 in size. *)
let frexp = frexp

(* ldexp x n is x times 2 to the power n. *)
let ldexp = ldexp

(* The fraction and the whole part. *)
let modf = modf

(* Another name for float. *)
type t = float

(* -1, 0 or 1. Here nan equals itself, and is less than every other float. *)
external compare : t -> t -> int = "%compare"

(* Whether compare gives 0. *)
let equal (x : t) (y : t) = compare x y = 0

(* The smaller, or nan if either float is. *)
let min (x : t) (y : t) : t = if x < y || is_nan x || (x = y && sign_bit x) then x else y

(* The greater, or nan if either float is. *)
let max x y = if x > y || is_nan x || (x = y && sign_bit y) then x else y

(* The smaller and the greater, with -0. below 0. Both are nan if either float is. *)
let min_max (x : float) (y : float) : float * float = (min x y, max x y)

(* The smaller, passing over a nan. *)
let min_num (x : t) (y : t) : t = if is_nan x then y else if is_nan y then x else min x y

(* The greater, passing over a nan. *)
let max_num (x : t) (y : t) : t = if is_nan x then y else if is_nan y then x else max x y

(* Like min_max, but a nan is passed over. *)
let min_max_num (x : float) (y : float) : float * float = (min_num x y, max_num x y)

(* The same as Hashtbl.hash. *)
external hash : t -> int = "hash"
