/* Medians and robust means with their confidence intervals. No function changes its input. */
#ifndef BENCH_STATISTICS_H
#define BENCH_STATISTICS_H

#include <stddef.h>

struct estimate {
    double value, low, high;
};

/* A location, and how uncertain it is. `error` is infinite if there were too few values. */
struct location {
    double value, error;
    double freedom; /* degrees of freedom of `error` */
};

/* These need at least one value. `share` is from 0 to 1. */
double quantile(const double *values, size_t count, double share);
double median(const double *values, size_t count);

/* The median between the two order statistics that hold the true one with 95% confidence, whatever
 * the distribution. Fewer than six values cannot reach 95%, and give their range. */
struct estimate median_interval(const double *values, size_t count);

/* The mean without the highest and the lowest fifth, with Yuen's standard error. */
struct location trimmed_mean(const double *values, size_t count);
/* Of independent locations, with Welch's degrees of freedom. */
struct location location_difference(struct location minuend, struct location subtrahend);
/* Student's interval, which misses the truth with probability `risk`. */
struct estimate location_interval(struct location location, double risk);

/* The t for which Student's distribution has `risk` outside -t to t. */
double student_critical_value(double risk, double freedom);

#endif
