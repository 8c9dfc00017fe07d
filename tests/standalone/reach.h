/* One line for one field. The test includes this once for each order, with ORDER defined. */
#define JOIN(a, b, c) a##b##c
#define EXPAND(a, b, c) JOIN(a, b, c)
#define F(name) EXPAND(jacobi, ORDER, _##name)
#define K(name) EXPAND(JACOBI, ORDER, _##name)

/* The arguments are p and g, and perhaps the bytes of a buffer, where -1 asks for the advised size. Or they are p,
 * the modulus and perhaps the generator after a degree above 0. */
static void F(report)(unsigned degree, const int64_t *arguments, unsigned count) {
    static F(numbers) numbers, before;
    static uint64_t counts[K(CLASSES)];
    static uint8_t buffer[1 << 16];
    int64_t sum[K(DEGREE)];
    uint64_t p = (uint64_t)arguments[0], digest = 0;
    const uint16_t(*pairs)[2] = F(representatives);
    int status;
    memcpy(&before, &numbers, sizeof before);
    if (degree == 0 && count == 3) {
        /* The buffer is not aligned, and ends where its allocation does, so a sanitizer sees any byte past it. */
        const size_t bytes = arguments[2] < 0 ? F(prime_buffer_bytes)(p) : (size_t)arguments[2];
        char *memory = (char *)malloc(bytes + 1);
        status = F(count_buffered)(&numbers, p, (uint64_t)arguments[1], memory + 1, bytes);
        free(memory);
    } else if (degree == 0) status = F(count)(&numbers, p, (uint64_t)arguments[1]);
    else status = F(count_extension)(&numbers, p, degree, arguments + 1, count > degree + 2 ? arguments + degree + 2 : NULL, buffer, sizeof buffer);
    if (status != 0) {
        assert(memcmp(&before, &numbers, sizeof before) == 0);
        printf("%s\n", F(message)(status));
        return;
    }
    assert(F(order)() == ORDER && F(degree)() == K(DEGREE) && F(classes)() == K(CLASSES) && F(numbers_bytes)() == sizeof numbers);
#if ORDER % 2 == 0
    if (F(parity)(&numbers) == K(ODD)) pairs = F(odd_representatives);
#endif
    for (unsigned at = 0; at < K(CLASSES); at++) digest = digest * 1000003 + (counts[at] = F(number)(&numbers, pairs[at][0], pairs[at][1]));
    assert(F(from_counts)(&before, counts, numbers.parity) == 0);
    F(sum)(sum, &before, 1);
    for (unsigned t = 0; t < K(DEGREE); t++) digest = digest * 1000003 + (uint64_t)sum[t];
    printf("%" PRIu64 " %" PRIu64 " %" PRIu64 "\n", F(field_size)(&before), F(generator)(&numbers), digest);
}
#undef ORDER
