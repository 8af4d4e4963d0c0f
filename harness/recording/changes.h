/* A frame has too many draws to send or keep a picture of each. So the observation of a CheckDraw()
 * holds what has changed since the one before, as player_pack_changes() gives it. Before the first,
 * every byte is REF_UNWRITTEN. */
#ifndef HARNESS_RECORDING_CHANGES_H
#define HARNESS_RECORDING_CHANGES_H

#include "harness/recording/recording.h"

/* Of all the changes in one recording. From the draw that passes it on, they are dropped. */
enum { MOST_CHANGE_BYTES = 512 << 20 };
/* The `result` of such an observation; otherwise 0. */
enum { CHANGES_DROPPED = 1 };

/* The picture at the last CheckDraw() of a list. It starts zeroed, and the caller frees `rgba`. */
struct draw_picture {
    uint8_t *rgba;
};

/* Takes the picture on to the next CheckDraw(), and gives it. NULL if the changes were dropped, or
 * do not fit the list's size. */
const uint8_t *follow_changes(struct draw_picture *picture, const struct call_list *list,
                              const struct observation *changes);
/* The reverse: fills an empty observation with what leads from the picture to `rgba`. */
void record_changes(struct draw_picture *picture, const struct call_list *list, const uint8_t *rgba,
                    struct observation *changes);

/* The whole image at a check of any kind, or NULL as above. The caller frees it. */
uint8_t *recording_image(const struct recording *recording, const struct call_list *list,
                         size_t call_index);

#endif
