/* Chooses the cases that reach the most aims for their cost, within a budget. */
#ifndef HARNESS_TESTS_QUICK_CHOICE_H
#define HARNESS_TESTS_QUICK_CHOICE_H

#include "harness/tests/quick/cost.h"
#include "harness/tests/quick/worths.h"

/* A budget, what is spent of it, or what a case adds. */
struct outlay {
    double cases;
    struct time time;
};

struct choice;

/* It borrows the worths, which must be settled before a case is taken. */
struct choice *choice_create(struct worths *worths, size_t case_count, struct outlay budget);
void choice_destroy(struct choice *choice);
/* Once for each case, before any is taken. It takes over the work's array. */
void choice_offer(struct choice *choice, size_t index, struct work work);

/* Takes the case for good, whatever it costs. */
void choice_insist(struct choice *choice, size_t index);
/* Takes the best cases that fit into the budget. */
void choice_fill(struct choice *choice);

bool choice_has(const struct choice *choice, size_t index);
struct outlay choice_spent(const struct choice *choice);

#endif
