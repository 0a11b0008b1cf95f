; general-quadratic-root
; answer: (or (and (distinct a 0) (>= (^ b 2) (* 4 a c))) (and (= a 0) (or (distinct b 0) (= c 0))))
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (exists ((x Real)) (= (+ (* a (^ x 2)) (* b x) c) 0)))

; quartic-non-negative
; answer: (and (>= (- (+ (- (* 256 (^ r 3)) (* 128 (^ p 2) (^ r 2))) (* 144 p (^ q 2) r) (* 16 (^ p 4) r)) (* 27 (^ q 4)) (* 4 (^ p 3) (^ q 2))) 0) (or (and (>= p 0) (>= r 0)) (and (<= (- (* 8 p r) (* 9 (^ q 2)) (* 2 (^ p 3))) 0) (> p 0)) (>= (* 4 r) (^ p 2))))
(declare-const p Real) (declare-const q Real) (declare-const r Real)
(assert (forall ((x Real)) (>= (+ (^ x 4) (* p (^ x 2)) (* q x) r) 0)))

; real-roots-by-vieta
; answer: (>= (- (+ (- (* (^ a 2) (^ b 2)) (* 4 (^ b 3)) (* 4 (^ a 3) c)) (* 18 a b c)) (* 27 (^ c 2))) 0)
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (exists ((x Real) (y Real) (z Real)) (and (= (+ x y z) a) (= (+ (* x y) (* y z) (* x z)) b) (= (* x y z) c))))

; disc-in-half-plane
; answer: (and (>= c 0) (<= (+ (^ a 2) (^ b 2)) (^ c 2)))
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (forall ((x Real) (y Real)) (=> (<= (+ (^ x 2) (^ y 2)) 1) (<= (+ (* a x) (* b y)) c))))

; line-meets-circle
; answer: (>= (+ (^ a 2) (^ b 2)) (^ c 2))
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (exists ((x Real) (y Real)) (and (= (+ (^ x 2) (^ y 2)) 1) (= (+ (* a x) (* b y)) c))))

; semidefinite
; answer: (and (>= a 0) (>= c 0) (>= (* a c) (^ b 2)))
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (forall ((x Real) (y Real)) (>= (+ (* a (^ x 2)) (* 2 b x y) (* c (^ y 2))) 0)))

; schur-cohn
; answer: (and (< b 1) (< (- (- 1) b) a (+ 1 b)))
(declare-const a Real) (declare-const b Real)
(assert (forall ((x Real) (y Real)) (=> (and (= (+ (- (^ x 2) (^ y 2)) (* a x) b) 0) (= (+ (* 2 x y) (* a y)) 0)) (< (+ (^ x 2) (^ y 2)) 1))))

; triangle
; answer: (and (< a (+ b c)) (< b (+ a c)) (< c (+ a b)))
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (and (> a 0) (> b 0) (> c 0) (exists ((x Real) (y Real)) (and (> y 0) (= (+ (^ x 2) (^ y 2)) (^ b 2)) (= (+ (^ (- x c) 2) (^ y 2)) (^ a 2))))))

; folium
; answer: (= (+ (^ x 3) (^ y 3)) (* 3 x y))
(declare-const x Real) (declare-const y Real)
(assert (exists ((t Real)) (and (= (* x (+ 1 (^ t 3))) (* 3 t)) (= (* y (+ 1 (^ t 3))) (* 3 (^ t 2))))))

; shadow-of-torus
; answer: (<= 1 (+ (^ x 2) (^ y 2)) 9)
(declare-const x Real) (declare-const y Real)
(assert (exists ((z Real)) (= (^ (+ (^ x 2) (^ y 2) (^ z 2) 3) 2) (* 16 (+ (^ x 2) (^ y 2))))))

; motzkin-with-parameter
; answer: (<= k 3)
(declare-const k Real)
(assert (forall ((x Real) (y Real)) (>= (+ (- (+ (* (^ x 4) (^ y 2)) (* (^ x 2) (^ y 4))) (* k (^ x 2) (^ y 2))) 1) 0)))

; infimum-not-attained
; answer: (<= m 0)
(declare-const m Real)
(assert (forall ((x Real) (y Real)) (> (+ (^ (- (* x y) 1) 2) (^ x 2)) m)))

; largest-product-on-sphere
; answer: (and (> m 0) (>= (* 27 (^ m 2)) 1))
(declare-const m Real)
(assert (forall ((x Real) (y Real) (z Real)) (=> (= (+ (^ x 2) (^ y 2) (^ z 2)) 1) (<= (* x y z) m))))

; limit-at-infinity
; answer: (= l 2)
(declare-const l Real)
(assert (forall ((e Real)) (=> (> e 0) (exists ((n Real)) (forall ((x Real)) (=> (> x n) (< (abs (- (/ (+ (* 2 (^ x 2)) 1) (+ (^ x 2) 1)) l)) e)))))))

