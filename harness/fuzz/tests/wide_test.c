/* What the wide lists reach, and that the other parts of texproof can take them. */
#include "harness/fuzz/fuzz.h"

#include <stdlib.h>

#include "cases/kit/probes.h"
#include "cases/text/c_printer.h"
#include "cases/text/tests/text_samples.h"
#include "harness/driver/arguments.h"
#include "harness/driver/es/subset.h"
#include "harness/tests/samples.h"
#include "harness/tests/workspace.h"
#include "reference/es_names.h"

enum { LIST_COUNT = 1500, ENUM_LIMIT = 0x10000 };

/* Each index has a pipeline of its own. */
static struct call_list *wide_list(int index)
{
    char name[40];
    snprintf(name, sizeof name, "fuzz.4.%d.wide", index * FUZZ_WIDE_LISTS_PER_PIPELINE);
    return fuzz_build_named(name);
}

struct reach {
    bool ops[REF_OP_COUNT], families[REF_FAMILY_COUNT], enums[ENUM_LIMIT];
    int feature_counts[REF_FEATURE_COUNT]; /* of lists */
};

static void add_list(struct reach *reach, const struct call_list *list)
{
    struct ref_feature_set features = {0};
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        GLenum enums[REF_MAX_ARGS];
        reach->ops[call->op] = reach->families[ref_call_family(call->op)] = true;
        ref_add_feature(&features, ref_call_info(call->op)->feature);
        for (int i = call_enums(call, enums) - 1; i >= 0; i--) {
            const struct ref_enum_info *info = ref_enum_info(REF_GROUP_GENERAL, enums[i]);
            if (info && enums[i] < ENUM_LIMIT) {
                reach->enums[enums[i]] = true;
                ref_add_feature(&features, info->feature);
            }
        }
    }
    for (enum ref_feature feature = 0; feature < REF_FEATURE_COUNT; feature++)
        reach->feature_counts[feature] += ref_has_feature(features, feature);
}

/* The caller frees it. */
static struct reach *survey(void)
{
    struct reach *reach = allocate(1, sizeof *reach);
    for (int i = 0; i < LIST_COUNT; i++) {
        struct call_list *list = wide_list(i);
        add_list(reach, list);
        call_list_destroy(list);
    }
    return reach;
}

// clang-format off
#define OP(name) REF_OP_##name
static const enum ref_op wanted_ops[] = {
    OP(Fogf), OP(Fogiv), OP(Fogx), OP(FogCoordf), OP(FogCoordPointer), OP(AlphaFunc), OP(BlendFunc),
    OP(BlendFuncSeparate), OP(BlendEquation), OP(BlendEquationSeparate), OP(BlendColor), OP(Scissor),
    OP(StencilFunc), OP(StencilOp), OP(StencilMask), OP(StencilOpSeparate), OP(LogicOp), OP(ColorMask),
    OP(DepthMask), OP(ClearDepth), OP(ClearStencil), OP(DepthRange), OP(ClipPlane), OP(PolygonOffset),
    OP(PolygonMode), OP(EdgeFlag), OP(ReadPixels), OP(GenFramebuffers), OP(DeleteFramebuffers),
    OP(FramebufferTexture1D), OP(FramebufferTexture2D), OP(FramebufferTexture3D),
    OP(FramebufferRenderbuffer), OP(GenerateMipmap), OP(DrawTexf), OP(DrawTexiv), OP(PointSizePointer),
    OP(ColorTableEXT), OP(ColorSubTableEXT), OP(GetColorTableEXT), OP(TexStorage1D), OP(TexStorage2D),
    OP(TexStorage3D), OP(GenLists), OP(CallLists), OP(ListBase), OP(IsList), OP(GenBuffers),
    OP(MapBuffer), OP(UnmapBuffer), OP(InterleavedArrays), OP(DrawRangeElements), OP(MultiDrawArrays),
    OP(ArrayElement), OP(Vertex2f), OP(Vertex3dv), OP(Vertex4s), OP(Color3ub), OP(Color4x), OP(Normal3bv),
    OP(Recti), OP(Rectfv), OP(Materialiv), OP(Lightiv), OP(LightModeliv),
};

static const GLenum wanted_enums[] = {
    GL_TEXTURE_RECTANGLE, GL_TEXTURE_SWIZZLE_R, GL_TEXTURE_SWIZZLE_RGBA, GL_TEXTURE_CROP_RECT_OES,
    GL_RG, GL_R16, GL_COLOR_INDEX8_EXT, GL_SHARED_TEXTURE_PALETTE_EXT, GL_MIRROR_CLAMP_EXT,
    GL_MIRROR_CLAMP_TO_EDGE_EXT, GL_MIRROR_CLAMP_TO_BORDER_EXT, GL_MODULATE_ADD_ATI, GL_COMBINE4_NV,
    GL_SOURCE3_RGB_NV, GL_DOT3_RGBA_EXT, GL_COMPRESSED_SIGNED_RG_RGTC2, GL_COMPRESSED_LUMINANCE_LATC1_EXT,
    GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, GL_ETC1_RGB8_OES, GL_TEXTURE_CUBE_MAP_SEAMLESS, GL_TEXTURE_GEN_STR_OES,
    GL_EXP2, GL_FOG_COORD, GL_CONSTANT_ALPHA, GL_MAX, GL_DEPTH_ATTACHMENT, GL_POLYGON_OFFSET_FILL,
};
// clang-format on

