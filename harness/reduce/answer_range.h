/* The reference says whether an answer to a query is legal, not which answers are. This finds the
 * range of one element by asking it about many. */
#ifndef HARNESS_REDUCE_ANSWER_RANGE_H
#define HARNESS_REDUCE_ANSWER_RANGE_H

#include "harness/recording/pass.h"

/* The reference just before one call of a list, having taken over what the recording's earlier
 * answers were free to choose. It borrows the list and the recording. */
struct replay {
    struct ref_config config;
    const struct recording *recording;
    struct pass pass; /* the caller finishes it */
    size_t index;
    const struct ref_call *call;           /* at that index */
    const struct observation *observation; /* the recording's for it, if it is an observed call */
    const uint8_t *image;                  /* as pass_image() gives it, if it is a check */
    bool refuses_poor;                     /* answers that are legal but poor count as illegal */
    bool takes_over;                       /* the images of earlier checks, as the judge does */
};

struct replay replay_start(const struct ref_config *config, const struct call_list *list,
                           const struct recording *recording);
/* Forwards only. The list's count stands for the implied GetError. */
void replay_advance(struct replay *replay, size_t index);

/* The reference's own answer to the query. The caller frees its bytes. */
struct observation exact_answer(const struct replay *replay);

/* The elements of an image are its bytes. */
size_t answer_element_count(const struct ref_call *call, const struct observation *answer);
double answer_element(const struct ref_call *call, const struct observation *answer,
                      size_t element);

/* Whether a legal answer stays legal with this value in one element. */
bool answer_allows(const struct replay *replay, const struct observation *legal, size_t element,
                   double value);

struct answer_range {
    double low, high;
};

/* The unbroken range of such values around the one that it has. */
struct answer_range answer_range(const struct replay *replay, const struct observation *legal,
                                 size_t element);

#endif
