#include "harness/stream/script.h"

#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 16, JUMP_SIZE = 8, CONDITIONAL_JUMP_SIZE = 16 };

struct script *script_create(struct player_traits traits, player_address base)
{
    struct script *script = allocate(1, sizeof *script);
    script->traits = traits;
    script->base = base;
    return script;
}

void script_destroy(struct script *script)
{
    if (!script)
        return;
    free(script->image);
    for (size_t i = 0; i < script->question_count; i++)
        free(script->questions[i].mirrors);
    free(script->questions);
    free(script->marks);
    if (script->notes)
        script->free_notes(script->notes);
    free(script);
}

player_address script_here(const struct script *script)
{
    return script->base + (player_address)script->size;
}

uint64_t script_footprint(const struct script *script)
{
    return script->base + script->size + ALIGNMENT + script->most_reserved;
}

static uint8_t *extend(struct script *script, size_t size)
{
    if (script->size + size > script->capacity) {
        script->capacity = 2 * script->capacity + size + 4096;
        script->image = reallocate(script->image, script->capacity, 1);
    }
    script->size += size;
    return script->image + script->size - size;
}

void script_add_words(struct script *script, enum player_instruction instruction,
                      const uint32_t *operands, size_t count)
{
    uint8_t *bytes = extend(script, 4 + 4 * count);
    player_put_word(bytes, instruction | (uint32_t)count << 8);
    for (size_t i = 0; i < count; i++)
        player_put_word(bytes + 4 + 4 * i, operands[i]);
}

void script_call(struct script *script, unsigned slot, const struct operand *operands, size_t count)
{
    uint32_t words[2 + 2 * PLAYER_MAX_ARGUMENTS] = {slot};
    size_t word_count = 2;
    for (size_t i = 0; i < count; i++) {
        words[1] |= (uint32_t)operands[i].mode << 2 * i;
        words[word_count++] = (uint32_t)operands[i].value;
        if (operands[i].is_double)
            words[word_count++] = (uint32_t)(operands[i].value >> 32);
    }
    script_add_words(script, PLAYER_CALL, words, word_count);
}

void swap_elements(uint8_t *bytes, size_t size, int element_size)
{
    const size_t step = element_size > 1 ? (size_t)element_size : SIZE_MAX;
    for (; size >= step; bytes += step, size -= step)
        for (size_t low = 0, high = step - 1; low < high; low++, high--) {
            const uint8_t byte = bytes[low];
            bytes[low] = bytes[high];
            bytes[high] = byte;
        }
}

/* Between instructions, which jump over it. `skew` is its address modulo ALIGNMENT. */
static player_address place(struct script *script, const void *bytes, size_t size, int element_size,
                            size_t skew)
{
    const player_address first_free = script_here(script) + JUMP_SIZE;
    const size_t gap = (skew - first_free) % ALIGNMENT;
    const size_t span = (gap + size + 3) / 4 * 4;
    script_add(script, PLAYER_JUMP, first_free + (uint32_t)span);
    uint8_t *copy = (uint8_t *)memset(extend(script, span), 0, span) + gap;
    if (size)
        memcpy(copy, bytes, size);
    if (script->traits.other_byte_order)
        swap_elements(copy, size, element_size);
    return first_free + (uint32_t)gap;
}

player_address script_copy(struct script *script, const void *bytes, size_t size, int element_size)
{
    return place(script, bytes, size, element_size, 0);
}

player_address script_share(struct script *script, const void *bytes, size_t size, int element_size)
{
    const uintptr_t start = (uintptr_t)bytes;
    /* A swapped copy is of no use to a call that takes the bytes for another type. */
    if (script->traits.other_byte_order && element_size > 1)
        return place(script, bytes, size, element_size, start % ALIGNMENT);
    for (size_t i = 0; i < script->blob_count && i < REMEMBERED_BLOBS; i++)
        if (start >= script->blobs[i].start && start + size <= script->blobs[i].end)
            return script->blobs[i].address + (uint32_t)(start - script->blobs[i].start);
    const player_address address = place(script, bytes, size, element_size, start % ALIGNMENT);
    script->blobs[script->blob_count++ % REMEMBERED_BLOBS] =
        (struct placed_blob){start, start + size, address};
    return address;
}

player_address script_reserve(struct script *script, uint64_t size)
{
    script->reserved += (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (script->reserved > script->most_reserved)
        script->most_reserved = script->reserved;
    return script->traits.memory_size - (uint32_t)script->reserved;
}

/* Lets the jump at this address land here. */
static void land(struct script *script, player_address jump)
{
    player_put_word(script->image + (jump - script->base) + 4, script_here(script));
}

player_address script_begin_unless(struct script *script, player_address address, uint32_t value)
{
    script_add(script, PLAYER_JUMP_IF_EQUAL, 0, address, value);
    return script_here(script);
}

void script_end_unless(struct script *script, player_address block)
{
    land(script, block - CONDITIONAL_JUMP_SIZE);
}

player_address script_begin_routine(struct script *script)
{
    script_add(script, PLAYER_JUMP, 0);
    return script_here(script);
}

void script_end_routine(struct script *script, player_address routine)
{
    script_add_words(script, PLAYER_STOP, NULL, 0);
    land(script, routine - JUMP_SIZE);
}

void script_ask(struct script *script, player_address address, struct question question)
{
    if (question.is_text)
        script_add_words(script, PLAYER_SEND_TEXT, NULL, 0);
    else if (question.earlier)
        script_add(script, PLAYER_SEND_CHANGES, address, (question.size - PLAYER_RUN_HEAD) / 4,
                   question.earlier);
    else
        script_add(script, PLAYER_SEND, address, question.size, question.filler);
    script->questions = make_room(script->questions, script->question_count,
                                  &script->question_capacity, sizeof question);
    script->questions[script->question_count++] = question;
}

void store_bytes(const struct question *question, const struct answer *answer)
{
    memcpy(question->user, answer->bytes, answer->size);
}

void store_result(const struct question *question, const struct answer *answer)
{
    *(uint32_t *)question->user = answer->result;
}

void script_mark(struct script *script, size_t call_index)
{
    script->marks =
        make_room(script->marks, script->mark_count, &script->mark_capacity, sizeof *script->marks);
    script->marks[script->mark_count++] = (struct mark){script_here(script), call_index};
}

size_t script_call_at(const struct script *script, player_address address)
{
    for (size_t i = script->mark_count; i-- > 0;)
        if (script->marks[i].address <= address)
            return script->marks[i].call_index;
    return SIZE_MAX;
}
