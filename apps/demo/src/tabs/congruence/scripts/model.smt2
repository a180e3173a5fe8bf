; Is there a function that is its own inverse and moves a?
(set-logic QF_UF)
(declare-sort U 0)
(declare-fun f (U) U)
(declare-const a U)
(declare-const b U)

(assert (= (f (f a)) a))
(assert (= (f (f b)) b))
(assert (distinct a (f a) b))
(check-sat)
