#include "texproof_player.h"

#ifndef TEXPROOF_PLAYER_CALL /* the calling convention of GL */
#ifdef _WIN32
#define TEXPROOF_PLAYER_CALL __stdcall
#else
#define TEXPROOF_PLAYER_CALL
#endif
#endif

/* Integers of any width travel to a function as pointers do, one register or stack slot each. So a
 * few shapes cover all of GL. */
typedef uintptr_t word;

/* The x87 turns a signalling NaN into a quiet one as it copies it. On 32-bit x86 all arguments go
 * on the stack, where an integer of the same size does as well. */
#if defined __i386__ || defined _M_IX86
typedef uint32_t real;
typedef uint64_t wide;
#else
typedef float real;
typedef double wide;
#endif

union argument {
    word w;
    real f;
    wide d;
    uint32_t float_bits;
    uint64_t double_bits;
};

/* X(name, parameters, arguments). The name spells the shape, after an underscore. */
// clang-format off
#define W(n) a[n].w
#define F(n) a[n].f
#define D(n) a[n].d
#define W4 word, word, word, word
#define FOUR(T, n) T(n), T((n) + 1), T((n) + 2), T((n) + 3)
#define SHAPES(X) \
    X(_, (void), ()) \
    X(_w, (word), (W(0))) \
    X(_ww, (word, word), (W(0), W(1))) \
    X(_www, (word, word, word), (W(0), W(1), W(2))) \
    X(_wwww, (W4), (FOUR(W, 0))) \
    X(_wwwww, (W4, word), (FOUR(W, 0), W(4))) \
    X(_wwwwww, (W4, word, word), (FOUR(W, 0), W(4), W(5))) \
    X(_wwwwwww, (W4, word, word, word), (FOUR(W, 0), W(4), W(5), W(6))) \
    X(_wwwwwwww, (W4, W4), (FOUR(W, 0), FOUR(W, 4))) \
    X(_wwwwwwwww, (W4, W4, word), (FOUR(W, 0), FOUR(W, 4), W(8))) \
    X(_wwwwwwwwww, (W4, W4, word, word), (FOUR(W, 0), FOUR(W, 4), W(8), W(9))) \
    X(_wwwwwwwwwww, (W4, W4, word, word, word), (FOUR(W, 0), FOUR(W, 4), W(8), W(9), W(10))) \
    X(_f, (real), (F(0))) \
    X(_ff, (real, real), (F(0), F(1))) \
    X(_fff, (real, real, real), (F(0), F(1), F(2))) \
    X(_ffff, (real, real, real, real), (FOUR(F, 0))) \
    X(_fffff, (real, real, real, real, real), (FOUR(F, 0), F(4))) \
    X(_ffffff, (real, real, real, real, real, real), (FOUR(F, 0), F(4), F(5))) \
    X(_d, (wide), (D(0))) \
    X(_dd, (wide, wide), (D(0), D(1))) \
    X(_ddd, (wide, wide, wide), (D(0), D(1), D(2))) \
    X(_dddd, (wide, wide, wide, wide), (FOUR(D, 0))) \
    X(_dddddd, (wide, wide, wide, wide, wide, wide), (FOUR(D, 0), D(4), D(5))) \
    X(_wf, (word, real), (W(0), F(1))) \
    X(_wff, (word, real, real), (W(0), F(1), F(2))) \
    X(_wfff, (word, real, real, real), (W(0), F(1), F(2), F(3))) \
    X(_wffff, (word, real, real, real, real), (W(0), FOUR(F, 1))) \
    X(_wd, (word, wide), (W(0), D(1))) \
    X(_wdd, (word, wide, wide), (W(0), D(1), D(2))) \
    X(_wddd, (word, wide, wide, wide), (W(0), D(1), D(2), D(3))) \
    X(_wdddd, (word, wide, wide, wide, wide), (W(0), FOUR(D, 1))) \
    X(_wwf, (word, word, real), (W(0), W(1), F(2))) \
    X(_wwd, (word, word, wide), (W(0), W(1), D(2))) \
    X(_wwffffw, (word, word, real, real, real, real, word), (W(0), W(1), FOUR(F, 2), W(6)))