; cube-is-continuous
; answer: true
(assert (forall ((x Real) (e Real)) (=> (> e 0) (exists ((d Real)) (and (> d 0) (forall ((y Real)) (=> (< (abs (- x y)) d) (< (abs (- (^ x 3) (^ y 3))) e))))))))

; nesbitt
; answer: true
(assert (forall ((x Real) (y Real) (z Real)) (=> (and (> x 0) (> y 0) (> z 0)) (>= (+ (/ x (+ y z)) (/ y (+ x z)) (/ z (+ x y))) (/ 3 2)))))

; cardano-denests
; answer: true
(assert (forall ((s Real) (x Real) (y Real)) (=> (and (= (^ s 2) 5) (= (^ x 3) (+ 2 s)) (= (^ y 3) (- 2 s))) (= (+ x y) 1))))

; close-roots
; answer: true
(assert (exists ((x Real) (y Real)) (and (< x y 1) (= (^ x 9) (* 2 (^ (- (* 100 x) 1) 2))) (= (^ y 9) (* 2 (^ (- (* 100 y) 1) 2))))))

; ball-in-half-space-in-five-dimensions
; answer: (and (>= f 0) (<= (+ (* a a) (* b b) (* c c) (* d d) (* e e)) (* f f)))
(declare-const a Real) (declare-const b Real) (declare-const c Real) (declare-const d Real) (declare-const e Real) (declare-const f Real)
(assert (forall ((x Real) (y Real) (z Real) (u Real) (v Real)) (=> (<= (+ (* x x) (* y y) (* z z) (* u u) (* v v)) 1) (<= (+ (* a x) (* b y) (* c z) (* d u) (* e v)) f))))

; ball-in-ball
; answer: (and (> r 0) (>= s r) (<= (+ (* a a) (* b b) (* c c)) (* (- s r) (- s r))))
(declare-const a Real) (declare-const b Real) (declare-const c Real) (declare-const r Real) (declare-const s Real)
(assert (and (> r 0) (> s 0) (forall ((x Real) (y Real) (z Real)) (=> (<= (+ (* (- x a) (- x a)) (* (- y b) (- y b)) (* (- z c) (- z c))) (* r r)) (<= (+ (* x x) (* y y) (* z z)) (* s s))))))

; ellipse-in-half-plane
; answer: (and (> p 0) (> q 0) (>= c 0) (<= (+ (* a a p p) (* b b q q)) (* c c)))
(declare-const a Real) (declare-const b Real) (declare-const c Real) (declare-const p Real) (declare-const q Real)
(assert (and (> p 0) (> q 0) (forall ((x Real) (y Real)) (=> (<= (+ (* q q x x) (* p p y y)) (* p p q q)) (<= (+ (* a x) (* b y)) c)))))

; three-positive-roots
; answer: (and (> a 0) (> b 0) (> c 0) (>= (+ (* a a b b) (* 18 a b c)) (+ (* 4 b b b) (* 4 a a a c) (* 27 c c))))
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (exists ((x Real) (y Real) (z Real)) (and (> x 0) (> y 0) (> z 0) (= (+ x y z) a) (= (+ (* x y) (* y z) (* z x)) b) (= (* x y z) c))))

; two-planes-meet-in-a-ball
; answer: (<= (+ (* a a) (* b b) (- (* a b))) (/ 3 2))
(declare-const a Real) (declare-const b Real)
(assert (exists ((x Real) (y Real) (z Real)) (and (<= (+ (* x x) (* y y) (* z z)) 1) (= (+ x y) a) (= (+ y z) b))))

; positive-definite
; answer: (and (< (* a a) 2) (> (+ 6 (* 2 a b c)) (+ (* 3 a a) (* 2 b b) (* c c))))
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (forall ((x Real) (y Real) (z Real)) (=> (> (+ (* x x) (* y y) (* z z)) 0) (> (+ (* x x) (* 2 y y) (* 3 z z) (* 2 a x y) (* 2 b x z) (* 2 c y z)) 0))))

; cone-in-half-space
; answer: (and (>= c 0) (<= (+ (* a a) (* b b)) (* c c)))
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (forall ((x Real) (y Real) (z Real)) (=> (and (>= z 0) (<= (+ (* x x) (* y y)) (* z z))) (>= (+ (* a x) (* b y) (* c z)) 0))))

; odd-form-on-a-half-plane
; answer: (or (< a 0) (not (= b 0)))
(declare-const a Real) (declare-const b Real)
(assert (exists ((x Real) (y Real)) (and (< x 0) (> (+ (* a x x x) (* b y y y)) 0))))
