#include "harness/report/page_data.h"

#include "cases/text/text_file.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct album {
    const struct run *run;
    json_t *images;
    size_t spent, budget;
};

static json_t *base64(const uint8_t *bytes, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    size_t length = (size + 2) / 3 * 4;
    char *text = allocate(length + 1, 1);
    for (size_t in = 0, out = 0; in < size; in += 3) {
        uint32_t group = 0;
        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (in + i < size ? bytes[in + i] : 0);
        for (size_t i = 0; i < 4; i++)
            text[out++] = in + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=';
    }
    json_t *string = json_stringn_nocheck(text, length);
    free(text);
    return string;
}

/* NULL unless it is a PNG file: the page gets published, and must carry nothing else along. */
static json_t *read_image(const char *folder, const char *name)
{
    static const char signature[] = "\x89PNG\r\n\x1a\n";
    char *path = format_string("%s/%s", folder, name);
    size_t size = 0;
    struct error ignored;
    uint8_t *bytes = read_whole_file(path, &size, &ignored);
    bool is_png = bytes && size > strlen(signature) && !memcmp(bytes, signature, strlen(signature));
    json_t *image = is_png ? base64(bytes, size) : NULL;
    free(bytes);
    free(path);
    return image;
}

/* All of a result's images, or none. */
static void add_images(struct album *album, const struct result *result)
{
    if (!result || album->spent >= album->budget ||
        (!result->images[IMAGE_OBSERVED] && !result->images[IMAGE_FRAME]) ||
        json_object_get(album->images, result->name))
        return;
    json_t *images = json_object();
    size_t size = 0;
    for (enum image_role role = 0; role < IMAGE_ROLE_COUNT; role++) {
        const char *name = result->images[role];
        if (!name && (role > IMAGE_HIGH || !result->images[IMAGE_OBSERVED]))
            continue;
        json_t *image = name ? read_image(album->run->folder, name) : NULL;
        if (!image) {
            json_decref(images);
            return;
        }
        size += json_string_length(image);
        json_object_set_new(images, image_role_name(role), image);
    }
    album->spent += size;
    json_object_set_new(album->images, result->name, images);
}

static void add_one_of_each_deviation(struct album *album)
{
    const struct run *run = album->run;
    bool *shown = allocate(run->deviation_count + 1, sizeof *shown);
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        if (result->deviation == NO_INDEX || shown[result->deviation])
            continue;
        add_images(album, result);
        shown[result->deviation] = json_object_get(album->images, result->name) != NULL;
    }
    free(shown);
}

json_t *page_images(const struct run *run, size_t budget)
{
    struct album album = {.run = run, .images = json_object(), .budget = budget};
    for (size_t i = 0; i < run->cause_count; i++)
        add_images(&album, run_find(run, run->causes[i].simplest_case));
    add_one_of_each_deviation(&album);
    for (size_t i = 0; i < run->result_count; i++) {
        if (!status_is_success(run->results[i].status))
            add_images(&album, &run->results[i]);
    }
    for (size_t i = 0; i < run->result_count; i++)
        add_images(&album, &run->results[i]);
    return album.images;
}
