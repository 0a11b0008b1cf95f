; small-ball-large-product
; answer: unsat
(declare-const x0 Real) (declare-const x1 Real) (declare-const x2 Real) (declare-const x3 Real) (declare-const x4 Real) (declare-const x5 Real) (declare-const x6 Real)
(assert (and (< (+ (+ (+ (+ (+ (+ (* x0 x0) (* x1 x1)) (* x2 x2)) (* x3 x3)) (* x4 x4)) (* x5 x5)) (* x6 x6)) 1) (> (* (* (* (* (* (* x0 x1) x2) x3) x4) x5) x6) 1)))
(check-sat)

; kissing
; answer: sat
(declare-const x0 Real) (declare-const y0 Real) (declare-const x1 Real) (declare-const y1 Real) (declare-const x2 Real) (declare-const y2 Real) (declare-const x3 Real) (declare-const y3 Real) (declare-const x4 Real) (declare-const y4 Real)
(assert (and (= (+ (* x0 x0) (* y0 y0)) 1) (= (+ (* x1 x1) (* y1 y1)) 1) (= (+ (* x2 x2) (* y2 y2)) 1) (= (+ (* x3 x3) (* y3 y3)) 1) (= (+ (* x4 x4) (* y4 y4)) 1) (>= (+ (* (- x0 x1) (- x0 x1)) (* (- y0 y1) (- y0 y1))) 1) (>= (+ (* (- x0 x2) (- x0 x2)) (* (- y0 y2) (- y0 y2))) 1) (>= (+ (* (- x0 x3) (- x0 x3)) (* (- y0 y3) (- y0 y3))) 1) (>= (+ (* (- x0 x4) (- x0 x4)) (* (- y0 y4) (- y0 y4))) 1) (>= (+ (* (- x1 x2) (- x1 x2)) (* (- y1 y2) (- y1 y2))) 1) (>= (+ (* (- x1 x3) (- x1 x3)) (* (- y1 y3) (- y1 y3))) 1) (>= (+ (* (- x1 x4) (- x1 x4)) (* (- y1 y4) (- y1 y4))) 1) (>= (+ (* (- x2 x3) (- x2 x3)) (* (- y2 y3) (- y2 y3))) 1) (>= (+ (* (- x2 x4) (- x2 x4)) (* (- y2 y4) (- y2 y4))) 1) (>= (+ (* (- x3 x4) (- x3 x4)) (* (- y3 y4) (- y3 y4))) 1)))
(check-sat)

; means, unsat
; answer: unsat
(declare-const x Real) (declare-const y Real) (declare-const z Real)
(assert (and (> x 0) (> y 0) (> z 0) (< (* (+ (+ x (* 1 y)) z) (+ (+ x (* 1 y)) z) (+ (+ x (* 1 y)) z)) (* (* (* (* (+ 27 0) 1) x) y) z))))
(check-sat)

; motzkin, unsat
; answer: unsat
(declare-const x Real) (declare-const y Real)
(assert (< (+ (- (+ (* (* x x x x) (* (- y 0) (- y 0))) (* (* x x) (* (- y 0) (- y 0) (- y 0) (- y 0)))) (* (* 3 (* x x)) (* (- y 0) (- y 0)))) 1) 0))
(check-sat)

; fractions, unsat
; answer: unsat
(declare-const x Real) (declare-const y Real) (declare-const z Real)
(assert (and (> x 0) (> y 0) (> z 0) (= (+ (+ x y) z) 3) (< (+ (+ (/ x (+ y z)) (/ y (+ z x))) (/ z (+ x y))) (+ (/ 3 2) 0))))
(check-sat)

; means, sat
; answer: sat
(declare-const x Real) (declare-const y Real) (declare-const z Real)
(assert (and (> x 0) (> y 0) (> z 0) (< (* (+ (+ x (* 1 y)) z) (+ (+ x (* 1 y)) z) (+ (+ x (* 1 y)) z)) (* (* (* (* (+ 27 (/ 1 1000000)) 1) x) y) z))))
(check-sat)

