#include "harness/stream/messages.h"

#include <stdlib.h>
#include <string.h>

enum {
    HEADER_SIZE = 4 * PLAYER_HEADER_WORDS,
    MOST_STRAY_BYTES = 64 << 10, /* such as a login's banner */
};

uint8_t *byte_queue_room(struct byte_queue *queue, size_t size)
{
    if (queue->start && (queue->start == queue->end || queue->end + size > queue->capacity)) {
        queue->end -= queue->start;
        memmove(queue->bytes, queue->bytes + queue->start, queue->end);
        queue->start = 0;
    }
    if (!queue->bytes || queue->end + size > queue->capacity) {
        queue->capacity = 2 * queue->end + size;
        queue->bytes = reallocate(queue->bytes, queue->capacity, 1);
    }
    return queue->bytes + queue->end;
}

static void put_bytes(struct byte_queue *queue, const void *bytes, size_t size)
{
    if (size)
        memcpy(byte_queue_room(queue, size), bytes, size);
    queue->end += size;
}

void messages_clear(struct messages *messages)
{
    free(messages->outgoing.bytes);
    free(messages->incoming.bytes);
    free(messages->answer.bytes);
    *messages = (struct messages){0};
}

static void put_message(struct messages *messages, enum player_message kind, uint32_t number,
                        const void *payload, size_t length)
{
    uint8_t header[HEADER_SIZE];
    player_make_header(header, kind, number, payload, (uint32_t)length);
    put_bytes(&messages->outgoing, header, sizeof header);
    put_bytes(&messages->outgoing, payload, length);
}

void messages_put_hello(struct messages *messages)
{
    put_bytes(&messages->outgoing, PLAYER_MAGIC, PLAYER_MAGIC_SIZE);
    put_message(messages, PLAYER_HELLO, PLAYER_VERSION, NULL, 0);
}

void messages_put_goodbye(struct messages *messages)
{
    put_message(messages, PLAYER_GOODBYE, 0, NULL, 0);
}

void messages_put_script(struct messages *messages, struct script *script, bool traced)
{
    script_add_words(script, PLAYER_STOP, NULL, 0);
    script->part = script->base + (player_address)script->sent_size;
    put_message(messages, PLAYER_LOAD, script->part, script->image + script->sent_size,
                script->size - script->sent_size);
    put_message(messages, traced ? PLAYER_TRACE : PLAYER_RUN, script->part, NULL, 0);
    script->sent_size = script->size;
}

static enum hearing nonsense(struct error *reason, const char *what)
{
    error_format(reason, "sent %s", what);
    return HEARD_NONSENSE;
}

static bool is_header(const uint8_t *bytes, enum watcher_message kind, uint32_t *header)
{
    return player_read_header(bytes, header) && header[PLAYER_KIND] == kind;
}

/* Passes over whatever comes before it, but for a welcome at the very start. */
static void find_magic(struct messages *messages)
{
    struct byte_queue *in = &messages->incoming;
    if (!messages->heard_magic && !messages->stray_bytes) {
        uint32_t header[PLAYER_HEADER_WORDS];
        if (in->end - in->start < HEADER_SIZE)
            return;
        if (is_header(in->bytes + in->start, WATCHER_WELCOME, header))
            messages->seats = header[PLAYER_NUMBER] ? header[PLAYER_NUMBER] : 1;
    }
    while (!messages->heard_magic && in->end - in->start >= PLAYER_MAGIC_SIZE) {
        messages->heard_magic = memcmp(in->bytes + in->start, PLAYER_MAGIC, PLAYER_MAGIC_SIZE) == 0;
        messages->stray_bytes += !messages->heard_magic;
        in->start += messages->heard_magic ? PLAYER_MAGIC_SIZE : 1;
    }
}

static enum hearing take_greeting(struct messages *messages, const uint32_t *header,
                                  const uint8_t *payload, struct error *reason)
{
    if (header[PLAYER_NUMBER] != PLAYER_VERSION) {
        error_format(reason, "its player speaks version %u of the protocol, and this texproof %d",
                     header[PLAYER_NUMBER], PLAYER_VERSION);
        return HEARD_FAILURE;
    }
    if (header[PLAYER_LENGTH] < 4 * PLAYER_GREETING_WORDS)
        return nonsense(reason, "a greeting that is too short");
    const uint32_t screen_size = player_word(payload + 4 * PLAYER_SCREEN_SIZE);
    messages->greeted = true;
    messages->traits = (struct player_traits){
        .other_byte_order = memcmp(payload + 4 * PLAYER_BYTE_ORDER, &(uint32_t){1}, 4) != 0,
        .memory_size = player_word(payload + 4 * PLAYER_MEMORY_SIZE) & ~15U,
        .abilities = player_word(payload + 4 * PLAYER_ABILITIES),
        .screen = {(uint16_t)screen_size, (uint16_t)(screen_size >> 16)},
    };
    memcpy(messages->traits.screen.bits, payload + 4 * PLAYER_SCREEN_BITS, 4);
    memcpy(messages->traits.window_system, payload + 4 * PLAYER_WINDOW_SYSTEM, PLAYER_NAME_SIZE);
    return HEARD_ALL;
}