#define SHAPE_FUNCTION(name, parameters, arguments) \
    static word call##name(texproof_player_function function, const union argument *a) \
    { \
        (void)a; \
        return ((word (TEXPROOF_PLAYER_CALL *) parameters)function) arguments; \
    }
#define SHAPE_ROW(name, parameters, arguments) {&#name[1], call##name},
// clang-format on
SHAPES(SHAPE_FUNCTION) // NOLINT(bugprone-macro-parentheses)

static const struct shape {
    const char *letters;
    word (*call)(texproof_player_function function, const union argument *arguments);
} shapes[] = {SHAPES(SHAPE_ROW)};

struct slot {
    texproof_player_function function;
    const struct shape *shape;
};

enum {
    HEADER_SIZE = 4 * PLAYER_HEADER_WORDS,
    LONGEST_INSTRUCTION = 4 * (4 + 2 * PLAYER_MAX_ARGUMENTS),
    DEEPEST_REPEAT = 2,
    TEXELS = PLAYER_RESAMPLE_SIDE * PLAYER_RESAMPLE_SIDE,
};

struct player {
    const struct texproof_port *port;
    uint8_t *memory;
    uint32_t size;      /* that scripts may use; zeros follow, which end any string */
    struct slot *slots; /* after those */
    word result;
    bool result_is_from_gl; /* so that it may be a string */
    bool tracing;
    bool unheard; /* the stream to the host has ended */
    const char *failure;
};

/* Fletcher's sums, of whole words for speed. */
uint32_t player_checksum(const uint8_t *bytes, size_t size)
{
    uint32_t sum = 1, sum_of_sums = 0;
    size_t i = 0;
    for (; i + 4 <= size; i += 4)
        sum_of_sums += sum += player_word(bytes + i);
    for (; i < size; i++)
        sum_of_sums += sum += bytes[i];
    return sum + (sum_of_sums << 16 | sum_of_sums >> 16) * 0x9E3779B1U;
}

/* A run ends only before as many equal words as the next one's head takes, so the writing never
 * overtakes the reading. */
uint32_t player_pack_changes(void *area, void *earlier, uint32_t count)
{
    enum { HEAD_WORDS = PLAYER_RUN_HEAD / 4 };
    uint32_t *packed = area, *old = earlier;
    const uint32_t *now = packed + HEAD_WORDS;
    for (uint32_t at = 0, end = 0;; end = at) {
        while (count - at >= 4 && !((now[at] ^ old[at]) | (now[at + 1] ^ old[at + 1]) |
                                    (now[at + 2] ^ old[at + 2]) | (now[at + 3] ^ old[at + 3])))
            at += 4;
        while (at < count && now[at] == old[at])
            at++;
        if (at == count)
            return (uint32_t)((uint8_t *)packed - (uint8_t *)area);
        const uint32_t start = at;
        for (uint32_t ahead = at; ahead < count && ahead < at + HEAD_WORDS; ahead++)
            if (now[ahead] != old[ahead])
                at = ahead + 1;
        player_put_word((uint8_t *)packed++, start - end);
        player_put_word((uint8_t *)packed++, at - start);
        for (uint32_t i = start; i < at; i++)
            *packed++ = old[i] = now[i];
    }
}

void player_make_header(uint8_t header[4 * PLAYER_HEADER_WORDS], enum player_message kind,
                        uint32_t number, const void *payload, uint32_t length)
{
    player_put_word(header + 4 * PLAYER_KIND, kind);
    player_put_word(header + 4 * PLAYER_NUMBER, number);
    player_put_word(header + 4 * PLAYER_LENGTH, length);
    player_put_word(header + 4 * PLAYER_PAYLOAD_SUM, player_checksum(payload, length));
    player_put_word(header + 4 * PLAYER_HEADER_SUM, player_checksum(header, HEADER_SIZE - 4));
}

bool player_read_header(const uint8_t header[4 * PLAYER_HEADER_WORDS],
                        uint32_t words[PLAYER_HEADER_WORDS])
{
    for (int i = 0; i < PLAYER_HEADER_WORDS; i++)
        words[i] = player_word(header + 4 * i);
    return words[PLAYER_HEADER_SUM] == player_checksum(header, HEADER_SIZE - 4);
}

static void give_up(struct player *player, const char *reason)
{
    if (!player->failure)
        player->failure = reason;
}