; motzkin, sat
; answer: sat
(declare-const x Real) (declare-const y Real)
(assert (< (+ (- (+ (* (* x x x x) (* (- y 0) (- y 0))) (* (* x x) (* (- y 0) (- y 0) (- y 0) (- y 0)))) (* (* 3 (* x x)) (* (- y 0) (- y 0)))) 1) (/ 1 1000000)))
(check-sat)

; fractions, sat
; answer: sat
(declare-const x Real) (declare-const y Real) (declare-const z Real)
(assert (and (> x 0) (> y 0) (> z 0) (= (+ (+ x y) z) 3) (< (+ (+ (/ x (+ y z)) (/ y (+ z x))) (/ z (+ x y))) (+ (/ 3 2) (/ 1 1000000)))))
(check-sat)

; cauchy-schwarz
; answer: unsat
(declare-const a Real) (declare-const b Real) (declare-const c Real) (declare-const x Real) (declare-const y Real) (declare-const z Real)
(assert (> (* (+ (+ (* a x) (* b y)) (* (* 1 c) z)) (+ (+ (* a x) (* b y)) (* (* 1 c) z))) (* (+ (+ (* a a) (* b b)) (* c c)) (+ (+ (* x x) (* y y)) (* 1 (* z z))))))
(check-sat)

; tower-of-roots, sat
; answer: sat
(declare-const x Real) (declare-const y Real)
(assert (and (= (* x x) 2) (= (* y y y) (+ x 1)) (> y 1.34150376262958)))
(check-sat)

; tower-of-roots, unsat
; answer: unsat
(declare-const x Real) (declare-const y Real)
(assert (and (= (* x x) 2) (= (* y y y) (+ x 1)) (> y 1.34150376263158)))
(check-sat)

; points-in-a-square, sat
; answer: sat
(declare-const x0 Real) (declare-const y0 Real) (declare-const x1 Real) (declare-const y1 Real) (declare-const x2 Real) (declare-const y2 Real)
(assert (and (>= x0 0) (<= x0 1) (>= y0 0) (<= y0 1) (>= x1 0) (<= x1 1) (>= y1 0) (<= y1 1) (>= x2 0) (<= x2 1) (>= y2 0) (<= y2 1) (>= (+ (* (- x0 x1) (- x0 x1)) (* (- y0 y1) (- y0 y1))) 1.0618) (>= (+ (* (- x0 x2) (- x0 x2)) (* (- y0 y2) (- y0 y2))) 1.0618) (>= (+ (* (- x1 x2) (- x1 x2)) (* (- y1 y2) (- y1 y2))) 1.0618)))
(check-sat)

; points-in-a-square, unsat
; answer: unsat
(declare-const x0 Real) (declare-const y0 Real) (declare-const x1 Real) (declare-const y1 Real) (declare-const x2 Real) (declare-const y2 Real)
(assert (and (>= x0 0) (<= x0 1) (>= y0 0) (<= y0 1) (>= x1 0) (<= x1 1) (>= y1 0) (<= y1 1) (>= x2 0) (<= x2 1) (>= y2 0) (<= y2 1) (>= (+ (* (- x0 x1) (- x0 x1)) (* (- y0 y1) (- y0 y1))) 1.0818) (>= (+ (* (- x0 x2) (- x0 x2)) (* (- y0 y2) (- y0 y2))) 1.0818) (>= (+ (* (- x1 x2) (- x1 x2)) (* (- y1 y2) (- y1 y2))) 1.0818)))
(check-sat)

; alternation
; answer: sat
(declare-const a Real)
(assert (and (> a 0) (forall ((e Real)) (=> (> e 0) (exists ((d Real)) (and (> d 0) (forall ((x Real)) (=> (< (* (- x a) (- x a)) (* d d)) (< (* (- (* x x) (* a a)) (- (* x x) (* a a))) (* e e))))))))))
(check-sat)

; division-by-zero-is-open
; answer: sat
(declare-const x Real) (declare-const y Real)
(assert (and (= y 0) (= (/ x y) 1)))
(check-sat)

; division-by-zero-is-a-function
; answer: unsat
(declare-const x Real) (declare-const y Real) (declare-const z Real)
(assert (and (= x (+ y 0)) (= z 0) (distinct (/ x z) (/ (+ y 0) z))))
(check-sat)
