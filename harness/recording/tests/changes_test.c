/* The changes of a draw lead to the player's picture, and none that come back can do harm. */
#include <criterion/criterion.h>
#include <string.h>

#include "harness/player/texproof_player.h"
#include "harness/recording/changes.h"

enum { MOST_PIXELS = 15 * 3 };

Test(changes, any_picture_follows_from_the_one_before)
{
    struct call_list *list = call_list_create("changes");
    for (int round = 0; round < 300; round++) {
        list->width = 1 + random_below(&list->random, 15);
        list->height = 1 + random_below(&list->random, 3);
        struct draw_picture sent = {0};
        struct draw_picture heard = {0};
        uint8_t rgba[4 * MOST_PIXELS];
        memset(rgba, REF_UNWRITTEN, sizeof rgba);
        for (int draw = 0; draw < 8; draw++) {
            const int rarity = 1 + random_below(&list->random, 30);
            size_t changed = 0;
            for (size_t i = 0; i < image_size(list); i++)
                if (one_in(&list->random, rarity)) {
                    rgba[i]++;
                    changed++;
                }
            struct observation changes = {0};
            record_changes(&sent, list, rgba, &changes);
            cr_assert_leq(changes.size, PLAYER_RUN_HEAD + image_size(list));
            cr_assert_leq(changes.size, changed * (PLAYER_RUN_HEAD + 4));
            const uint8_t *picture = follow_changes(&heard, list, &changes);
            cr_assert(picture && memcmp(picture, rgba, image_size(list)) == 0, "round %d", round);
            free(changes.bytes);
        }
        free(sent.rgba);
        free(heard.rgba);
    }
    call_list_destroy(list);
}

Test(changes, runs_that_do_not_fit_are_refused)
{
    static const struct {
        uint32_t passed, count;
        size_t size;
        bool fits;
    } rows[] = {
        {3, 1, 12, true},         {4, 1, 12, false},       {0, 2, 12, false},
        {3, 1, 13, false},        {0, 0, 4, false},        {UINT32_MAX, 1, 12, false},
        {1U << 30, 1, 12, false}, {0, 1U << 30, 8, false},
    };
    struct call_list *list = call_list_create("changes");
    list->width = list->height = 2;
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        uint8_t bytes[16] = {0};
        player_put_word(bytes, rows[i].passed);
        player_put_word(bytes + 4, rows[i].count);
        struct draw_picture picture = {0};
        const struct observation changes = {.bytes = bytes, .size = rows[i].size};
        cr_expect_eq(follow_changes(&picture, list, &changes) != NULL, rows[i].fits, "row %zu", i);
        free(picture.rgba);
    }
    call_list_destroy(list);
}