static void send_message(struct player *player, enum player_message kind, uint32_t number,
                         const void *payload, uint32_t length)
{
    const struct texproof_port *port = player->port;
    uint8_t header[HEADER_SIZE];
    player_make_header(header, kind, number, payload, length);
    /* A script goes on all the same, so that it puts the state back for the next host. */
    if (player->unheard || !port->write(port->user, header, sizeof header) ||
        (length && !port->write(port->user, payload, length)))
        player->unheard = true;
    else if (kind != PLAYER_ANSWER && port->flush)
        port->flush(port->user);
}

static void send_text(struct player *player, enum player_message kind, const char *text)
{
    uint32_t length = 0;
    while (text && length < PLAYER_MAX_TEXT && text[length])
        length++;
    send_message(player, kind, text != NULL, text, length);
}

static bool holds(struct player *player, uint32_t address, uint32_t size)
{
    if (address > player->size || size > player->size - address)
        give_up(player, "the host named an address outside the player's memory");
    return !player->failure;
}

/* A script that names a wrong address ends with the instruction, which gets address 0 instead. */
static uint32_t *words_at(struct player *player, uint32_t address, uint32_t count)
{
    return (uint32_t *)(void *)(player->memory +
                                (holds(player, address, 4 * count) ? address & ~3U : 0));
}

static struct slot *slot_at(struct player *player, uint32_t index)
{
    if (index >= PLAYER_SLOTS)
        give_up(player, "the host named a slot that the player does not have");
    return &player->slots[player->failure ? 0 : index];
}

static bool same_text(const char *a, const char *b)
{
    while (*a && *a == *b)
        a++, b++;
    return *a == *b;
}

static texproof_player_function find_function(const struct texproof_port *port, const char *name)
{
    for (const struct texproof_entry *entry = port->functions; entry && entry->name; entry++)
        if (same_text(entry->name, name))
            return entry->function;
    return port->look_up ? port->look_up(port->user, name) : NULL;
}

static void look_up(struct player *player, struct slot *slot, uint32_t name, uint32_t letters)
{
    const char *memory = (const char *)player->memory;
    slot->function = NULL;
    slot->shape = NULL;
    if (!holds(player, name, 1) || !holds(player, letters, 1))
        return;
    for (size_t i = 0; i < sizeof shapes / sizeof *shapes && !slot->shape; i++)
        if (same_text(shapes[i].letters, memory + letters))
            slot->shape = &shapes[i];
    if (slot->shape)
        slot->function = find_function(player->port, memory + name);
    player->result = slot->function != NULL;
    player->result_is_from_gl = false;
}

static void make_context(struct player *player, uint32_t width, uint32_t height)
{
    const struct texproof_port *port = player->port;
    unsigned surface = 0;
    if (port->new_context)
        give_up(player, port->new_context(port->user, (int)width, (int)height, &surface));
    player->result = surface;
    player->result_is_from_gl = false;
}

static void read_image(struct player *player, uint32_t address, uint32_t width, uint32_t height)
{
    const struct texproof_port *port = player->port;
    if (!port->read_image || width > port->screen.width || height > port->screen.height)
        give_up(player, "the host asked for an image that the port cannot read");
    if (holds(player, address,
              width * height <= player->size / 4 ? 4 * width * height : UINT32_MAX))
        port->read_image(port->user, (int)width, (int)height, player->memory + address);
}

static void call(struct player *player, const struct slot *slot, uint32_t modes,
                 const uint8_t *operand)
{
    union argument arguments[PLAYER_MAX_ARGUMENTS];
    union argument *argument = arguments;
    player->result = 0;
    player->result_is_from_gl = true;
    if (!slot->function)
        return;
    for (const char *letter = slot->shape->letters; *letter; letter++, argument++, modes >>= 2) {
        const enum player_mode mode = modes & 3;
        uint32_t value = player_word(operand);
        operand += 4;
        if (mode == PLAYER_STORED)
            value = *words_at(player, value, 1);
        if (*letter == 'd') {
            argument->double_bits = value | (uint64_t)player_word(operand) << 32;
            operand += 4;
        } else if (*letter == 'f') {
            argument->float_bits = value;
        } else if (mode == PLAYER_POINTER && holds(player, value, 0)) {
            argument->w = (word)(player->memory + value);
        } else {
            argument->w = mode == PLAYER_SIGNED ? (word)(intptr_t)(int32_t)value : value;
        }
    }
    if (!player->failure)
        player->result = slot->shape->call(slot->function, arguments);
}

