/* Neither end of the stream takes a damaged one for sound, or comes to harm by it. */
#include "harness/stream/tests/damage.h"

#include <criterion/criterion.h>
#include <string.h>

#include "cases/support/random.h"
#include "harness/player/texproof_player.h"

enum { AS_IT_COMES, MENDED, HEADER_SIZE = 4 * PLAYER_HEADER_WORDS };

typedef bool decoder(const uint8_t *damage, size_t size, struct error *reason);

static bool takes(decoder *decode, uint8_t checksums, size_t place, uint8_t bits,
                  struct error *reason)
{
    return decode((uint8_t[]){checksums, (uint8_t)place, (uint8_t)(place >> 8), bits}, 4, reason);
}

static void expect_all_damage_seen(decoder *decode, size_t size)
{
    struct error reason;
    cr_assert(decode((uint8_t[]){MENDED}, 1, &reason), "%s", reason.message);
    for (size_t place = 0; place < size; place++) {
        cr_assert_not(takes(decode, AS_IT_COMES, place, 0, &reason), "cut at %zu", place);
        cr_assert_not(takes(decode, AS_IT_COMES, place, (uint8_t)(1 << place % 8), &reason),
                      "flipped at %zu", place);
        cr_assert(place < PLAYER_MAGIC_SIZE || strstr(reason.message, "garbled"), "at %zu: %s",
                  place, reason.message);
    }
}

Test(decoders, each_flipped_bit_and_each_cut_is_seen)
{
    expect_all_damage_seen(damage_for_host, stream_size_for_host());
    expect_all_damage_seen(damage_for_player, stream_size_for_player());
}

static void expect_refusal(decoder *decode, size_t place, const char *part)
{
    struct error reason;
    cr_expect_not(takes(decode, MENDED, place, 0x40, &reason));
    cr_expect(strstr(reason.message, part), "no \"%s\" in \"%s\"", part, reason.message);
}

Test(decoders, another_version_and_an_oversized_message_are_named)
{
    enum { VERSION = 4 * PLAYER_NUMBER, LENGTHS_TOP = 4 * PLAYER_LENGTH + 3 };
    expect_refusal(damage_for_host, PLAYER_MAGIC_SIZE + VERSION, "speaks version");
    expect_refusal(damage_for_player, PLAYER_MAGIC_SIZE + VERSION, "another version");
    expect_refusal(damage_for_host, PLAYER_MAGIC_SIZE + LENGTHS_TOP, "too long");
    expect_refusal(damage_for_player, PLAYER_MAGIC_SIZE + HEADER_SIZE + LENGTHS_TOP,
                   "outside the player's memory");
}

Test(decoders, nonsense_with_good_checksums_does_no_harm)
{
    enum { TRIALS = 4000, MOST_EDITS = 4 };
    struct random random = {14};
    size_t refusals = 0;
    for (size_t trial = 0; trial < TRIALS; trial++) {
        uint8_t damage[1 + 3 * MOST_EDITS] = {MENDED};
        for (size_t i = 1; i < sizeof damage; i++)
            damage[i] = (uint8_t)(random_next(&random) >> 32) & (i % 3 || trial % 3 ? 0xFF : 0x0F);
        struct error reason;
        decoder *decode = trial % 2 ? damage_for_host : damage_for_player;
        refusals += !decode(damage, 1 + 3 * (1 + trial / 2 % MOST_EDITS), &reason);
    }
    cr_expect(refusals > TRIALS / 2 && refusals < TRIALS, "%zu refusals", refusals);
}
