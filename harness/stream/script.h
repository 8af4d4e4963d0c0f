/* A script: instructions and data for a player, written as an image of its memory, and what is to
 * become of each answer. It may be sent in several parts, each of which runs once. */
#ifndef HARNESS_STREAM_SCRIPT_H
#define HARNESS_STREAM_SCRIPT_H

#include "cases/support/support.h"
#include "harness/player/texproof_player.h"

typedef uint32_t player_address;

/* What a player has said about itself. */
struct player_traits {
    bool other_byte_order;
    uint32_t memory_size;
    unsigned abilities; /* of enum player_ability */
    struct texproof_screen screen;
    char window_system[PLAYER_NAME_SIZE + 1]; /* untrusted */
};

/* Its bytes are good until the listener returns. A text ends with a 0 that `size` leaves out. */
struct answer {
    uint32_t result; /* of the last call */
    const uint8_t *bytes;
    size_t size;
    uint64_t changes_so_far; /* the bytes of all the script's changes, with these */
};

struct question {
    void (*listener)(const struct question *question, const struct answer *answer);
    void *user;
    int tag; /* for the listener */
    uint32_t size;
    int element_size; /* the answer's elements arrive in the host's byte order */
    uint8_t filler;   /* the byte that is likeliest at its end, and is not sent */
    bool is_text;
    player_address earlier; /* unless 0, the answer is the changes since this copy */
    int8_t *mirrors;        /* for a listener that reorders the bytes itself; the script frees it */
};

enum { REMEMBERED_BLOBS = 64 };

/* It owns its arrays. */
struct script {
    struct player_traits traits;
    player_address base;
    uint8_t *image; /* from `base` on */
    size_t size, capacity, sent_size;
    player_address part;              /* where the part that was sent last starts */
    uint64_t reserved, most_reserved; /* bytes at the top of the memory, which are never sent */
    struct question *questions;
    size_t question_count, question_capacity, answered;
    size_t changes_answered; /* each such answer gives the player its time anew */
    uint64_t change_bytes;
    struct mark {
        player_address address;
        size_t call_index;
    } * marks;
    size_t mark_count, mark_capacity;
    struct placed_blob {
        uintptr_t start, end; /* on the host */
        player_address address;
    } blobs[REMEMBERED_BLOBS];
    size_t blob_count;
    void *notes; /* for the listeners, or NULL */
    void (*free_notes)(void *notes);
};

struct script *script_create(struct player_traits traits, player_address base);
void script_destroy(struct script *script);

/* The address of whatever is written next. */
player_address script_here(const struct script *script);
/* The bytes of memory that a player must have for it. */
uint64_t script_footprint(const struct script *script);

/* script_add(script, PLAYER_FILL, address, size, byte) */
#define script_add(script, instruction, ...)                                                       \
    script_add_words(script, instruction, (const uint32_t[]){__VA_ARGS__},                         \
                     COUNT_OF(((const uint32_t[]){__VA_ARGS__})))
void script_add_words(struct script *script, enum player_instruction instruction,
                      const uint32_t *operands, size_t count);

/* An argument of a call. */
struct operand {
    enum player_mode mode;
    uint64_t value;
    bool is_double;
};
#define NUMBER(value) ((struct operand){PLAYER_UNSIGNED, (uint32_t)(value)})
#define POINTER_TO(address) ((struct operand){PLAYER_POINTER, address})
#define STORED_AT(address) ((struct operand){PLAYER_STORED, address})

void script_call(struct script *script, unsigned slot, const struct operand *operands,
                 size_t count);

/* Gives the player a copy, with each element in the player's byte order. */
player_address script_copy(struct script *script, const void *bytes, size_t size, int element_size);
/* The same for bytes that do not change while the script is written. A driver can tell where data
 * lies, so the copy keeps its alignment, and pointers into one blob point into one copy. */
player_address script_share(struct script *script, const void *bytes, size_t size,
                            int element_size);
/* Memory for the player to write. It is free again once `reserved` is set back. */
player_address script_reserve(struct script *script, uint64_t size);

/* A block is jumped over if the word at `address` has this value. A routine always is, and is run
 * by PLAYER_REPEAT. These give the address of its first instruction, for the function that ends it.
 */
player_address script_begin_unless(struct script *script, player_address address, uint32_t value);
void script_end_unless(struct script *script, player_address block);
player_address script_begin_routine(struct script *script);
void script_end_routine(struct script *script, player_address routine);

/* Asks for `question.size` bytes, for the changes in an area of that size as player_pack_changes()
 * takes it, or for the text that the last result points to. Neither a block nor a routine may ask.
 */
void script_ask(struct script *script, player_address address, struct question question);
/* Listeners that store the answer's bytes, or its result, where `user` points. */
void store_bytes(const struct question *question, const struct answer *answer);
void store_result(const struct question *question, const struct answer *answer);

/* What follows carries out this call of a case, or with SIZE_MAX none. */
void script_mark(struct script *script, size_t call_index);
size_t script_call_at(const struct script *script, player_address address);

/* Reverses the bytes of each whole element. */
void swap_elements(uint8_t *bytes, size_t size, int element_size);

#endif
