/* Ackermann's function: a stack that keeps growing and shrinking by thousands of frames. */
#include <stdio.h>
#include <stdlib.h>

static long ackermann(long m, long n) {
    if (m == 0) return n + 1;
    if (n == 0) return ackermann(m - 1, 1);
    return ackermann(m - 1, ackermann(m, n - 1));
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    printf("%ld\n", ackermann(3, atol(argv[1])));
    return 0;
}
