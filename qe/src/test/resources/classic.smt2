; dense-order
; answer: (< a b)
(declare-const a Real) (declare-const b Real)
(assert (exists ((x Real)) (and (< a x) (< x b))))

; no-least-positive
; answer: false
(assert (exists ((x Real)) (and (> x 0) (forall ((y Real)) (=> (> y 0) (<= x y))))))

; closed-interval-in-open
; answer: (and (<= l u) (> l 0) (< u 1))
(declare-const l Real) (declare-const u Real)
(assert (and (<= l u) (forall ((x Real)) (=> (and (<= l x) (<= x u)) (and (< 0 x) (< x 1))))))

; interval-avoids-point
; answer: (and (<= l u) (or (< u 1) (> l 1)))
(declare-const l Real) (declare-const u Real)
(assert (and (<= l u) (forall ((x Real)) (=> (and (<= l x) (<= x u)) (or (< x 1) (> x 1))))))

; box-in-half-plane
; answer: (and (<= lx ux) (<= ly uy) (<= (- (* 2 ux) (* 3 ly)) 6))
(declare-const lx Real) (declare-const ux Real) (declare-const ly Real) (declare-const uy Real)
(assert (and (<= lx ux) (<= ly uy) (forall ((x Real) (y Real)) (=> (and (and (<= lx x) (<= x ux)) (and (<= ly y) (<= y uy))) (<= (- (* 2 x) (* 3 y)) 6)))))

; box-in-union-of-half-planes-L
; answer: (and (<= lx ux) (<= ly uy) (or (<= ux 1) (<= uy 1)))
(declare-const lx Real) (declare-const ux Real) (declare-const ly Real) (declare-const uy Real)
(assert (and (<= lx ux) (<= ly uy) (forall ((x Real) (y Real)) (=> (and (and (<= lx x) (<= x ux)) (and (<= ly y) (<= y uy))) (or (<= x 1) (<= y 1))))))

; box-in-union-of-half-planes-notch
; answer: (and (<= lx ux) (<= ly uy) (or (<= uy 0) (<= uy lx) (<= uy (- ux))))
(declare-const lx Real) (declare-const ux Real) (declare-const ly Real) (declare-const uy Real)
(assert (and (<= lx ux) (<= ly uy) (forall ((x Real) (y Real)) (=> (and (and (<= lx x) (<= x ux)) (and (<= ly y) (<= y uy))) (or (<= y x) (<= y (- x)))))))

; fourier-motzkin-5-vars
; answer: (and (> a b) (> a (- b)))
(declare-const a Real) (declare-const b Real)
(assert (exists ((x Real) (y Real) (z Real)) (and (= (+ x y z) a) (= (- x y) b) (>= x 0) (>= y 0) (> z 0))))

; monic-quadratic-root
; answer: (>= (- (* b b) (* 4 c)) 0)
(declare-const b Real) (declare-const c Real)
(assert (exists ((x Real)) (= (+ (* x x) (* b x) c) 0)))

; general-quadratic-positive
; answer: (or (and (> a 0) (< (- (* b b) (* 4 a c)) 0)) (and (= a 0) (= b 0) (> c 0)))
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (forall ((x Real)) (> (+ (* a x x) (* b x) c) 0)))

; vanishing-leading-coefficient-linear
; answer: (or (not (= a 0)) (= b 0))
(declare-const a Real) (declare-const b Real)
(assert (exists ((x Real)) (= (+ (* a x) b) 0)))

; vanishing-leading-coefficient-cubic
; answer: (or (not (= a 0)) (< b 0))
(declare-const a Real) (declare-const b Real)
(assert (exists ((x Real)) (= (+ (* a x x x) (* b x x) 1) 0)))

; cubic-three-distinct-roots
; answer: (< (+ (* 4 p p p) (* 27 q q)) 0)
(declare-const p Real) (declare-const q Real)
(assert (exists ((x Real) (y Real)) (and (< x y) (= (+ (* x x x) (* p x) q) 0) (= (+ (* y y y) (* p y) q) 0) (not (= (+ (* 2 x) y) 0)) (not (= (+ x (* 2 y)) 0)))))

