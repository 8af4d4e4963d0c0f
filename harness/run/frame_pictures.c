#include "harness/run/frame_pictures.h"

#include <stdlib.h>
#include <string.h>

#include "harness/recording/pass.h"
#include "harness/rewrite/rewrite.h"

/* How many pixels from the draw each band of the outline ends. The gap also closes small holes. */
enum { GAP_END = 2, LINE_END = 4, SHADOW_END = 5 };

static const uint8_t line_color[4] = {255, 0, 255, 255}, shadow_color[4] = {255, 255, 255, 255};

/* Lowers each distance to one more than a neighbour's, from the first pixel on or from the last. */
static void spread_distances(uint8_t *distances, int width, int height, int direction)
{
    static const int earlier[4][2] = {{-1, 0}, {-1, -1}, {0, -1}, {1, -1}};
    for (int n = 0; n < width * height; n++) {
        const int i = direction > 0 ? n : width * height - 1 - n;
        for (size_t k = 0; k < COUNT_OF(earlier); k++) {
            const int x = i % width + direction * earlier[k][0];
            const int y = i / width + direction * earlier[k][1];
            if (x >= 0 && x < width && y >= 0 && y < height &&
                distances[y * width + x] + 1 < distances[i])
                distances[i] = distances[y * width + x] + 1;
        }
    }
}

static void outline_draw(uint8_t *picture, const struct evidence *evidence, const uint8_t *before)
{
    const int width = evidence->width, height = evidence->height;
    uint8_t *distances = allocate((size_t)width, (size_t)height);
    for (int i = 0; i < width * height; i++) {
        const bool is_drawn = memcmp(evidence->observed + 4 * i, before + 4 * i, 3) != 0 ||
                              memcmp(evidence->exact + 4 * i, before + 4 * i, 3) != 0 ||
                              evidence->observed[4 * i + 3] < evidence->low[4 * i + 3] ||
                              evidence->observed[4 * i + 3] > evidence->high[4 * i + 3];
        distances[i] = is_drawn ? 0 : UINT8_MAX;
    }
    spread_distances(distances, width, height, 1);
    spread_distances(distances, width, height, -1);
    for (int i = 0; i < width * height; i++) {
        const int x = i % width, y = i / width, thickness = LINE_END - GAP_END;
        const bool is_at_rim =
            x < thickness || y < thickness || x >= width - thickness || y >= height - thickness;
        if (distances[i] <= LINE_END && (distances[i] > GAP_END || is_at_rim))
            memcpy(picture + 4 * i, line_color, 4);
        else if (distances[i] == SHADOW_END)
            memcpy(picture + 4 * i, shadow_color, 4);
    }
    free(distances);
}

uint8_t *picture_of_frame(const struct call_list *list, const struct recording *recording,
                          const struct evidence *evidence, size_t index)
{
    uint8_t *picture = recording_image(recording, list, draw_check_before(list, list->count));
    for (size_t i = 3; picture && i < image_size(list); i += 4)
        picture[i] = UINT8_MAX;
    if (!picture || !evidence)
        return picture;
    const size_t previous = draw_check_before(list, index);
    uint8_t *before = previous == SIZE_MAX ? allocate(image_size(list), 1)
                                           : recording_image(recording, list, previous);
    if (before)
        outline_draw(picture, evidence, before);
    free(before);
    return picture;
}

struct texture_search {
    size_t first, end; /* the draw's calls */
    struct sampled_texture {
        GLenum target;
        GLuint name;
    } found[MOST_THUMBNAILS];
    struct texture_sheet sheet;
};

static void add_caption(char **captions, const struct ref_texture *texture)
{
    const struct ref_image image = texture_base_image(texture);
    append_format(captions, "\n", "texture %u on unit %d: %s", texture->name, texture->unit,
                  ref_enum_name(texture->target));
    for (int axis = 0; image.internal_format && axis < ref_target_of(texture->target)->dimensions;
         axis++)
        append_format(captions, axis ? "x" : ", ", "%d", image.size[axis]);
    if (image.internal_format > 4)
        append_format(captions, ", ", "%s", ref_enum_name(image.internal_format));
    else if (image.internal_format)
        append_format(captions, ", ", "%u component%s", image.internal_format,
                      plural(image.internal_format));
    append_format(captions, ", ", "min %s, mag %s%s",
                  ref_enum_name(texture_enum(texture, GL_TEXTURE_MIN_FILTER)),
                  ref_enum_name(texture_enum(texture, GL_TEXTURE_MAG_FILTER)),
                  texture->complete ? "" : ", incomplete");
}

static bool note_textures(void *user, const struct step *step)
{
    struct texture_search *search = user;
    struct texture_sheet *sheet = &search->sheet;
    for (struct ref_texture texture = {0};
         step->index >= search->first && next_drawn_texture(step, &texture);) {
        const struct sampled_texture sampled = {texture.target, texture.name};
        int place = 0;
        while (place < sheet->count && memcmp(&search->found[place], &sampled, sizeof sampled) != 0)
            place++;
        if (place < sheet->count || place == MOST_THUMBNAILS)
            continue;
        search->found[sheet->count++] = sampled;
        add_caption(&sheet->captions, &texture);
    }
    return step->index < search->end;
}

