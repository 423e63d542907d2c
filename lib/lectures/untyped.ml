(* 9. The untyped λ-calculus

   Variables, λ and application are enough for all of computing. The terms
   here need no type, so :define names them, and not let. *)
:define TRUE = λt.λf.t
:define FALSE = λt.λf.f

(* A boolean is its own conditional

   Given two branches, it picks one. *)
:step --normal FALSE yes no

(* Church's numerals

   The numeral n applies a function n times. *)
:define ZERO = λf.λx.x
:define SUCC = λn.λf.λx.f (n f x)
:step --normal SUCC ZERO

(* Arithmetic

   To add, do one after the other. To multiply, repeat the repeating.
   :untyped shows only where the steps end. *)
:define TWO = λf.λx.f (f x)
:define THREE = SUCC TWO
:define PLUS = λm.λn.λf.λx.m f (n f x)
:define TIMES = λm.λn.λf.m (n f)
:untyped --normal PLUS TWO THREE
:untyped --normal TIMES TWO THREE

(* Reading a numeral

   Give it a real successor and a real zero. *)
:untyped THREE TWO succ 0

(* Counting down

   The predecessor is the hard one: it skips the first application of f. *)
:define ISZERO = λn.n (λy.FALSE) TRUE
:define PRED = λn.λf.λx.n (λg.λh.h (g f)) (λu.x) (λu.u)
:untyped --normal PRED THREE

(* A term without a normal form *)
:step (λx.x x) (λx.x x)

(* The fixed-point combinator Y

   Put an f in that loop, and each turn leaves one more behind: Y f is
   equal to f (Y f). *)
:define Y = λf.(λx.f (x x)) (λx.f (x x))
:set steps 4
:step --normal Y f
:set steps 200

(* Recursion from nothing

   F takes the function to call for the recursive case, and Y supplies it.
   Normal order unrolls it only as far as is needed. *)
:define F = λfact.λn.ISZERO n (SUCC ZERO) (TIMES n (fact (PRED n)))
:untyped --normal Y F THREE

(* By value, Y never gets going

   The argument x x is reduced before f is called, for ever. *)
:define G = λfact.λn.ifz n then 1 else n × fact (n - 1)
:set steps 4
:step Y G
:set steps 200

(* Z

   One η-expansion delays the self-application until there is an argument. *)
:define Z = λf.(λx.f (λv.x x v)) (λx.f (λv.x x v))
:untyped Z G 5

(* What types take away

   Self-application has no simple type. So a typed language has neither Y
   nor Z, and needs let rec. *)
:type λf.(λx.f (x x)) (λx.f (x x))
