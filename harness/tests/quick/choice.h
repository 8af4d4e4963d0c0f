/* Chooses the cases that reach the most aims for their cost, within a budget. */
#ifndef HARNESS_TESTS_QUICK_CHOICE_H
#define HARNESS_TESTS_QUICK_CHOICE_H

#include "harness/tests/quick/aims.h"
#include "harness/tests/quick/cost.h"

/* A budget, what is spent of it, or what a case adds. */
struct outlay {
    double cases;
    struct time time;
};

struct choice;

struct choice *choice_create(size_t case_count, struct outlay budget);
void choice_destroy(struct choice *choice);
/* Once for each case, before any is taken. It copies what it needs. */
void choice_offer(struct choice *choice, size_t index, const struct aims *aims,
                  const struct work *work);

/* Takes the case, whatever it costs. */
void choice_take(struct choice *choice, size_t index);
/* Takes the best cases until no more fit into this share of the budget. */
void choice_fill(struct choice *choice, double share);

bool choice_has(const struct choice *choice, size_t index);
bool choice_can_afford(const struct choice *choice, size_t index);
/* What the case would add, as a share of the budget. Shaders that are there already are free. */
double choice_price(const struct choice *choice, size_t index);
struct outlay choice_spent(const struct choice *choice);

#endif
