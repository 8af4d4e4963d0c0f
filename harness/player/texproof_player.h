/* The texproof player: the part that runs beside the driver under test. It makes the calls that a
 * host sends it over a byte stream, and sends back what they gave. It knows no case, format or rule
 * of GL, and is freestanding C99: no allocation, threads or floating-point arithmetic.
 *
 * A port fills in a struct texproof_port and calls texproof_player_serve(). */
#ifndef TEXPROOF_PLAYER_H
#define TEXPROOF_PLAYER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Any GL function. It is cast to its real shape before it is called. */
typedef void (*texproof_player_function)(void);

/* What a new context is like. */
enum texproof_surface {
    TEXPROOF_SURFACE_ABSENT = 1,    /* it has no framebuffer, so the host makes an object */
    TEXPROOF_SURFACE_HAS_FRONT = 2, /* if GL reports two buffers, both can be read back */
};

enum texproof_clock {
    TEXPROOF_CLOCK_WALL, /* nanoseconds that never run backwards */
    TEXPROOF_CLOCK_CPU,  /* nanoseconds of all threads */
    TEXPROOF_CLOCK_CYCLES,
    TEXPROOF_CLOCK_INSTRUCTIONS,
    TEXPROOF_CLOCK_COUNT
};

struct texproof_entry {
    const char *name; /* such as "glTexImage2D" */
    texproof_player_function function;
};

struct texproof_screen {
    uint16_t width, height;
    uint8_t bits[4]; /* of red, green, blue and alpha; all 0 to have GL asked */
};

/* Every function gets `user`. The port owns all that this points to. */
struct texproof_port {
    void *user;
    /* For one case's calls, data and images. Aligned to 16 bytes. */
    void *memory;
    uint32_t memory_size;

    /* These move exactly `size` bytes. False if the stream has ended. */
    bool (*read)(void *user, void *bytes, size_t size);
    bool (*write)(void *user, const void *bytes, size_t size);

    /* One of these two gives GL's functions, and any may be absent. The table ends with a NULL
     * name. The function gives NULL for a name that it lacks, and is asked anew for each context.
     */
    const struct texproof_entry *functions;
    texproof_player_function (*look_up)(void *user, const char *name);

    /* Without new_context(), one context is current for the player's whole life, with this screen.
     */
    struct texproof_screen screen;

    /* The rest may be NULL. */

    void (*flush)(void *user); /* sends what write() has held back */
    /* Replaces the current context by one in GL's initial state, with a framebuffer of at least
     * this size, and adds any of enum texproof_surface to `*surface`. Gives NULL, or else why it
     * cannot. */
    const char *(*new_context)(void *user, int width, int height, unsigned *surface);
    /* In place of glReadPixels: waits for GL to finish, and copies the lower left corner of what it
     * has drawn, as RGBA bytes with the bottom row first. Without alpha bits, alpha is 255. */
    void (*read_image)(void *user, int width, int height, uint8_t *rgba);
    uint64_t (*read_clock)(void *user, enum texproof_clock clock); /* 0 for one that it lacks */
    /* For whoever can look after a crash: the address of the instruction that is running, or 1. */
    volatile uint32_t *position;
    /* "egl", "gles1", "glx", "osmesa" or "wgl": `reduce` then gives its repro.c a main() for it. */
    const char *window_system;
};

/* Serves one host. Gives NULL if that said goodbye, and otherwise what went wrong. */
const char *texproof_player_serve(const struct texproof_port *port);

/* ---- The stream. A port needs none of what follows. ----
 *
 * Each side opens with PLAYER_MAGIC and a HELLO. A message is a header of little-endian words and
 * `length` bytes. The host loads a script into the player's memory and has it run; it need not wait
 * for one script's answers before it sends the next. */

#define PLAYER_MAGIC "\211texproof\r\n\032" /* it does not survive a stream that is not binary */

enum { PLAYER_VERSION = 2, PLAYER_MAGIC_SIZE = sizeof PLAYER_MAGIC - 1 };

enum player_header {
    PLAYER_KIND,
    PLAYER_NUMBER,
    PLAYER_LENGTH,
    PLAYER_PAYLOAD_SUM,
    PLAYER_HEADER_SUM, /* of the words before it */
    PLAYER_HEADER_WORDS
};

enum player_message {
    PLAYER_HELLO = 1, /* number: the version. The player adds enum player_greeting */
    /* From the host. */
    PLAYER_LOAD,  /* number: the address that the payload goes to */
    PLAYER_RUN,   /* number: the address of the first instruction */
    PLAYER_TRACE, /* the same, with an AT before each call */
    PLAYER_GOODBYE,
    /* From the player. */
    PLAYER_ANSWER,  /* number: the last result */
    PLAYER_AT,      /* number: the address of the instruction */
    PLAYER_DONE,    /* number: as in the RUN that it ends */
    PLAYER_FAILURE, /* payload: why it serves no more */
};

enum { PLAYER_NAME_SIZE = 16 };