/* By whole words where it can: a frame has an image filled for each draw. */
static void fill(uint8_t *target, uint32_t size, uint8_t byte)
{
    for (; size >= 16 && (uintptr_t)target % 4 == 0; size -= 16, target += 16) {
        uint32_t *words = (uint32_t *)(void *)target;
        words[0] = words[1] = words[2] = words[3] = byte * 0x01010101U;
    }
    while (size--)
        *target++ = byte;
}

static void copy(uint8_t *target, uint32_t size, const uint8_t *source)
{
    while (size--)
        *target++ = *source++;
}

static void keep_pointer(struct player *player, uint32_t address)
{
    const word pointer = player->result_is_from_gl ? player->result : 0;
    if (holds(player, address, PLAYER_POINTER_SIZE))
        copy(player->memory + address, sizeof pointer, (const uint8_t *)&pointer);
    player->result = pointer != 0;
    player->result_is_from_gl = false;
}

static void use_mapping(struct player *player, bool writes, const uint8_t *operands)
{
    const uint32_t pointer = player_word(operands), offset = player_word(operands + 4),
                   size = player_word(operands + 8), address = player_word(operands + 12);
    uint8_t *mapping = NULL;
    if (holds(player, pointer, PLAYER_POINTER_SIZE) && holds(player, address, size))
        copy((uint8_t *)&mapping, sizeof mapping, player->memory + pointer);
    if (mapping && writes)
        copy(mapping + offset, size, player->memory + address);
    else if (mapping)
        copy(player->memory + address, size, mapping + offset);
}

static void send_memory(struct player *player, const uint8_t *bytes, uint32_t size, uint8_t filler)
{
    while (size && bytes[size - 1] == filler)
        size--;
    send_message(player, PLAYER_ANSWER, (uint32_t)player->result, bytes, size);
}

static void send_changes(struct player *player, uint32_t address, uint32_t count, uint32_t earlier)
{
    if (!holds(player, 0, count <= player->size / 4 ? 4 * count : UINT32_MAX))
        return;
    uint32_t *area = words_at(player, address, count + PLAYER_RUN_HEAD / 4);
    uint32_t *old = words_at(player, earlier, count);
    if (!player->failure && earlier < address + 4 * count + PLAYER_RUN_HEAD &&
        address < earlier + 4 * count + 4)
        give_up(player, "the host asked for the changes between memory that overlaps");
    if (!player->failure)
        send_message(player, PLAYER_ANSWER, 0, area, player_pack_changes(area, old, count));
}

static uint64_t read_clock(const struct player *player, uint32_t clock)
{
    const struct texproof_port *port = player->port;
    return port->read_clock && clock < TEXPROOF_CLOCK_COUNT ? port->read_clock(port->user, clock)
                                                            : 0;
}

static void store_clock(struct player *player, uint32_t address, uint32_t clock)
{
    const uint64_t reading = read_clock(player, clock);
    if (!holds(player, address, 8))
        return;
    player_put_word(player->memory + address, (uint32_t)reading);
    player_put_word(player->memory + address + 4, (uint32_t)(reading >> 32));
}

static uint32_t blend(uint32_t a, uint32_t b, uint32_t weight)
{
    const uint32_t mask = 0x00FF00FF;
    const uint32_t even = ((a & mask) * (256 - weight) + (b & mask) * weight) >> 8;
    const uint32_t odd = (a >> 8 & mask) * (256 - weight) + (b >> 8 & mask) * weight;
    return (even & mask) | (odd & ~mask);
}

/* Much like sampling a texture. The pixels do not wait for each other, so the loop fills the core
 * as a driver's does; a chain of dependent steps would not notice a busy sibling. `volatile` keeps
 * compilers from reshaping it. */
