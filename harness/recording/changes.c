#include "harness/recording/changes.h"

#include <stdlib.h>
#include <string.h>

#include "harness/player/texproof_player.h"

static uint8_t *open_picture(struct draw_picture *picture, const struct call_list *list)
{
    if (!picture->rgba)
        picture->rgba = memset(allocate(image_size(list), 1), REF_UNWRITTEN, image_size(list));
    return picture->rgba;
}

const uint8_t *follow_changes(struct draw_picture *picture, const struct call_list *list,
                              const struct observation *changes)
{
    uint8_t *rgba = open_picture(picture, list);
    size_t read = 0;
    for (uint64_t at = 0; changes->size - read >= PLAYER_RUN_HEAD;) {
        at += 4 * (uint64_t)player_word(changes->bytes + read);
        const uint64_t size = 4 * (uint64_t)player_word(changes->bytes + read + 4);
        read += PLAYER_RUN_HEAD;
        if (size > changes->size - read || at + size > image_size(list))
            return NULL;
        memcpy(rgba + at, changes->bytes + read, size);
        at += size;
        read += size;
    }
    return read == changes->size && changes->result != CHANGES_DROPPED ? rgba : NULL;
}

void record_changes(struct draw_picture *picture, const struct call_list *list, const uint8_t *rgba,
                    struct observation *changes)
{
    uint8_t *packed = reallocate(NULL, PLAYER_RUN_HEAD + image_size(list), 1);
    memcpy(packed + PLAYER_RUN_HEAD, rgba, image_size(list));
    changes->size =
        player_pack_changes(packed, open_picture(picture, list), (uint32_t)(image_size(list) / 4));
    changes->bytes = reallocate(packed, changes->size + 1, 1);
}

uint8_t *recording_image(const struct recording *recording, const struct call_list *list,
                         size_t call_index)
{
    const bool is_draw = list->calls[call_index].op == REF_OP_CheckDraw;
    struct draw_picture picture = {0};
    const struct observation *next = recording->observations;
    for (size_t i = 0; i <= call_index; next += call_is_observed(&list->calls[i++])) {
        if (!is_draw && i == call_index)
            memcpy(open_picture(&picture, list), next->bytes, next->size);
        if (is_draw && list->calls[i].op == REF_OP_CheckDraw &&
            !follow_changes(&picture, list, next)) {
            free(picture.rgba);
            return NULL;
        }
    }
    return picture.rgba;
}