enum player_greeting {
    PLAYER_BYTE_ORDER, /* 1, in the player's own order */
    PLAYER_MEMORY_SIZE,
    PLAYER_ABILITIES,
    PLAYER_SCREEN_SIZE,   /* the width plus 65,536 times the height */
    PLAYER_SCREEN_BITS,   /* a byte each */
    PLAYER_WINDOW_SYSTEM, /* text, filled up with zeros */
    PLAYER_GREETING_WORDS = PLAYER_WINDOW_SYSTEM + PLAYER_NAME_SIZE / 4
};

enum player_ability {
    PLAYER_MAKES_CONTEXTS = 1,
    PLAYER_HAS_CLOCK = 2,
    PLAYER_READS_IMAGES = 4,
    PLAYER_CONTEXT_IS_UNUSED = 8, /* no host has been served before */
};

/* An instruction is little-endian words: one of these plus 256 times the number of operands, then
 * the operands. An address counts bytes from the start of the memory. What GL reads or writes there
 * is in the player's own order. */
enum player_instruction {
    PLAYER_STOP = 1,
    PLAYER_JUMP,          /* target, which lies ahead */
    PLAYER_JUMP_IF_EQUAL, /* target, address of a word, value */
    PLAYER_REPEAT,        /* count, address of instructions that end with STOP */
    PLAYER_CONTEXT,       /* width, height. Result: of enum texproof_surface */
    /* slot, address of the name, address of the shape: for each argument, `w` (an integer or a
     * pointer), `f` or `d`. Result: whether the function is there */
    PLAYER_LOOK_UP,
    /* slot, two bits of enum player_mode for each argument, the arguments (a double takes two
     * words). Result: the function's, or 0 if the slot is empty */
    PLAYER_CALL,
    PLAYER_KEEP,       /* address that the last result goes to, as a word */
    PLAYER_FILL,       /* address, size, byte */
    PLAYER_COPY,       /* address, size, address of the source */
    PLAYER_SEND,       /* address, size, byte. An ANSWER, without any run of that byte at its end */
    PLAYER_SEND_TEXT,  /* an ANSWER with the string that the last result points to */
    PLAYER_CLOCK,      /* address of 8 bytes that get the reading, little-endian; which clock */
    PLAYER_WAIT,       /* low and high word of a time on the wall clock */
    PLAYER_RESAMPLE,   /* address of the target, address of the source: a fixed piece of work */
    PLAYER_READ_IMAGE, /* address, width, height */
    PLAYER_ADD, /* address of a word, address of the word that it is set to, a number to add */
    /* A mapping is memory of GL's. The pointer to it takes PLAYER_POINTER_SIZE bytes. */
    PLAYER_KEEP_POINTER, /* address that the last result goes to. Result: whether it is not NULL */
    /* address of the pointer, offset, size, address of the bytes. A NULL pointer moves nothing. */
    PLAYER_WRITE_MAPPING,
    PLAYER_READ_MAPPING,
    /* address, count, address of an earlier copy: an ANSWER with what player_pack_changes() makes
     * of them. Both addresses are multiples of 4. */
    PLAYER_SEND_CHANGES,
};

enum player_mode {
    PLAYER_UNSIGNED, /* also the bits of a float */
    PLAYER_SIGNED,
    PLAYER_POINTER, /* to this address */
    PLAYER_STORED,  /* the word at this address */
};

enum {
    PLAYER_SLOTS = 768,
    PLAYER_MAX_ARGUMENTS = 11,
    PLAYER_POINTER_SIZE = 8,
    PLAYER_RUN_HEAD = 8, /* bytes before each run of changes */
    PLAYER_MAX_TEXT = 1 << 16,
    PLAYER_RESAMPLE_SIDE = 128, /* of two square images of words */
};

static inline uint32_t player_word(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static inline void player_put_word(uint8_t *bytes, uint32_t word)
{
    bytes[0] = (uint8_t)word;
    bytes[1] = (uint8_t)(word >> 8);
    bytes[2] = (uint8_t)(word >> 16);
    bytes[3] = (uint8_t)(word >> 24);
}

uint32_t player_checksum(const uint8_t *bytes, size_t size);
/* `area` has PLAYER_RUN_HEAD spare bytes and then `count` words. It is overwritten with the runs of
 * words that differ from `earlier`, which is brought up to date. A run is the number of words that
 * it passes over, the number that it has, both little-endian, and those words as they lay in
 * memory. Gives the size of all runs, in bytes. */
uint32_t player_pack_changes(void *area, void *earlier, uint32_t count);
void player_make_header(uint8_t header[4 * PLAYER_HEADER_WORDS], enum player_message kind,
                        uint32_t number, const void *payload, uint32_t length);
/* False if the header is garbled. */
bool player_read_header(const uint8_t header[4 * PLAYER_HEADER_WORDS],
                        uint32_t words[PLAYER_HEADER_WORDS]);

#ifdef __cplusplus
}
#endif

#endif