static void take_answer(struct messages *messages, struct script *script, const uint32_t *header,
                        const uint8_t *payload)
{
    const struct question *question = &script->questions[script->answered++];
    const size_t length = header[PLAYER_LENGTH];
    if (question->earlier) {
        script->changes_answered++;
        script->change_bytes += length;
    }
    const size_t size = question->is_text || question->earlier ? length : question->size;
    uint8_t *bytes = memcpy(byte_queue_room(&messages->answer, size + 1), payload, length);
    memset(bytes + length, question->filler, size - length);
    bytes[size] = '\0';
    if (messages->traits.other_byte_order)
        swap_elements(bytes, size, question->element_size);
    question->listener(question,
                       &(struct answer){header[PLAYER_NUMBER], bytes, size, script->change_bytes});
}

/* NULL if the script has no more. */
static const struct question *next_question(const struct script *script)
{
    return script && script->answered < script->question_count
               ? &script->questions[script->answered]
               : NULL;
}

static enum hearing take_message(struct messages *messages, struct script *script,
                                 const uint32_t *header, const uint8_t *payload,
                                 struct error *reason)
{
    const uint32_t kind = header[PLAYER_KIND];
    const struct question *question = next_question(script);
    if (kind == PLAYER_FAILURE) {
        error_format(reason, "%.*s", (int)header[PLAYER_LENGTH], (const char *)payload);
        messages->player_misheard = strstr(reason->message, "from the host was garbled") != NULL;
        return messages->player_misheard ? HEARD_NONSENSE : HEARD_FAILURE;
    }
    if (kind == PLAYER_HELLO && !script)
        return take_greeting(messages, header, payload, reason);
    if (kind == PLAYER_ANSWER && question) {
        take_answer(messages, script, header, payload);
        return HEARD_TOO_LITTLE;
    }
    if (kind == PLAYER_AT && script) {
        messages->traced = header[PLAYER_NUMBER];
        return HEARD_TOO_LITTLE;
    }
    if (kind != PLAYER_DONE || !script || question || header[PLAYER_NUMBER] != script->part)
        return nonsense(reason, "a message that was not due");
    messages->traced = 0;
    return HEARD_ALL;
}

enum hearing messages_take(struct messages *messages, struct script *script, struct error *reason)
{
    struct byte_queue *in = &messages->incoming;
    find_magic(messages);
    if (messages->stray_bytes > MOST_STRAY_BYTES)
        return nonsense(reason, "much, but no player's greeting");
    enum hearing hearing = HEARD_TOO_LITTLE;
    while (hearing == HEARD_TOO_LITTLE && messages->heard_magic &&
           in->end - in->start >= HEADER_SIZE) {
        uint32_t header[PLAYER_HEADER_WORDS];
        if (!player_read_header(in->bytes + in->start, header))
            return nonsense(reason, "a garbled message");
        if (header[PLAYER_KIND] == WATCHER_REPORT)
            return nonsense(reason, "a report of its end");
        const struct question *question =
            header[PLAYER_KIND] == PLAYER_ANSWER ? next_question(script) : NULL;
        const size_t length = header[PLAYER_LENGTH];
        if (length > (question && !question->is_text ? question->size : PLAYER_MAX_TEXT))
            return nonsense(reason, "a message that is too long");
        if (in->end - in->start < HEADER_SIZE + length)
            break;
        const uint8_t *payload = in->bytes + in->start + HEADER_SIZE;
        if (player_checksum(payload, length) != header[PLAYER_PAYLOAD_SUM])
            return nonsense(reason, "a garbled message");
        in->start += HEADER_SIZE + length;
        hearing = take_message(messages, script, header, payload, reason);
    }
    return hearing;
}

bool messages_find_report(const struct messages *messages, struct player_end *end)
{
    enum { OUTPUT_AT = 4 * WATCHER_REPORT_WORDS };
    const struct byte_queue *in = &messages->incoming;
    /* From the end, since the player may have stopped within a message. */
    for (size_t length = OUTPUT_AT;
         length <= OUTPUT_AT + OUTPUT_TAIL_BYTES && HEADER_SIZE + length <= in->end - in->start;
         length++) {
        const uint8_t *payload = in->bytes + in->end - length;
        uint32_t header[PLAYER_HEADER_WORDS];
        if (!is_header(payload - HEADER_SIZE, WATCHER_REPORT, header) ||
            header[PLAYER_LENGTH] != length ||
            header[PLAYER_PAYLOAD_SUM] != player_checksum(payload, length))
            continue;
        *end = (struct player_end){player_word(payload + 4 * WATCHER_SIGNAL),
                                   player_word(payload + 4 * WATCHER_EXIT_STATUS),
                                   header[PLAYER_NUMBER]};
        output_tail_add(&end->output, (const char *)payload + OUTPUT_AT, length - OUTPUT_AT);
        return true;
    }
    return false;
}
