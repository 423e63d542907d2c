(λf.λx.f (f x)) (λx:int.x + 1) 0
