/* Which situations of many cases have which facts, as one bit set a fact. A case's situations are
 * neighbouring bits of one word, so that the cases with a set of facts are counted word by word. */
#ifndef HARNESS_CAUSES_FACT_TABLE_H
#define HARNESS_CAUSES_FACT_TABLE_H

#include "cases/call_list.h"
#include "harness/causes/facts.h"

/* Numbers the facts from 0, in the order in which they were met. It owns its arrays. */
struct fact_index {
    struct fact_list facts;
    struct fact_slot *slots;
    size_t slot_count;
};

void fact_index_clear(struct fact_index *index);

struct case_place {
    size_t case_index, word;
    uint64_t bits;
};

/* Starts zeroed, and owns its arrays. */
struct fact_table {
    uint64_t **columns; /* by a fact's number; NULL, or past the count, if no situation has it */
    size_t column_count;
    uint64_t *last_bits; /* the last situation of each case */
    size_t word_count, word_capacity;
    int used_bits; /* of the last word */
    struct case_place *cases;
    size_t case_count, case_capacity;
};

/* Adds the situations that visit_situations() gives. Facts that the index lacks join it if
 * `learn`, and are otherwise left out: threads may then share the index. Gives the number of facts
 * in the smallest situation. */
size_t fact_table_add(struct fact_table *table, struct fact_index *index, bool learn,
                      size_t case_index, const struct call_list *list, size_t failing_index);
/* Moves all cases of `later`, which has the same index, to the end. */
void fact_table_take(struct fact_table *table, struct fact_table *later);
void fact_table_clear(struct fact_table *table);

/* Some of a table's situations: the words that are not zero. It owns them. */
struct selection {
    struct selected_word {
        size_t word;
        uint64_t bits;
    } * words;
    size_t count;
};

/* An empty one with room for all, and a way to add the table's cases in their order. */
struct selection select_none(const struct fact_table *table);
void selection_add(struct selection *selection, const struct case_place *place);
/* Those of `from` that have all the facts with these numbers. */
struct selection select_with(const struct fact_table *table, const struct selection *from,
                             const size_t *numbers, size_t count);
void selection_clear(struct selection *selection);

/* How many cases have a situation in the selection, and how many have one with the fact. */
size_t count_cases(const struct fact_table *table, const struct selection *selection);
size_t count_cases_with(const struct fact_table *table, const struct selection *selection,
                        size_t number);

#endif
