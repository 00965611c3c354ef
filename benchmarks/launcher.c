/* Runs one command, and reports its time, its CPU time, its peak memory and how it ended.
 *
 *     launcher REPORT_FILE SECONDS_ALLOWED STACK_BYTES COMMAND...
 *
 * A child's peak memory starts at that of the process that forked it. Forked by Python, every small program would
 * seem to need tens of megabytes, so this small process does the forking.
 */
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#define MAXRSS_UNIT 1L
#else
#define MAXRSS_UNIT 1024L
#endif

static pid_t child;
static volatile sig_atomic_t timed_out;

static void stop_child(int signal_number) {
    (void)signal_number;
    timed_out = 1;
    kill(child, SIGKILL);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static double in_seconds(struct timeval time) {
    return time.tv_sec + time.tv_usec / 1e6;
}

static void raise_stack_limit(rlim_t bytes) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit) != 0 || limit.rlim_cur >= bytes) return;
    limit.rlim_cur = bytes < limit.rlim_max ? bytes : limit.rlim_max;
    setrlimit(RLIMIT_STACK, &limit);
}

static int fail(const char *what) {
    perror(what);
    return 127;
}

int main(int argc, char **argv) {
    if (argc < 5) return 2;
    raise_stack_limit(atol(argv[3]));

    double start = now();
    child = fork();
    if (child < 0) return fail("fork");
    if (child == 0) {
        execvp(argv[4], argv + 4);
        _exit(fail(argv[4]));
    }
    signal(SIGALRM, stop_child);
    alarm(atoi(argv[2]));

    int status;
    struct rusage usage;
    while (wait4(child, &status, 0, &usage) < 0) {
        if (errno != EINTR) return fail("wait4");
    }
    double seconds = now() - start;
    alarm(0);

    FILE *report = fopen(argv[1], "w");
    if (report == NULL) return fail(argv[1]);
    int code = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
    double cpu_seconds = in_seconds(usage.ru_utime) + in_seconds(usage.ru_stime);
    fprintf(report, "%.6f %.6f %ld %d %d\n", seconds, cpu_seconds, usage.ru_maxrss * MAXRSS_UNIT, code, (int)timed_out);
    return fclose(report) == 0 ? 0 : fail(argv[1]);
}
