/* What the schedule and a worker say to each other: one reply to each request, as whole messages on
 * the worker's standard input. Both are the same program, so the structures go as they are. */
#ifndef BENCH_TIMING_PROTOCOL_H
#define BENCH_TIMING_PROTOCOL_H

#include "bench/folder.h"
#include "reference/reference.h"

#include <limits.h>

/* Set in a worker's environment. */
#define WORKER_VARIABLE "TEXPROOF_BENCH_WORKER"

/* How long a worker makes a sample, unless one iteration is longer. Most samples then fit between
 * two visits of the kernel's scheduler. */
enum { SAMPLE_NS = 1000000 };

enum request_kind {
    REQUEST_OPEN,    /* start the driver */
    REQUEST_PREPARE, /* set a workload up, warm it up and choose its loop count */
    REQUEST_SAMPLE,
    REQUEST_JUDGE, /* play the rest of the workload and judge it */
};

struct request {
    enum request_kind kind;
    union {
        struct {
            char driver_spec[PATH_MAX];
            struct ref_precision precision;
            size_t cache_bytes[CACHE_LEVELS];
        } open;
        char workload[96];
        struct {
            int length;       /* in multiples of the chosen loop count */
            int64_t start_ns; /* not before this, so that workers can start together */
        } sample;
        uint64_t passed_digest; /* of a recording that needs no second verdict, or 0 */
    };
};

struct reply {
    enum workload_status status;
    struct error reason; /* unless it is WORKLOAD_PASS */
    char details[2048];  /* of a verdict */
    union {
        struct {
            char adapter[64], vendor[256], renderer[256], version[256];
        } opened;
        struct {
            enum rate_unit unit;
            double work, sample_ns;
        } prepared;
        struct {
            struct sample sample;
            int64_t start_ns, end_ns;
        } sampled;
        uint64_t digest;
    };
};

#endif