Test(fuzz_wide, each_family_of_calls_is_reached)
{
    struct reach *reach = survey();
    FOR_EACH (op, wanted_ops)
        cr_expect(reach->ops[*op], "no list calls gl%s", ref_call_info(*op)->name);
    FOR_EACH (name, wanted_enums)
        cr_expect(reach->enums[*name], "no list uses GL_%s", ref_enum_name(*name));
    cr_expect(reach->families[REF_FAMILY_window_pos]);
    free(reach);
}

Test(fuzz_wide, no_feature_beyond_opengl_2_1_is_needed_by_a_third_of_the_lists)
{
    struct reach *reach = survey();
    for (enum ref_feature feature = 0; feature < REF_FEATURE_COUNT; feature++) {
        const struct ref_feature_info *info = ref_feature_info(feature);
        if (info->version == 0 || info->version > 21)
            cr_expect_lt(reach->feature_counts[feature], LIST_COUNT / 3, "%s", info->name);
    }
    free(reach);
}

struct w_steps {
    int level, sloped; /* from one vertex of a primitive to the next */
};

static void count_w_steps(const struct call_list *list, struct w_steps *steps)
{
    const struct ref_call *last = NULL;
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++) {
        if (call->op == REF_OP_Begin)
            last = NULL;
        if (call->op != REF_OP_Vertex4f)
            continue;
        if (last && last->args[3].f == call->args[3].f)
            steps->level++;
        else if (last)
            steps->sloped++;
        last = call;
    }
}

static bool sets_clip_plane(const struct call_list *list)
{
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++)
        if (ref_call_family(call->op) == REF_FAMILY_clip_plane)
            return true;
    return false;
}

Test(fuzz_wide, w_varies_only_where_no_plane_clips)
{
    struct w_steps clipped = {0}, whole = {0};
    for (int i = 0; i < LIST_COUNT; i++) {
        struct call_list *list = wide_list(i);
        count_w_steps(list, sets_clip_plane(list) ? &clipped : &whole);
        call_list_destroy(list);
    }
    cr_expect_gt(whole.sloped, 0);
    cr_expect_gt(clipped.level, 100);
    cr_expect_eq(clipped.sloped, 0);
}

static bool has_bgra_texture(const struct call_list *list)
{
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++)
        if (call_integer(call, "internal_format", 0) == GL_BGRA)
            return true;
    return false;
}

Test(fuzz_wide, opengl_es_can_express_most)
{
    enum { COUNT = 400 };
    struct ref_limits limits = ref_default_config(1, 1).limits;
    limits.es = true;
    int expressed = 0, with_bgra = 0;
    for (int i = 0; i < COUNT; i++) {
        struct call_list *list = wide_list(i);
        struct error reason;
        const bool can = es_can_express(&limits, list, &reason);
        expressed += can;
        with_bgra += can && has_bgra_texture(list);
        call_list_destroy(list);
    }
    cr_expect_gt(expressed, COUNT / 2, "only %d", expressed);
    cr_expect_gt(with_bgra, 0);
}

Test(fuzz_wide, lists_survive_the_round_trip)
{
    for (int i = 0; i < 300; i++) {
        struct call_list *list = wide_list(i);
        char *text = case_text(list);
        struct call_list *read_back = must_parse(text);
        assert_same_case(list, read_back);
        call_list_destroy(read_back);
        call_list_destroy(list);
        free(text);
    }
}

/* The first list with each call that needs more than its name in a program. */
Test(fuzz_wide, their_programs_compile, .init = workspace_enter, .fini = workspace_leave)
{
    static const enum ref_op ops[] = {OP(DeleteFramebuffers), OP(CallLists),     OP(MapBuffer),
                                      OP(ReadPixels),         OP(ColorTableEXT), OP(DrawTexf),
                                      OP(MultiDrawArrays),    OP(Fogx)};
    FOR_EACH (op, ops) {
        struct call_list *list = wide_list(0);
        for (int i = 1; count_calls(list, *op) == 0; i++) {
            cr_assert_lt(i, LIST_COUNT);
            call_list_destroy(list);
            list = wide_list(i);
        }
        FILE *stream = fopen("repro.c", "w");
        c_print(stream, list, &(struct c_program){0});
        fclose(stream);
        call_list_destroy(list);
        ASSERT_EXITS(0, "cc -Wall -Wextra -Werror repro.c -lEGL -lGL -lm");
    }
}
