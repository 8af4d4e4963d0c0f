/* Makes a list smaller and plainer for as long as a test holds. It knows nothing of drivers. */
#ifndef HARNESS_REDUCE_SHRINK_H
#define HARNESS_REDUCE_SHRINK_H

#include "cases/call_list.h"

/* A candidate may be any list at all, also one that is undefined or overruns its data. */
typedef bool shrink_test(void *user, const struct call_list *candidate);

/* The caller destroys the result: the last candidate that passed the test, or a copy of the list.
 */
struct call_list *shrink_list(const struct call_list *list, shrink_test *test, void *user);
/* The same for what is left of a frame: it drops calls, and cuts textures and arrays down. It moves
 * no pixel and changes no colour, so the test may ask for one pixel to stay as it is. */
struct call_list *shrink_bulk(const struct call_list *list, shrink_test *test, void *user);

#endif