; quartic-positive-no-square-term
; answer: (> (- (* 256 r r r) (* 27 q q q q)) 0)
(declare-const q Real) (declare-const r Real)
(assert (forall ((x Real)) (> (+ (* x x x x) (* q x) r) 0)))

; ellipse-in-circle-centred
; answer: (and (and (< 0 a) (<= a 1)) (and (< 0 b) (<= b 1)))
(declare-const a Real) (declare-const b Real)
(assert (and (> a 0) (> b 0) (forall ((x Real) (y Real)) (=> (= (+ (* b b x x) (* a a y y)) (* a a b b)) (<= (+ (* x x) (* y y)) 1)))))

; box-in-disc
; answer: (and (<= lx ux) (<= ly uy) (<= (+ (* lx lx) (* ly ly)) 1) (<= (+ (* lx lx) (* uy uy)) 1) (<= (+ (* ux ux) (* ly ly)) 1) (<= (+ (* ux ux) (* uy uy)) 1))
(declare-const lx Real) (declare-const ux Real) (declare-const ly Real) (declare-const uy Real)
(assert (and (<= lx ux) (<= ly uy) (forall ((x Real) (y Real)) (=> (and (and (<= lx x) (<= x ux)) (and (<= ly y) (<= y uy))) (<= (+ (* x x) (* y y)) 1)))))

; centred-box-in-open-disc
; answer: (and (>= w 0) (>= h 0) (< (+ (* w w) (* h h)) 1))
(declare-const w Real) (declare-const h Real)
(assert (and (>= w 0) (>= h 0) (forall ((x Real) (y Real)) (=> (and (and (<= (- w) x) (<= x w)) (and (<= (- h) y) (<= y h))) (< (+ (* x x) (* y y)) 1)))))

; box-under-convex-parabola
; answer: (and (<= lx ux) (<= ly uy) (or (<= uy 0) (and (>= lx 0) (<= uy (* lx lx))) (and (<= ux 0) (<= uy (* ux ux)))))
(declare-const lx Real) (declare-const ux Real) (declare-const ly Real) (declare-const uy Real)
(assert (and (<= lx ux) (<= ly uy) (forall ((x Real) (y Real)) (=> (and (and (<= lx x) (<= x ux)) (and (<= ly y) (<= y uy))) (<= y (* x x))))))

; box-in-hyperbola
; answer: (and (<= lx ux) (<= ly uy) (or (and (> lx 0) (>= (* lx ly) 1)) (and (< ux 0) (>= (* ux uy) 1))))
(declare-const lx Real) (declare-const ux Real) (declare-const ly Real) (declare-const uy Real)
(assert (and (<= lx ux) (<= ly uy) (forall ((x Real) (y Real)) (=> (and (and (<= lx x) (<= x ux)) (and (<= ly y) (<= y uy))) (>= (* x y) 1)))))

; whitney-umbrella
; answer: (and (= (* x x) (* y y z)) (>= z 0))
(declare-const x Real) (declare-const y Real) (declare-const z Real)
(assert (exists ((u Real) (v Real)) (and (= x (* u v)) (= y v) (= z (* u u)))))

; motzkin-nonnegative
; answer: true
(assert (forall ((x Real) (y Real)) (>= (+ (- (+ (* x x x x y y) (* x x y y y y)) (* 3 x x y y)) 1) 0)))

; davenport-heintz
; answer: (or (= d 1) (= d (- 1)))
(declare-const d Real)
(assert (exists ((c Real)) (forall ((b Real) (a Real)) (=> (or (and (= a d) (= b c)) (and (= a c) (= b 1))) (= (* a a) b)))))

