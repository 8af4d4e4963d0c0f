#include "harness/verdict/image.h"

#include <string.h>

typedef uint8_t bytes __attribute__((vector_size(16)));
enum { GROUP = sizeof(bytes) / 4 };

/* Step one, on GROUP pixels at once: whether each is within rounding of the exact image. */
static bool is_group_close(const uint8_t *observed, const uint8_t *exact, const uint8_t *tolerances)
{
    bytes a;
    bytes b;
    bytes allowed;
    uint32_t spread[GROUP];
    for (int i = 0; i < GROUP; i++)
        spread[i] = tolerances[i] * 0x01010101U;
    memcpy(&a, observed, sizeof a);
    memcpy(&b, exact, sizeof b);
    memcpy(&allowed, spread, sizeof allowed);
    const bytes above = (bytes)(a > b);
    const bytes too_far = (bytes)((((a - b) & above) | ((b - a) & ~above)) > allowed);
    uint64_t halves[2];
    memcpy(halves, &too_far, sizeof halves);
    return (halves[0] | halves[1]) == 0;
}

static void widen(int *start, int *length, int at)
{
    const int end = *start + *length > at ? *start + *length : at + 1;
    *start = *start < at ? *start : at;
    *length = end - *start;
}

static void add_pixel(struct wrong_draw *wrong, int x, int y)
{
    if (wrong->illegal_pixels++ == 0)
        *wrong = (struct wrong_draw){.illegal_pixels = 1, .box = {x, y, 1, 1}, .pixel = {x, y}};
    widen(&wrong->box.x, &wrong->box.width, x);
    widen(&wrong->box.y, &wrong->box.height, y);
}

struct wrong_draw find_illegal_pixels(struct ref_context *context, const struct call_list *list,
                                      const uint8_t *observed, bool first_only)
{
    const int width = list->width;
    const uint8_t *exact = ref_pixels(context);
    const uint8_t *tolerances = ref_tolerances(context);
    struct wrong_draw wrong = {0};
    for (int y = 0, row = 0; y < list->height; y++, row += width) {
        /* One draw of a frame leaves most rows alone. */
        if (memcmp(observed + 4 * row, exact + 4 * row, 4 * (size_t)width) == 0)
            continue;
        for (int x = 0; x < width; x++) {
            const int i = row + x;
            if (x % GROUP == 0 && x + GROUP <= width &&
                is_group_close(observed + 4 * i, exact + 4 * i, tolerances + i)) {
                x += GROUP - 1;
            } else if (!ref_is_legal(context, x, y, observed + 4 * i)) {
                add_pixel(&wrong, x, y);
                ref_distrust_pixel(context, x, y);
                if (first_only)
                    return wrong;
            }
        }
    }
    return wrong;
}
