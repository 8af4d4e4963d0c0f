/* A list made many times in a row, to catch a race. The reference judges all rounds as one list,
 * and the C program has them as a loop. The caller destroys the lists that these give. */
#ifndef HARNESS_REDUCE_ROUNDS_H
#define HARNESS_REDUCE_ROUNDS_H

#include "harness/recording/recording.h"

/* The list after a Clear, and before the deletion of its textures and the reset of its matrices, so
 * that each round starts afresh. */
struct call_list *make_repeatable(const struct call_list *list);

struct call_list *repeat_calls(const struct call_list *round, int rounds);

/* Whether one loop body can stand for all rounds, whose exact results these are. */
bool rounds_are_alike(const struct call_list *round, int rounds, const struct recording *exact);

/* The place in one round of a call of all rounds. What lies past their end lies past its end. */
size_t index_in_round(const struct call_list *round, int rounds, size_t index);

#endif
