/* The report for one order. The test includes this once for each, with ORDER defined. */
#define JOIN(a, b, c) a##b##c
#define EXPAND(a, b, c) JOIN(a, b, c)
#define F(name) EXPAND(jacobi, ORDER, _##name)
#define K(name) EXPAND(JACOBI, ORDER, _##name)
#define SHOW(sum) for (unsigned t = 0; t < K(DEGREE); t++) printf("%lld ", (long long)(sum)[t])

/* Indices outside the range from 0 to ORDER - 1 must give what their residues give, and so must a negative generator. */
static void F(check_signs)(const F(numbers) *numbers) {
    static const int64_t indices[] = {-1, -2, -13, -ORDER, INT32_MIN, UINT32_MAX, INT64_C(1) << 32, INT64_MIN, INT64_MAX};
    static F(numbers) other;
    int64_t base[K(DEGREE)], x[K(DEGREE)], y[K(DEGREE)];
    F(sum)(base, numbers, 1);
    for (size_t at = 0; at < sizeof indices / sizeof *indices; at++) {
        const int64_t n = indices[at], r = (n % ORDER + ORDER) % ORDER;
        assert(F(number)(numbers, n, -3) == F(number)(numbers, r, 3 * ORDER - 3));
        assert(F(number)(numbers, 1, n) == F(number)(numbers, 1, r));
        F(sum)(x, numbers, n), F(sum)(y, numbers, r);
        assert(memcmp(x, y, sizeof x) == 0);
        for (int convention = K(PLUS_ONE); convention <= K(ONE_MINUS); convention++) {
            F(sum_pair)(x, numbers, n, -3, convention), F(sum_pair)(y, numbers, r, 3 * ORDER - 3, convention);
            assert(memcmp(x, y, sizeof x) == 0);
        }
        assert(F(galois)(x, base, n) == F(galois)(y, base, r) && memcmp(x, y, sizeof x) == 0);
    }
    assert(F(count)(&other, numbers->q, numbers->generator - 5 * numbers->q) == 0 && other.generator == numbers->generator);
    assert(memcmp(other.symmetric, numbers->symmetric, sizeof other.symmetric) == 0);
    assert(F(count)(&other, numbers->q, 0 - numbers->q) == K(BAD_GENERATOR));
}

static void F(report)(uint64_t p, uint64_t g) {
    static F(numbers) numbers, own, before;
    static int64_t sums[ORDER][K(DEGREE)];
    static uint64_t counts[K(CLASSES)];
    int64_t x[K(DEGREE)];
    /* These are the numbers of the last field, which a failed call must leave as they are. */
    memcpy(&before, &numbers, sizeof before);
    int status = F(count)(&numbers, p, g);
    if (status != 0) {
        assert(before.q != 0 && memcmp(&before, &numbers, sizeof before) == 0);
        printf("%s\n", F(message)(status));
        return;
    }
    F(check_signs)(&numbers);
    for (unsigned at = 0; at < ORDER * ORDER; at++) printf("%llu ", (unsigned long long)F(number)(&numbers, at / ORDER, at));
    const uint16_t(*pairs)[2] = F(representatives);
#if ORDER % 2 == 0
    if (numbers.parity == K(ODD)) pairs = F(odd_representatives);
#endif
    for (unsigned at = 0; at < K(CLASSES); at++) counts[at] = F(number)(&numbers, pairs[at][0], pairs[at][1]);
    assert(F(from_counts)(&own, counts, numbers.parity) == 0 && own.q == p);
    for (unsigned n = 0; n < ORDER; n++) {
        F(sum)(x, &own, n + ORDER);
        SHOW(x);
    }
    for (int convention = K(PLUS_ONE); convention <= K(ONE_MINUS); convention++) {
        F(sums)(sums, &numbers, convention);
        for (unsigned n = 0; n < ORDER; n++) SHOW(sums[n]);
        F(sum_pair)(x, &numbers, 3, 4, convention);
        SHOW(x);
    }
    assert(F(galois)(x, x, 13) == 0 && F(mul)(x, x, sums[1]) == 0);
    SHOW(x);
    printf("\n");

    x[0] = INT64_MIN;
    memcpy(sums[0], x, sizeof x);
    assert(F(galois)(x, x, ORDER) == K(NOT_A_UNIT));
    assert(F(mul)(x, x, x) == K(TOO_LARGE) && F(galois)(x, x, 1) == K(TOO_LARGE));
    assert(memcmp(sums[0], x, sizeof x) == 0);

    memcpy(&before, &own, sizeof before);
    assert(F(from_counts)(&own, counts, 1 - numbers.parity) == K(BAD_NUMBERS) || ORDER == 2);
    counts[1] += 2 * ORDER;
    assert(F(from_counts)(&own, counts, numbers.parity) == K(BAD_NUMBERS) || ORDER == 2);
    assert(memcmp(&before, &own, sizeof before) == 0 || ORDER == 2);
    memcpy(&before, &own, sizeof before);
    counts[1] = UINT64_MAX;
    assert(F(from_counts)(&own, counts, numbers.parity) == K(TOO_LARGE));
    assert(memcmp(&before, &own, sizeof before) == 0);
}
#undef ORDER
