#include "harness/causes/fact_table.h"

#include <stdlib.h>
#include <string.h>

#include "harness/causes/situations.h"

enum { WORD_BITS = 64, FIRST_SLOT_COUNT = 1024, FIRST_WORD_CAPACITY = 16 };

struct fact_slot {
    fact statement; /* 0 if the slot is free */
    size_t number;
};

static struct fact_slot *find_slot(const struct fact_index *index, fact statement)
{
    const size_t mask = index->slot_count - 1;
    size_t at = (size_t)((statement ^ statement >> 29) * UINT64_C(0x9E3779B97F4A7C15) >> 40) & mask;
    while (index->slots[at].statement && index->slots[at].statement != statement)
        at = (at + 1) & mask;
    return &index->slots[at];
}

static void grow_index(struct fact_index *index)
{
    free(index->slots);
    index->slot_count = index->slot_count ? 2 * index->slot_count : FIRST_SLOT_COUNT;
    index->slots = allocate(index->slot_count, sizeof *index->slots);
    for (size_t i = 0; i < index->facts.count; i++)
        *find_slot(index, index->facts.items[i]) = (struct fact_slot){index->facts.items[i], i};
}

/* SIZE_MAX if it has none. */
static size_t fact_number(struct fact_index *index, fact statement, bool learn)
{
    if (learn && 4 * index->facts.count >= index->slot_count)
        grow_index(index);
    if (!index->slot_count)
        return SIZE_MAX;
    struct fact_slot *slot = find_slot(index, statement);
    if (!slot->statement) {
        if (!learn)
            return SIZE_MAX;
        *slot = (struct fact_slot){statement, index->facts.count};
        fact_list_add(&index->facts, statement);
    }
    return slot->number;
}

void fact_index_clear(struct fact_index *index)
{
    fact_list_clear(&index->facts);
    free(index->slots);
    *index = (struct fact_index){0};
}

/* One case's situations, before it is known which word has room for them. */
struct gathering {
    struct fact_index *index;
    bool learn;
    uint64_t *bits; /* by a fact's number */
    size_t bits_count;
    size_t situation_count, fewest_facts;
};

static uint64_t *extend_words(uint64_t *words, size_t old_count, size_t new_count)
{
    words = reallocate(words, new_count, sizeof *words);
    memset(words + old_count, 0, (new_count - old_count) * sizeof *words);
    return words;
}

static void gather(void *user, const struct fact_list *facts)
{
    struct gathering *gathering = user;
    const size_t most = gathering->index->facts.count + (gathering->learn ? facts->count : 0);
    if (most > gathering->bits_count) {
        gathering->bits = extend_words(gathering->bits, gathering->bits_count, most);
        gathering->bits_count = most;
    }
    /* Past a word's worth, situations share bits: the case then seems to have tested more. */
    const uint64_t bit = UINT64_C(1) << gathering->situation_count++ % WORD_BITS;
    for (size_t i = 0; i < facts->count; i++) {
        const size_t number = fact_number(gathering->index, facts->items[i], gathering->learn);
        if (number < gathering->bits_count)
            gathering->bits[number] |= bit;
    }
    if (facts->count < gathering->fewest_facts)
        gathering->fewest_facts = facts->count;
}

static void add_word(struct fact_table *table)
{
    if (table->word_count == table->word_capacity) {
        const size_t old = table->word_capacity;
        table->word_capacity = old ? 2 * old : FIRST_WORD_CAPACITY;
        table->last_bits = extend_words(table->last_bits, old, table->word_capacity);
        for (size_t i = 0; i < table->column_count; i++)
            if (table->columns[i])
                table->columns[i] = extend_words(table->columns[i], old, table->word_capacity);
    }
    table->word_count++;
    table->used_bits = 0;
}

static uint64_t *make_column(struct fact_table *table, size_t number)
{
    if (number >= table->column_count) {
        table->columns = reallocate(table->columns, 2 * number + 1, sizeof *table->columns);
        while (table->column_count < 2 * number + 1)
            table->columns[table->column_count++] = NULL;
    }
    if (!table->columns[number])
        table->columns[number] = allocate(table->word_capacity, sizeof(uint64_t));
    return table->columns[number];
}

