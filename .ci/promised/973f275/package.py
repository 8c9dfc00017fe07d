"""The Python package, as the release 973f275 offered it."""

import pickle

import jacobi_sums as js

chi = js.Character(19, 9)
s = chi.jacobi_sum(1, 1, convention="plus-one")
assert list(s.coefficients) == [2, 1, 4, 0, -1, 2] and s * s.conjugate() == 19
assert chi.jacobi_sums()[1] == s == pickle.loads(pickle.dumps(s)) and abs(abs(complex(s)) ** 2 - 19) < 1e-9
assert js.Character(7, 3).numbers()[1, 2] == 1 and js.Character(7, 3).period_polynomial() == [-1, -2, 1, 1]
assert abs(abs(complex(chi.gauss_sum(1))) ** 2 - 19) < 1e-9
assert js.Curve("y^2 + y = x^5").l_polynomial(11) == [1, 1, -9, 11, 121]
assert js.count_points("y^2 = x^3 + 7", 43) == 30 and js.is_prime(2**61 - 1)
assert next(js.sweep(9, 1, 1000, n=1)) == (19, s)
assert issubclass(js.Error, ValueError)
assert all(callable(each._sage_) for each in (s, chi.numbers(), js.Curve("y^2 = x^3 + 7").zeta(43)))
