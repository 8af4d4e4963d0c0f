/* A call in the spelling that is asked for, or under the topics of spellings in any other. */
#include <string.h>

#include "harness/fuzz/author.h"

/* The digit in its name, which says how many components it takes. 0 without one. */
static char size_digit(enum ref_op op)
{
    const char *digit = strpbrk(ref_call_info(op)->name, "1234");
    return digit ? *digit : '\0';
}

bool varies_spellings(const struct author *author)
{
    return has(author, TOPIC_SPELLINGS) || has(author, TOPIC_FIXED_POINT);
}

static bool may_stand_for(const struct author *author, enum ref_op other, enum ref_op op,
                          const double *numbers)
{
    if (ref_call_family(other) != ref_call_family(op) || size_digit(other) != size_digit(op) ||
        !can_express(other, numbers))
        return false;
    if (other == REF_OP_Fogiv && author->pipeline->portable) /* it has no translation to ES */
        return false;
    if (ref_call_info(other)->feature == REF_FEATURE_ES1)
        return has(author, TOPIC_FIXED_POINT);
    return other == op || has(author, TOPIC_SPELLINGS);
}

void spell(struct author *author, enum ref_op op, const double *numbers)
{
    enum ref_op chosen = op;
    int count = 0;
    for (enum ref_op other = 0; varies_spellings(author) && other < REF_OP_COUNT; other++)
        if (may_stand_for(author, other, op, numbers) && one_in(author->random, ++count))
            chosen = other;
    append_call(author->list, chosen, numbers);
}
