#include "harness/stream/tests/damage.h"

#include <stdlib.h>
#include <string.h>

#include "harness/stream/messages.h"

enum {
    HEADER_SIZE = 4 * PLAYER_HEADER_WORDS,
    MEMORY_BYTES = 160 << 10,
    IMAGE_AT = 4096,
    MOST_REPEATS = 3,
    PIECE_BYTES = 7, /* so that messages arrive in parts */
};

static void check_answer(const struct question *question, const struct answer *answer)
{
    if (answer->bytes[answer->size] || (!question->is_text && answer->size != question->size))
        abort();
}

/* It has each instruction. */
static struct script *write_script(void)
{
    struct script *script = script_create((struct player_traits){.memory_size = 128 << 10}, 64);
    const player_address name = script_copy(script, "glAny", 6, 1);
    const player_address shape = script_copy(script, "wwd", 4, 1);
    script_add(script, PLAYER_CONTEXT, 8, 8);
    script_add(script, PLAYER_LOOK_UP, 1, name, shape);
    const player_address routine = script_begin_routine(script);
    script_call(script, 1, (struct operand[]){POINTER_TO(name), STORED_AT(0), {.is_double = true}},
                3);
    script_end_routine(script, routine);
    script_add(script, PLAYER_REPEAT, 2, routine);
    script_ask(script, 0, (struct question){check_answer, .is_text = true});
    const player_address block = script_begin_unless(script, 0, 1);
    script_add(script, PLAYER_KEEP, 4);
    script_end_unless(script, block);
    script_add(script, PLAYER_FILL, IMAGE_AT, 16, 7);
    script_add(script, PLAYER_COPY, IMAGE_AT + 16, 6, name);
    script_add(script, PLAYER_CLOCK, 8, TEXPROOF_CLOCK_WALL);
    script_add(script, PLAYER_WAIT, 1, 0);
    script_add(script, PLAYER_READ_IMAGE, IMAGE_AT + 24, 2, 1);
    script_ask(script, IMAGE_AT, (struct question){check_answer, .size = 64, .element_size = 4});
    script_add(script, PLAYER_RESAMPLE, IMAGE_AT, IMAGE_AT);
    return script;
}

/* ---- A port between two queues. ---- */

static bool read_queue(void *user, void *bytes, size_t size)
{
    struct byte_queue *in = &((struct messages *)user)->outgoing;
    if (size > in->end - in->start)
        return false;
    memcpy(bytes, in->bytes + in->start, size);
    in->start += size;
    return true;
}

static bool write_queue(void *user, const void *bytes, size_t size)
{
    struct byte_queue *out = &((struct messages *)user)->incoming;
    memcpy(byte_queue_room(out, size), bytes, size);
    out->end += size;
    return true;
}

static const char *any_call(void)
{
    return "an answer";
}

static texproof_player_function look_up(void *user, const char *name)
{
    (void)user;
    return strlen(name) > 2 ? (texproof_player_function)any_call : NULL;
}

static void read_image(void *user, int width, int height, uint8_t *rgba)
{
    (void)user;
    memset(rgba, 9, 4 * (size_t)width * (size_t)height);
}

/* Takes `outgoing` and fills `incoming`. */
static const char *play(struct messages *link)
{
    void *memory = allocate(MEMORY_BYTES, 1);
    const char *failure = texproof_player_serve(
        &(struct texproof_port){link, memory, MEMORY_BYTES, read_queue, write_queue,
                                .look_up = look_up, .screen = {8, 8}, .read_image = read_image});
    free(memory);
    return failure;
}

/* ---- The damage. ---- */

static struct script *put_requests(struct messages *link)
{
    struct script *script = write_script();
    messages_put_hello(link);
    messages_put_script(link, script, true);
    messages_put_goodbye(link);
    return script;
}

/* A host may ask for a repeat that takes hours. */
static void shorten_repeats(uint8_t *bytes, size_t size)
{
    for (size_t at = 0; at + 8 <= size; at++)
        if (bytes[at] == PLAYER_REPEAT && player_word(bytes + at + 4) > MEMORY_BYTES)
            player_put_word(bytes + at + 4, MOST_REPEATS);
}

static void mend_checksums(struct byte_queue *stream)
{
    for (size_t at = PLAYER_MAGIC_SIZE; at + HEADER_SIZE <= stream->end;) {
        uint8_t *header = stream->bytes + at;
        at += HEADER_SIZE;
        const uint32_t length = player_word(header + 4 * PLAYER_LENGTH);
        const size_t present = length < stream->end - at ? length : stream->end - at;
        if (player_word(header) == PLAYER_LOAD)
            shorten_repeats(stream->bytes + at, present);
        player_put_word(header + 4 * PLAYER_PAYLOAD_SUM,
                        player_checksum(stream->bytes + at, present));
        player_put_word(header + 4 * PLAYER_HEADER_SUM, player_checksum(header, HEADER_SIZE - 4));
        at += present;
    }
}

static void apply(const uint8_t *damage, size_t size, struct byte_queue *stream)
{
    for (size_t i = 1; i + 3 <= size && stream->end; i += 3) {
        const size_t place = (damage[i] | (size_t)damage[i + 1] << 8) % stream->end;
        stream->bytes[place] ^= damage[i + 2];
        stream->end = damage[i + 2] ? stream->end : place;
    }
    if (size && damage[0] % 2)
        mend_checksums(stream);
}

bool damage_for_player(const uint8_t *damage, size_t size, struct error *reason)
{
    struct messages link = {0};
    script_destroy(put_requests(&link));
    apply(damage, size, &link.outgoing);
    const char *failure = play(&link);
    error_format(reason, "%s", or_empty(failure));
    messages_clear(&link);
    return !failure;
}

bool damage_for_host(const uint8_t *damage, size_t size, struct error *reason)
{
    struct messages link = {0}, host = {0};
    struct script *script = put_requests(&link);
    if (play(&link))
        abort();
    struct byte_queue *answers = &link.incoming;
    apply(damage, size, answers);
    *reason = (struct error){""};
    enum hearing hearing = HEARD_TOO_LITTLE;
    while (hearing == HEARD_TOO_LITTLE && answers->start < answers->end) {
        const size_t left = answers->end - answers->start;
        const size_t piece = left < PIECE_BYTES ? left : PIECE_BYTES;
        write_queue(&host, answers->bytes + answers->start, piece);
        answers->start += piece;
        const bool awaits_greeting = !host.greeted;
        hearing = messages_take(&host, awaits_greeting ? NULL : script, reason);
        hearing = awaits_greeting && hearing == HEARD_ALL ? HEARD_TOO_LITTLE : hearing;
    }
    if (hearing == HEARD_ALL && script->answered != script->question_count)
        abort();
    write_queue(&host, answers->bytes + answers->start, answers->end - answers->start);
    messages_find_report(&host, &(struct player_end){0});
    script_destroy(script);
    messages_clear(&link);
    messages_clear(&host);
    return hearing == HEARD_ALL;
}

static size_t stream_size(bool for_host)
{
    struct messages link = {0};
    script_destroy(put_requests(&link));
    play(&link);
    const size_t size = for_host ? link.incoming.end : link.outgoing.end;
    messages_clear(&link);
    return size;
}

size_t stream_size_for_host(void)
{
    return stream_size(true);
}

size_t stream_size_for_player(void)
{
    return stream_size(false);
}
