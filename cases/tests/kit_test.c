/* The patterns, client images, regions and S3TC blocks that cases are made of. */
#include "cases/kit/blocks.h"
#include "cases/kit/regions.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

static float red_at(const struct pattern *pattern, int x, int y, int z)
{
    float rgba[4];
    pattern_color(pattern, (const int[]){16, 16, 16}, (const int[]){x, y, z}, rgba);
    return rgba[0];
}

Test(patterns, are_found_by_name)
{
    enum pattern_kind found;
    for (enum pattern_kind kind = 0; kind < PATTERN_KIND_COUNT; kind++)
        cr_assert(pattern_named(pattern_name(kind), &found) && found == kind);
    cr_assert_not(pattern_named("plaid", &found));
}

Test(patterns, vary_and_never_saturate)
{
    for (enum pattern_kind kind = 0; kind < PATTERN_SOLID; kind++) {
        float least = 1;
        float greatest = 0;
        for (int i = 0; i < 16 * 16 * 16; i++) {
            const float red =
                red_at(&(struct pattern){kind, .seed = 7}, i % 16, i / 16 % 16, i / 256);
            least = fminf(least, red);
            greatest = fmaxf(greatest, red);
        }
        cr_expect(least > 0.05f && greatest < 0.95f && greatest - least > 0.3f, "%s: %g to %g",
                  pattern_name(kind), least, greatest);
    }
}

Test(patterns, checkerboard_alternates_along_each_axis_and_stripes_along_s)
{
    struct pattern pattern = {PATTERN_CHECKERBOARD, .period = 2, .low = {0.25f}, .high = {1}};
    cr_expect(red_at(&pattern, 1, 1, 1) == 0.25f && red_at(&pattern, 2, 2, 0) == 0.25f);
    cr_expect(red_at(&pattern, 2, 0, 0) == 1 && red_at(&pattern, 0, 2, 0) == 1 &&
              red_at(&pattern, 0, 0, 2) == 1);
    pattern.kind = PATTERN_STRIPES;
    cr_expect(red_at(&pattern, 2, 0, 0) == 1 && red_at(&pattern, 0, 2, 4) == 0.25f);
}

Test(patterns, noise_is_smooth_even_where_it_wraps_around)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        const struct pattern noise = {PATTERN_NOISE, seed, .period = 8};
        for (int x = 0; x < 16; x++)
            cr_assert_lt(fabsf(red_at(&noise, x, 5, 3) - red_at(&noise, (x + 1) % 16, 5, 3)), 0.2f);
    }
}

/* The expected bytes are placed by hand, from the equations of 3.6.4. */
Test(client_images, follow_the_storage_modes)
{
    struct call_list *list = call_list_create("test");
    const struct pattern solid = {PATTERN_SOLID, .high = {1, 0, 0.5f, 0.25f}};
    const struct ref_pixel_store store = {
        .alignment = 8, .row_length = 3, .skip_pixels = 1, .skip_rows = 1};
    const struct ref_data data =
        encode_pattern(list, &solid, 2, (const int[]){1, 2, 1}, GL_BGR, GL_UNSIGNED_BYTE, &store);
    const uint8_t *bytes = data.bytes;
    cr_assert_eq(data.size, 2 * 16 + 3 + 3);
    cr_expect_arr_eq(bytes + 16 + 3, ((uint8_t[]){128, 0, 255}), 3);
    cr_expect_arr_eq(bytes + 32 + 3, ((uint8_t[]){128, 0, 255}), 3);
    cr_expect_arr_neq(bytes, (uint8_t[16]){0}, 16, "the padding holds no decoys");
    call_list_destroy(list);
}

Test(regions, are_all_different_and_inside_the_image)
{
    const int size[3] = {4, 3, 2};
    cr_assert_eq(region_count(size), 10 * 6 * 3);
    for (int i = 0; i < region_count(size); i++) {
        const struct region region = region_at(size, i);
        for (int axis = 0; axis < 3; axis++)
            cr_assert(region.offset[axis] >= 0 && region.size[axis] > 0 &&
                      region.offset[axis] + region.size[axis] <= size[axis]);
        for (int earlier = 0; earlier < i; earlier++) {
            const struct region other = region_at(size, earlier);
            cr_assert_neq(memcmp(&region, &other, sizeof region), 0);
        }
    }
}

Test(s3tc_blocks, have_the_endpoint_order_asked_for)
{
    struct call_list *list = call_list_create("test");
    const struct ref_data data =
        random_blocks(list, GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, (const int[]){30, 16, 1},
                      (struct block_style){ENDPOINTS_RISING, ENDPOINTS_FALLING});
    cr_assert_eq(data.size, 8 * 4 * 16);
    for (const uint8_t *block = data.bytes; block < (uint8_t *)data.bytes + data.size;
         block += 16) {
        cr_assert_gt(block[0], block[1]);
        cr_assert_lt(block[8] | block[9] << 8, block[10] | block[11] << 8);
    }
    call_list_destroy(list);
}