static void resample(struct player *player, uint32_t target_address, uint32_t source_address)
{
    volatile uint32_t *target = words_at(player, target_address, TEXELS);
    const volatile uint32_t *source = words_at(player, source_address, TEXELS);
    if (player->failure)
        return;
    for (uint32_t i = 0; i < TEXELS; i++) {
        const uint32_t position = i * 359, texel = position >> 8;
        target[i] = blend(source[texel % TEXELS], source[(texel + PLAYER_RESAMPLE_SIDE) % TEXELS],
                          position & 255);
    }
}

/* Runs the instructions from `at` to a STOP. */
static void run(struct player *player, uint32_t at, int depth) // NOLINT(misc-no-recursion)
{
    uint8_t *const memory = player->memory;
    while (holds(player, at, 4)) {
        const uint32_t head = player_word(memory + at);
        const uint32_t x = player_word(memory + at + 4), y = player_word(memory + at + 8),
                       z = player_word(memory + at + 12);
        uint32_t next = at + 4 + 4 * (head >> 8 & 0xFF);
        if (player->port->position)
            *player->port->position = at;
        switch (head & 0xFF) {
        case PLAYER_STOP:
            return;
        case PLAYER_JUMP:
            next = x;
            break;
        case PLAYER_JUMP_IF_EQUAL:
            next = *words_at(player, y, 1) == z ? x : next;
            break;
        case PLAYER_REPEAT:
            if (depth == DEEPEST_REPEAT)
                give_up(player, "the host's repeats are nested too deeply");
            for (uint32_t i = 0; i < x && !player->failure; i++)
                run(player, y, depth + 1);
            break;
        case PLAYER_CONTEXT:
            make_context(player, x, y);
            break;
        case PLAYER_LOOK_UP:
            look_up(player, slot_at(player, x), y, z);
            break;
        case PLAYER_CALL:
            if (player->tracing && !depth)
                send_message(player, PLAYER_AT, at, NULL, 0);
            call(player, slot_at(player, x), y, memory + at + 12);
            break;
        case PLAYER_KEEP:
            *words_at(player, x, 1) = (uint32_t)player->result;
            break;
        case PLAYER_FILL:
            if (holds(player, x, y))
                fill(memory + x, y, (uint8_t)z);
            break;
        case PLAYER_COPY:
            if (holds(player, x, y) && holds(player, z, y))
                copy(memory + x, y, memory + z);
            break;
        case PLAYER_SEND:
            if (holds(player, x, y))
                send_memory(player, memory + x, y, (uint8_t)z);
            break;
        case PLAYER_SEND_CHANGES:
            send_changes(player, x, y, z);
            break;
        case PLAYER_SEND_TEXT:
            if (!player->result_is_from_gl)
                give_up(player, "the host asked for a string that no call has given");
            else
                send_text(player, PLAYER_ANSWER, (const char *)player->result); // NOLINT(perf*)
            break;
        case PLAYER_CLOCK:
            store_clock(player, x, y);
            break;
        case PLAYER_WAIT:
            while (player->port->read_clock &&
                   read_clock(player, TEXPROOF_CLOCK_WALL) < (x | (uint64_t)y << 32))
                continue;
            break;
        case PLAYER_RESAMPLE:
            resample(player, x, y);
            break;
        case PLAYER_READ_IMAGE:
            read_image(player, x, y, z);
            break;
        case PLAYER_ADD:
            *words_at(player, x, 1) = *words_at(player, y, 1) + z;
            break;
        case PLAYER_KEEP_POINTER:
            keep_pointer(player, x);
            break;
        case PLAYER_WRITE_MAPPING:
        case PLAYER_READ_MAPPING:
            use_mapping(player, (head & 0xFF) == PLAYER_WRITE_MAPPING, memory + at + 4);
            break;
        default:
            give_up(player, "the host sent an instruction that the player does not know");
        }
        if (next <= at)
            give_up(player, "the host's script jumps backwards");
        at = next;
    }
}

static bool receive(struct player *player, void *bytes, uint32_t size)
{
    if (player->unheard)
        give_up(player, "the stream to the host has ended");
    if (!player->failure && size && !player->port->read(player->port->user, bytes, size))
        give_up(player, "the stream from the host ended before its goodbye");
    return !player->failure;
}

