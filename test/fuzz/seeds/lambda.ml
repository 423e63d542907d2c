let S = λx y z.x z (y z);;
let K = \x.\y.x;;
let I = S K K;;
letrec f = λn:int. ifz n then 1 else n × f (n - 1) in f 5;;
(μg.λl. ifnil l then 0 else 1 + g (tl l)) [True];;
