/* Each quirk is what a real driver does: its case fails, and passes with that quirk alone. */
#include <criterion/criterion.h>
#include <stdio.h>

#include "cases/support/support.h"
#include "harness/results/run_folder.h"
#include "harness/tests/installed_drivers.h"
#include "harness/tests/workspace.h"

#define RUN "\"$TEXPROOF\" run --jobs 1"

TestSuite(mesa_quirks, .init = workspace_enter, .fini = workspace_leave);

struct sighting {
    const char *quirk, *case_name;
};

static void expect_sightings(const char *driver, const char *adapter, const struct sighting *rows,
                             size_t count)
{
    need_gallium_driver(driver);
    need_adapter(adapter);
    need_mesa_release("22.3");
    FILE *names = fopen("names", "w");
    for (size_t i = 0; i < count; i++)
        fprintf(names, "%s\n", rows[i].case_name);
    fclose(names);
    ASSERT_EXITS(1, RUN " --driver %s --caselist names --output out", adapter);
    struct error error;
    struct run *run = run_folder_read("out", &error);
    cr_assert(run, "%s", error.message);
    for (const struct sighting *row = rows; row < rows + count; row++) {
        const char *found = run_find(run, row->case_name)->quirk;
        cr_expect_str_eq(found ? found : "none", row->quirk, "%s: %s", row->case_name, found);
    }
    run_destroy(run);
}

Test(mesa_quirks, of_softpipe_and_the_common_code)
{
    static const struct sighting rows[] = {
        {"list_border_color_one_float", "errors.texparameterf.one_border_color_value.in_list"},
        {"cube_proxy_compiled", "proxies.not_compiled.cube"},
        {"nested_pop_skips_group", "sequences.change.depth_func.inside_unrelated_push"},
        {"pop_misses_enables", "sequences.change.color_sum.pushed"},
        {"pop_keeps_matrix_unit", "sequences.matrix_unit.to_unit1_by_pop.translatef"},
        {"pop_keeps_max_level", "sequences.change.texture_max_level.2d.unit0.pushed"},
        {"transfer_ignores_skips", "transfer.scale_and_bias.with_skip_pixels.2d"},
        {"indices_unpacked_tightly", "formats.index.cube.bitmap.to_rgba"},
        {"texgen_query_truncates", "queries.texgenfv.s.object_plane.0p75"},
        {"short_texcoord_keeps_tail", "matrix.mixed_sizes.unit0.coordinates2_and_4"},
        {"unchanged_matrix_dropped", "sequences.change.pop_matrix.unit0.direct"},
        {"shadow_1d_compares_t", "depth.compare.1d.lequal.luminance"},
        {"pixels_use_current_coordinates", "multitexture.primitive.1.matrix.pixels"},
        {"incomplete_falls_back", "objects.precedence.1d_2d_off_off.unit0.highest_incomplete"},
        {"object_bias_clamped", "mipmaps.bias.1d.nearest_mipmap_nearest.object_40.unit_m39"},
        {"coord_replace_on_all_primitives", "sprites.other_primitive.triangles"},
        {"generation_without_level_0", "mipmaps.generate_alone.2d.pot.base2"},
        {"raster_pos_object_normal", "texgen.raster_position.normal_map.plain.unit0"},
        {"sprites_shifted", "sprites.replace.r.upper_left.plain"},
        {"wide_points_shifted", "sprites.size.point.8"},
    };
    expect_sightings("softpipe", "egl", rows, COUNT_OF(rows));
}

Test(mesa_quirks, of_es_on_llvmpipe)
{
    static const struct sighting rows[] = {
        {"cube_wraps_as_edge", "wraps.filters.cube.repeat.linear.linear.s"},
        {"unknown_format_invalid_value", "errors.teximage2d.2d.unknown_format"},
        {"paletted_sub_image_invalid_value", "errors.compressedtexsubimage2d.paletted"},
    };
    expect_sightings("llvmpipe", "gles1", rows, COUNT_OF(rows));
}

Test(mesa_quirks, of_zink)
{
    static const struct sighting rows[] = {
        {"buffer_upload_ignores_transfer", "sequences.delivered.sub_image.3d.rgba8.red_byte.npot_"
                                           "14x6x6.level1.unit0.packed.buffer.scaled.base3"},
        {"shadow_result_in_alpha",
         "sequences.mixed.shadow16.2d_thin.unit0.points_listed_vertices.min_nmn.mag_n.repeat_"
         "border.base_level.lods.object_bias.add_signed.reflection.over_1d.flat.default_object"},
        {"depth_alpha_in_colour",
         "sequences.mixed.depth24.2d_oblong.unit0.triangle_fan_listed_vertices.min_lmn.mag_l."
         "mirror_mirror.base_level.biases.doubled.normal_map.before_other.lighting.rebound"},
        {"copy_to_slice_0", "copy.region.3d.1x1x1_at_0x0x1"},
        {"mixed_filter_clamp_as_edge", "wraps.filters.1d.clamp.linear.nearest.s"},
        {"lod_limits_ignored", "mipmaps.lod_range.1d.nearest.min_1.max_1000"},
        {"point_size_not_rounded", "sprites.size.point.4p25"},
    };
    expect_sightings("zink", "egl", rows, COUNT_OF(rows));
}

Test(mesa_quirks, allowing_border_stripped_passes_the_whole_group)
{
    prefer_softpipe();
    need_bug("egl", "border_stripped");
    ASSERT_EXITS(1, RUN " 'borders.*' --shard 1/8 --output plain");
    EXPECT_IN_FILE("output", "border_stripped");
    ASSERT_EXITS(0, RUN " 'borders.*' --shard 1/8 --output allowed --allow border_stripped");
}