/* Takes the payload of a LOAD too, which is the only message from the host that has one. */
static bool receive_message(struct player *player, uint32_t words[PLAYER_HEADER_WORDS])
{
    uint8_t header[HEADER_SIZE];
    if (!receive(player, header, sizeof header))
        return false;
    bool intact = player_read_header(header, words);
    const uint32_t address = words[PLAYER_NUMBER], length = words[PLAYER_LENGTH];
    if (intact && words[PLAYER_KIND] != PLAYER_LOAD)
        intact = length == 0;
    else if (intact && holds(player, address, length) &&
             receive(player, player->memory + address, length))
        intact = player_checksum(player->memory + address, length) == words[PLAYER_PAYLOAD_SUM];
    if (!intact)
        give_up(player, "a message from the host was garbled");
    return !player->failure;
}

static void greet(struct player *player)
{
    static bool has_served;
    const struct texproof_port *port = player->port;
    uint32_t greeting[PLAYER_GREETING_WORDS] = {[PLAYER_BYTE_ORDER] = 1};
    player_put_word((uint8_t *)&greeting[PLAYER_MEMORY_SIZE], player->size);
    player_put_word((uint8_t *)&greeting[PLAYER_ABILITIES],
                    (port->new_context ? PLAYER_MAKES_CONTEXTS : 0) |
                        (port->read_clock ? PLAYER_HAS_CLOCK : 0) |
                        (port->read_image ? PLAYER_READS_IMAGES : 0) |
                        (has_served ? 0 : PLAYER_CONTEXT_IS_UNUSED));
    player_put_word((uint8_t *)&greeting[PLAYER_SCREEN_SIZE],
                    port->screen.width | (uint32_t)port->screen.height << 16);
    copy((uint8_t *)&greeting[PLAYER_SCREEN_BITS], sizeof port->screen.bits, port->screen.bits);
    for (int i = 0; port->window_system && port->window_system[i] && i < PLAYER_NAME_SIZE; i++)
        ((char *)&greeting[PLAYER_WINDOW_SYSTEM])[i] = port->window_system[i];
    has_served = true;
    port->write(port->user, PLAYER_MAGIC, PLAYER_MAGIC_SIZE);
    send_message(player, PLAYER_HELLO, PLAYER_VERSION, greeting, sizeof greeting);

    char magic[PLAYER_MAGIC_SIZE + 1] = "";
    uint32_t words[PLAYER_HEADER_WORDS];
    if (receive(player, magic, PLAYER_MAGIC_SIZE) && !same_text(magic, PLAYER_MAGIC))
        give_up(player, "the other side is no texproof host, or the stream is not binary");
    if (receive_message(player, words) &&
        (words[PLAYER_KIND] != PLAYER_HELLO || words[PLAYER_NUMBER] != PLAYER_VERSION))
        give_up(player, "the host speaks another version of the protocol");
}

const char *texproof_player_serve(const struct texproof_port *port)
{
    const uint32_t own_size = LONGEST_INSTRUCTION + PLAYER_SLOTS * sizeof(struct slot);
    if (port->memory_size < 2 * own_size)
        return "the port gives the player too little memory";
    if ((!port->new_context || port->read_image) && (!port->screen.width || !port->screen.height))
        return "the port does not say how large its screen is";
    struct player player = {
        .port = port, .memory = port->memory, .size = (port->memory_size - own_size) & ~15U};
    player.slots = (struct slot *)(void *)(player.memory + player.size + LONGEST_INSTRUCTION);
    fill(player.memory + player.size, own_size, 0);

    greet(&player);
    uint32_t words[PLAYER_HEADER_WORDS];
    while (receive_message(&player, words) && words[PLAYER_KIND] != PLAYER_GOODBYE) {
        player.tracing = words[PLAYER_KIND] == PLAYER_TRACE;
        if (words[PLAYER_KIND] == PLAYER_LOAD)
            continue;
        if (words[PLAYER_KIND] != PLAYER_RUN && !player.tracing)
            give_up(&player, "the host sent a message that the player does not know");
        run(&player, words[PLAYER_NUMBER], 0);
        if (port->position)
            *port->position = 1;
        if (!player.failure)
            send_message(&player, PLAYER_DONE, words[PLAYER_NUMBER], NULL, 0);
    }
    if (player.failure)
        send_text(&player, PLAYER_FAILURE, player.failure);
    return player.failure;
}
