/* A range of one number. */
#ifndef REFERENCE_INTERVAL_H
#define REFERENCE_INTERVAL_H

struct interval {
    double low, high;
};

#endif