; collins-johnson
; answer: (and (>= (* 2 a) 1) (> b 0) (or (< (+ (- (+ (- (- (+ (* 3 b b b b) (* 6 a a b b)) (* 6 a b b)) (* b b)) (* 3 a a a a)) (* 6 a a a)) (* 3 a a)) 0) (<= (+ (- (+ (* 3 b b) (* 3 a a)) (* 4 a)) 1) 0)))
(declare-const a Real) (declare-const b Real)
(assert (exists ((r Real)) (and (and (< 0 r) (< r 1)) (>= (* 2 a) 1) (> b 0) (< (- (- (- (+ (* 3 a a r) (* 3 b b r)) (* 2 a r)) (* a a)) (* b b)) 0) (> (+ (- (- (+ (- (+ (* 3 a a r) (* 3 b b r)) (* 4 a r)) r) (* 2 a a)) (* 2 b b)) (* 2 a)) 0))))

; only-at-sqrt2-strict
; answer: false
(assert (exists ((x Real)) (< (* (- (* x x) 2) (- (* x x) 2)) 0)))

; tangent-at-irrational-point
; answer: true
(assert (exists ((x Real) (y Real)) (and (<= (+ (* x x) (* y y)) 1) (> (+ x y) 0) (>= (* (+ x y) (+ x y)) 2))))

; tower-reducible-sqrt6
; answer: true
(assert (forall ((x Real) (y Real) (z Real)) (=> (and (= (* x x) 2) (= (* y y) 3) (= (* z z) 6) (> x 0) (> y 0) (> z 0)) (= z (* x y)))))

; tower-nested-radical-denests
; answer: true
(assert (forall ((x Real) (y Real)) (=> (and (= (* x x) 2) (> x 0) (= (* y y) (+ 3 (* 2 x))) (> y 0)) (= y (+ 1 x)))))

; nullified-at-point
; answer: (or (> (* x y) 0) (and (= x 0) (= y 0)))
(declare-const x Real) (declare-const y Real)
(assert (exists ((z Real)) (and (= (- (* x z) y) 0) (> z 0))))

; not-well-oriented-5-vars
; answer: (and (<= (+ (* a c) (* b d)) 0) (or (< a 0) (< (+ (* a a) (* a c) (* b d)) 0)))
(declare-const a Real) (declare-const b Real) (declare-const c Real) (declare-const d Real)
(assert (exists ((x Real)) (and (= (+ (* x x) (* a c) (* b d)) 0) (> x a))))

; needs-derivative-above-sqrt2
; answer: (and (> x 0) (> (* x x) 2))
(declare-const x Real)
(assert (exists ((y Real)) (and (= (* y y) 2) (> y 0) (> x y))))

; needs-derivative-half-plane-disc
; answer: (and (< x 1) (or (>= x 0) (< (* 2 x x) 1)))
(declare-const x Real)
(assert (exists ((y Real)) (and (< (+ (* x x) (* y y)) 1) (> (+ x y) 0))))

; needs-root-index-quintic
; answer: (and (> x 1) (>= (+ (- (* x x x x x) (* 4 x)) 2) 0))
(declare-const x Real)
(assert (forall ((y Real)) (=> (= (+ (- (* y y y y y) (* 4 y)) 2) 0) (<= y x))))

; needs-derivative-parametric-root
; answer: (or (< (+ (* t t) (* b t) c) 0) (and (>= (- (* b b) (* 4 c)) 0) (< (+ (* 2 t) b) 0)))
(declare-const b Real) (declare-const c Real) (declare-const t Real)
(assert (exists ((x Real)) (and (= (+ (* x x) (* b x) c) 0) (> x t))))

; am-gm-three-variables
; answer: true
(assert (forall ((x Real) (y Real) (z Real)) (=> (and (>= x 0) (>= y 0) (>= z 0)) (>= (+ (* x x x) (* y y y) (* z z z)) (* 3 x y z)))))

; square-not-uniformly-continuous
; answer: false
(assert (exists ((d Real)) (and (> d 0) (forall ((x Real) (y Real)) (=> (and (< (- d) (- x y)) (< (- x y) d)) (< (- (* x x) (* y y)) 1))))))
