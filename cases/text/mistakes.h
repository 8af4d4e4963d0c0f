/* The mistakes that are found in one file, in the order of their places. It holds no pointer of its
 * own, so another process can fill it. */
#ifndef CASES_TEXT_MISTAKES_H
#define CASES_TEXT_MISTAKES_H

#include "cases/support/support.h"

enum { MOST_MISTAKES = 50 };

/* Starts with a count of 0. */
struct mistakes {
    size_t count;
    struct mistake {
        const char *at; /* in the file's text */
        struct error error;
    } items[MOST_MISTAKES];
};

/* False once it is full. It then keeps those that come first in the file. */
bool mistakes_add(struct mistakes *mistakes, const char *at, const struct error *error);

#endif
