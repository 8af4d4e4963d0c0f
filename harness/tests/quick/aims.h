/* An aim is something that a case reaches and that the quick tier should reach too, such as two
 * settings that both show in one image. */
#ifndef HARNESS_TESTS_QUICK_AIMS_H
#define HARNESS_TESTS_QUICK_AIMS_H

#include "cases/call_list.h"

/* A call *tells* if it has an effect, as effects.h finds them. Its *setting* is what it sets,
 * whatever the value and the spelling. */
enum aim_kind {
    AIM_TOPIC,
    AIM_WORD,         /* of a name, in its topic: a value of one of the generator's axes */
    AIM_KNOWN_BUG,    /* a heading of a baseline */
    AIM_FACT_PAIR,    /* in one situation */
    AIM_CALL,         /* in one spelling, with one of its enums */
    AIM_REFUSAL,      /* the same for a call that raises an error, and the ranges of its numbers */
    AIM_TELLING_CALL, /* the same for one that tells */
    AIM_NUMBER,       /* the range of a number in a telling call */
    AIM_WAY,          /* a telling setting between draws, in a list, popped, on a higher unit */
    AIM_EXCHANGE,     /* an image that tells one value of an enum from another */
    AIM_SETTING_PAIR, /* two telling settings */
    AIM_VALUE_PAIR,   /* the same, with their enums and with the telling uploads */
    AIM_VALUE_FACT,   /* one of those, in a case that has some fact */
    AIM_UPLOAD,       /* a telling upload, or a read-back, with two of its facts */
    AIM_MUTANT,       /* one that the case catches */
    AIM_KIND_COUNT,
};

/* Aims are numbered by their keys, and each kind has a range of numbers. The few aims that meet on
 * one number count as one. */
enum { AIMS_PER_KIND = 1 << 22, AIM_COUNT = AIM_KIND_COUNT * AIMS_PER_KIND };

/* Those of one case, none of them twice. It starts zeroed, and owns its arrays. */
struct aims {
    uint32_t *numbers;
    size_t count, capacity;
    bool *has; /* by number */
};

static inline enum aim_kind aim_kind_of(uint32_t number)
{
    return (enum aim_kind)(number / AIMS_PER_KIND);
}

/* Replaces the aims by all that the case reaches but known bugs and mutants. Its topic comes first.
 */
void aims_find(struct aims *aims, const struct call_list *list);
void aims_add(struct aims *aims, enum aim_kind kind, uint64_t key);
void aims_clear(struct aims *aims);

#endif
