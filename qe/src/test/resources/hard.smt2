; ball-in-half-space
; answer: (and (>= d 0) (<= (+ (+ (* a a) (* b b)) (* c c)) (* d d)))
(declare-const a Real) (declare-const b Real) (declare-const c Real) (declare-const d Real)
(assert (forall ((x Real) (y Real) (z Real)) (=> (<= (+ (+ (* x x) (* y y)) (* z z)) 1) (<= (+ (+ (* a x) (* b y)) (* c z)) d))))

; disc-in-half-plane
; answer: (<= (* (* r r) (+ (* a a) (* b b))) 1)
(declare-const a Real) (declare-const b Real) (declare-const r Real)
(assert (forall ((x Real) (y Real)) (=> (<= (+ (* x x) (* y y)) (* r r)) (<= (+ (* a x) (* b y)) 1))))

; disc-in-disc
; answer: (and (> r 0) (>= s r) (<= (+ (* a a) (* b b)) (* (- s r) (- s r))))
(declare-const a Real) (declare-const b Real) (declare-const r Real) (declare-const s Real)
(assert (and (> r 0) (> s 0) (forall ((x Real) (y Real)) (=> (<= (+ (* (- x a) (- x a)) (* (- y b) (- y b))) (* r r)) (<= (+ (* x x) (* y y)) (* s s))))))

; ellipse-on-the-axis
; answer: (and (distinct a 0) (distinct b 0) (<= (- c a) 1) (<= (- a c) 1) (<= (+ c a) 1) (>= (+ c a) (- 1)) (or (< (+ (* b b) a) 0) (< (* b b) a) (<= (+ (- (- (+ (* (* b b) (* c c)) (* b b b b)) (* (* a a) (* b b))) (* b b)) (* a a)) 0)))
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (and (distinct (* a b) 0) (forall ((x Real) (y Real)) (=> (= (+ (* (* b b) (* (- x c) (- x c))) (* (* a a) (* y y))) (* (* a a) (* b b))) (<= (+ (* x x) (* y y)) 1)))))

; correlations
; answer: (and (<= (* a a) 1) (<= (* b b) 1) (<= (* c c) 1) (>= (+ 1 (* (* (* 2 a) b) c)) (+ (+ (* a a) (* b b)) (* c c))))
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (forall ((x Real) (y Real) (z Real)) (>= (+ (+ (+ (+ (+ (* x x) (* y y)) (* z z)) (* (* (* 2 a) x) y)) (* (* (* 2 b) x) z)) (* (* (* 2 c) y) z)) 0)))

; three-real-roots
; answer: (>= (- (+ (- (- (* (* a a) (* b b)) (* 4 (* b b b))) (* (* 4 (* a a a)) c)) (* (* (* 18 a) b) c)) (* 27 (* c c))) 0)
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (exists ((x Real) (y Real) (z Real)) (and (= (+ (+ x y) z) a) (= (+ (+ (* x y) (* y z)) (* z x)) b) (= (* (* x y) z) c))))

; stable-cubic
; answer: (and (> a 0) (> c 0) (> (* a b) c))
(declare-const a Real) (declare-const b Real) (declare-const c Real)
(assert (forall ((x Real) (y Real)) (=> (and (= (+ (+ (+ (- (* x x x) (* (* 3 x) (* y y))) (* a (- (* x x) (* y y)))) (* b x)) c) 0) (= (+ (+ (- (* (* 3 (* x x)) y) (* y y y)) (* (* (* 2 a) x) y)) (* b y)) 0)) (< x 0))))

; plane-meets-sphere
; answer: (<= (* d d) (+ (+ (* a a) (* b b)) (* c c)))
(declare-const a Real) (declare-const b Real) (declare-const c Real) (declare-const d Real)
(assert (exists ((x Real) (y Real) (z Real)) (and (= (+ (+ (* x x) (* y y)) (* z z)) 1) (= (+ (+ (* a x) (* b y)) (* c z)) d))))