size_t fact_table_add(struct fact_table *table, struct fact_index *index, bool learn,
                      size_t case_index, const struct call_list *list, size_t failing_index)
{
    struct gathering gathering = {.index = index, .learn = learn, .fewest_facts = SIZE_MAX};
    visit_situations(list, failing_index, gather, &gathering);
    const int width =
        gathering.situation_count < WORD_BITS ? (int)gathering.situation_count : WORD_BITS;
    if (!table->word_count || table->used_bits + width > WORD_BITS)
        add_word(table);

    const size_t word = table->word_count - 1;
    for (size_t number = 0; number < gathering.bits_count; number++)
        if (gathering.bits[number])
            make_column(table, number)[word] |= gathering.bits[number] << table->used_bits;
    free(gathering.bits);

    table->cases =
        make_room(table->cases, table->case_count, &table->case_capacity, sizeof *table->cases);
    table->cases[table->case_count++] = (struct case_place){
        case_index, word, UINT64_MAX >> (WORD_BITS - width) << table->used_bits};
    table->used_bits += width;
    table->last_bits[word] |= UINT64_C(1) << (table->used_bits - 1);
    return gathering.fewest_facts;
}

void fact_table_take(struct fact_table *table, struct fact_table *later)
{
    const size_t first = table->word_count;
    for (size_t i = 0; i < later->word_count; i++) {
        add_word(table);
        table->last_bits[first + i] = later->last_bits[i];
        table->used_bits = later->used_bits;
    }
    for (size_t number = 0; number < later->column_count; number++)
        if (later->columns[number])
            memcpy(make_column(table, number) + first, later->columns[number],
                   later->word_count * sizeof(uint64_t));
    for (size_t i = 0; i < later->case_count; i++) {
        table->cases =
            make_room(table->cases, table->case_count, &table->case_capacity, sizeof *table->cases);
        table->cases[table->case_count] = later->cases[i];
        table->cases[table->case_count++].word += first;
    }
    fact_table_clear(later);
}

void fact_table_clear(struct fact_table *table)
{
    for (size_t i = 0; i < table->column_count; i++)
        free(table->columns[i]);
    free(table->columns);
    free(table->last_bits);
    free(table->cases);
    *table = (struct fact_table){0};
}

static const uint64_t *column_of(const struct fact_table *table, size_t number)
{
    return number < table->column_count ? table->columns[number] : NULL;
}

struct selection select_none(const struct fact_table *table)
{
    return (struct selection){allocate(table->word_count, sizeof(struct selected_word))};
}

void selection_add(struct selection *selection, const struct case_place *place)
{
    if (!selection->count || selection->words[selection->count - 1].word != place->word)
        selection->words[selection->count++].word = place->word;
    selection->words[selection->count - 1].bits |= place->bits;
}

struct selection select_with(const struct fact_table *table, const struct selection *from,
                             const size_t *numbers, size_t count)
{
    struct selection chosen = {allocate(from->count, sizeof *chosen.words)};
    for (size_t i = 0; i < from->count; i++) {
        struct selected_word word = from->words[i];
        for (size_t n = 0; n < count && word.bits; n++) {
            const uint64_t *column = column_of(table, numbers[n]);
            word.bits &= column ? column[word.word] : 0;
        }
        if (word.bits)
            chosen.words[chosen.count++] = word;
    }
    return chosen;
}

void selection_clear(struct selection *selection)
{
    free(selection->words);
    *selection = (struct selection){0};
}

/* Adding ones to all but a case's last bit carries into that bit if any of the others is set. */
static size_t cases_in_word(uint64_t bits, uint64_t last_bits)
{
    return bits ? (size_t)__builtin_popcountll((((bits & ~last_bits) + ~last_bits) | bits) &
                                               last_bits)
                : 0;
}

size_t count_cases(const struct fact_table *table, const struct selection *selection)
{
    size_t count = 0;
    for (size_t i = 0; i < selection->count; i++)
        count +=
            cases_in_word(selection->words[i].bits, table->last_bits[selection->words[i].word]);
    return count;
}

size_t count_cases_with(const struct fact_table *table, const struct selection *selection,
                        size_t number)
{
    const uint64_t *column = column_of(table, number);
    size_t count = 0;
    for (size_t i = 0; i < selection->count && column; i++) {
        const struct selected_word *word = &selection->words[i];
        count += cases_in_word(word->bits & column[word->word], table->last_bits[word->word]);
    }
    return count;
}