/* GetTexImage gives luminance and intensity as red alone (table 6.1). NULL if there is no image. */
static uint8_t *read_base_image(struct ref_context *context, struct sampled_texture sampled,
                                int size[3])
{
    ref_glBindTexture(context, sampled.target, sampled.name);
    const struct ref_texture texture =
        ref_bound_texture(context, ref_status(context).active_unit, sampled.target);
    const struct ref_image image = texture_base_image(&texture);
    const struct ref_internal_format *format = ref_internal_format(image.internal_format);
    const size_t count = (size_t)image.size[0] * (size_t)image.size[1] * (size_t)image.size[2];
    if (!format || !count)
        return NULL;
    memcpy(size, image.size, sizeof image.size);
    const bool is_depth = format->base == GL_DEPTH_COMPONENT;
    const bool is_grey = is_depth || format->base == GL_LUMINANCE ||
                         format->base == GL_LUMINANCE_ALPHA || format->base == GL_INTENSITY;
    uint8_t *texels = allocate(count, 4);
    ref_glGetTexImage(context, ref_target_of(sampled.target)->first_face,
                      (GLint)texture_number(&texture, GL_TEXTURE_BASE_LEVEL),
                      is_depth ? GL_DEPTH_COMPONENT : GL_RGBA,
                      is_depth ? GL_UNSIGNED_INT : GL_UNSIGNED_BYTE, texels);
    for (uint8_t *texel = texels; is_grey && texel < texels + 4 * count; texel += 4) {
        const uint8_t grey = texel[is_depth ? 3 : 0]; /* the highest byte of a depth */
        memset(texel, grey, 3);
        texel[3] = is_depth ? UINT8_MAX : format->base == GL_INTENSITY ? grey : texel[3];
    }
    return texels;
}

/* The mean of the texels from `low` up to `high`, and of one at least. */
static void average(uint8_t *to, const uint8_t *texels, int width, const int low[2],
                    const int high[2])
{
    size_t sums[4] = {0}, count = 0;
    for (int y = low[1]; y == low[1] || y < high[1]; y++)
        for (int x = low[0]; x == low[0] || x < high[0]; x++, count++)
            for (int c = 0; c < 4; c++)
                sums[c] += texels[4 * (y * width + x) + c];
    for (int c = 0; c < 4; c++)
        to[c] = (uint8_t)(sums[c] / count);
}

/* In its own proportions, but no thinner than can be seen. */
static void paint_thumbnail(const struct texture_sheet *sheet, int place, const uint8_t *texels,
                            const int size[2])
{
    enum { THINNEST = 16 };
    const int longer = size[0] > size[1] ? size[0] : size[1];
    int shown[2];
    for (int axis = 0; axis < 2; axis++) {
        shown[axis] = size[axis] * THUMBNAIL_SIZE / longer;
        shown[axis] = shown[axis] < THINNEST ? THINNEST : shown[axis];
    }
    const int left = place * THUMBNAIL_SIZE + (THUMBNAIL_SIZE - shown[0]) / 2;
    const int bottom = (THUMBNAIL_SIZE - shown[1]) / 2;
    for (int y = 0; y < shown[1]; y++)
        for (int x = 0; x < shown[0]; x++)
            average(sheet->rgba + 4 * ((bottom + y) * sheet->count * THUMBNAIL_SIZE + left + x),
                    texels, size[0], (const int[2]){x * size[0] / shown[0], y * size[1] / shown[1]},
                    (const int[2]){(x + 1) * size[0] / shown[0], (y + 1) * size[1] / shown[1]});
}

static void reset_packing(struct ref_context *context)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    struct ref_setting setting;
    for (const struct ref_state *row = rows; row < rows + count; row++)
        if (ref_state_is_for_packing(row))
            ref_execute(context, ref_make_setting(context, row, 0, 0, row->initial, &setting));
}

struct texture_sheet textures_of_draw(const struct ref_limits *limits, const struct call_list *list,
                                      size_t index)
{
    struct texture_search search = {draw_check_before(list, index) + 1, index};
    track_list(list, NULL, note_textures, &search);
    struct texture_sheet *sheet = &search.sheet;
    if (!sheet->count)
        return *sheet;
    /* Not the driver's other limits, since ES has no GetTexImage. */
    struct ref_config config = ref_default_config(0, 0);
    config.limits.max_texture_size = limits->max_texture_size;
    struct pass pass = pass_start(&config, list);
    for (size_t i = 0; i < index; i++)
        pass_run(&pass, &list->calls[i], NULL);
    reset_packing(pass.context);
    sheet->rgba = allocate((size_t)sheet->count * THUMBNAIL_SIZE * THUMBNAIL_SIZE, 4);
    for (int i = 0; i < sheet->count; i++) {
        int size[3];
        uint8_t *texels = read_base_image(pass.context, search.found[i], size);
        if (texels)
            paint_thumbnail(sheet, i, texels, size);
        free(texels);
    }
    pass_finish(&pass);
    return *sheet;
}
