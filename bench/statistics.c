#include "bench/statistics.h"

#include "cases/support/support.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int compare_doubles(const void *a, const void *b)
{
    const double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

static double *sorted_copy(const double *values, size_t count)
{
    double *sorted = allocate(count, sizeof *sorted);
    memcpy(sorted, values, count * sizeof *sorted);
    qsort(sorted, count, sizeof *sorted, compare_doubles);
    return sorted;
}

double quantile(const double *values, size_t count, double share)
{
    double *sorted = sorted_copy(values, count);
    const double rank = share * (double)(count - 1);
    const double below = sorted[(size_t)floor(rank)], above = sorted[(size_t)ceil(rank)];
    free(sorted);
    return below + (above - below) * (rank - floor(rank));
}

double median(const double *values, size_t count)
{
    return quantile(values, count, 0.5);
}

/* That exactly `heads` of `tosses` fair coins show heads. */
static double coin_probability(size_t heads, size_t tosses)
{
    const double k = (double)heads, n = (double)tosses;
    return exp(lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1) - n * M_LN2);
}

struct estimate median_interval(const double *values, size_t count)
{
    /* The true median lies below sorted[k] if at most k values fell below it. */
    size_t dropped = 0;
    double tail = coin_probability(0, count);
    while ((tail += coin_probability(dropped + 1, count)) <= 0.025)
        dropped++;
    double *sorted = sorted_copy(values, count);
    const struct estimate estimate = {median(values, count), sorted[dropped],
                                      sorted[count - 1 - dropped]};
    free(sorted);
    return estimate;
}

struct location trimmed_mean(const double *values, size_t count)
{
    const size_t cut = count / 5, kept = count - 2 * cut;
    double *sorted = sorted_copy(values, count);
    double kept_sum = 0, winsorized_sum = 0, squares = 0;
    for (size_t i = cut; i < count - cut; i++)
        kept_sum += sorted[i];
    for (size_t i = 0; i < count; i++) {
        sorted[i] = fmin(fmax(sorted[i], sorted[cut]), sorted[count - 1 - cut]);
        winsorized_sum += sorted[i];
    }
    for (size_t i = 0; i < count; i++)
        squares += pow(sorted[i] - winsorized_sum / (double)count, 2);
    free(sorted);
    return (struct location){
        .value = kept_sum / (double)kept,
        .error = kept < 2 ? INFINITY : sqrt(squares / (double)(kept * (kept - 1))),
        .freedom = (double)(kept - 1),
    };
}

struct location location_difference(struct location minuend, struct location subtrahend)
{
    struct location difference = {minuend.value - subtrahend.value,
                                  hypot(minuend.error, subtrahend.error),
                                  minuend.freedom + subtrahend.freedom};
    if (isfinite(difference.error) && difference.error > 0)
        difference.freedom = 1 / (pow(minuend.error / difference.error, 4) / minuend.freedom +
                                  pow(subtrahend.error / difference.error, 4) / subtrahend.freedom);
    return difference;
}

struct estimate location_interval(struct location location, double risk)
{
    const double margin = isfinite(location.error)
                              ? location.error * student_critical_value(risk, location.freedom)
                              : INFINITY;
    return (struct estimate){location.value, location.value - margin, location.value + margin};
}

/* With t = sqrt(freedom) / tan(angle), Student's density is sin(angle)^(freedom - 1) up to a
 * factor, over a finite range. This is its integral from 0, the far tail, by Simpson's rule. */
static double tail_area(double angle, double freedom)
{
    enum { STEPS = 256 };
    double sum = 0;
    for (int i = 0; i <= STEPS; i++) {
        const double weight = i == 0 || i == STEPS ? 1 : i % 2 ? 4 : 2;
        sum += weight * pow(sin(angle * i / STEPS), freedom - 1);
    }
    return sum * angle / (3 * STEPS);
}

double student_critical_value(double risk, double freedom)
{
    freedom = fmax(freedom, 1);
    const double wanted = risk * tail_area(M_PI_2, freedom);
    double low = 0, high = M_PI_2;
    for (int halving = 0; halving < 36; halving++) {
        const double middle = (low + high) / 2;
        if (tail_area(middle, freedom) < wanted)
            low = middle;
        else
            high = middle;
    }
    return sqrt(freedom) / tan(high);
}
