#include "cases/groups/sequences/sequences.h"
#include "harness/tests/exact_digest.h"

#include <criterion/criterion.h>

static void for_each_change(void (*visit)(const struct change *change, bool *seen), bool *seen)
{
    for (size_t i = 0; change_at(i); i++)
        visit(change_at(i), seen);
}

/* Marks the calls that the change makes: in each spelling, on each target. */
static void mark_calls(const struct change *change, bool *seen)
{
    FOR_EACH (target, texture_targets) {
        struct subject subject = first_subject(change);
        if (change->showcase->scope == SCOPE_TARGET && (!change->suits || change->suits(target)))
            subject.texture.target = target->name;
        subject.texture = texture_with_defaults(&subject.texture);
        struct call_list *list = call_list_create("calls");
        for (enum ref_op op = 0; op <= REF_OP_COUNT; op++)
            if (op == REF_OP_COUNT || is_spelling_of_change(op, change))
                for (int after = 0; after < 2; after++)
                    apply_change(list, &subject, change, op, after);
        for (size_t i = 0; i < list->count; i++)
            seen[list->calls[i].op] = true;
        call_list_destroy(list);
    }
}

static bool needs_a_change(enum ref_op op)
{
    static const char *const exempt[] = {
        /* They draw, or set nothing. */
        "Begin", "End", "Vertex", "ArrayElement", "DrawArrays", "DrawElements", "DrawPixels",
        "Bitmap", "DrawTex", "Clear", "Flush", "Finish", "Rect", "DrawRangeElements",
        "MultiDrawArrays",
        /* The frames are made of them. */
        "NewList", "EndList", "CallList", "PushAttrib", "PopAttrib", "PushClientAttrib",
        "PopClientAttrib",
        /* See sequences/program_calls.c. */
        "CallLists", "ListBase", "WriteMapping",
        /* What they bear on is not judged. */
        "Unplayed", "LineStipple", "PolygonStipple", "CopyPixels",
        /* They cannot be undone: see sequences.stale_list and sequences.recycled_name. */
        "DeleteLists", "DeleteTextures",
        /* They have cases of their own: sequences.framebuffer, rendertargets, objects.storage. */
        "BindFramebuffer", "BindRenderbuffer", "DeleteFramebuffers", "DeleteRenderbuffers",
        "FramebufferTexture1D", "FramebufferTexture2D", "FramebufferTexture3D",
        "FramebufferTextureLayer", "FramebufferRenderbuffer", "RenderbufferStorage",
        "GenerateMipmap", "TexStorage1D", "TexStorage2D", "TexStorage3D",
        /* No format of 1D or 3D textures has blocks that a caller could give. */
        "CompressedTexImage1D", "CompressedTexImage3D", "CompressedTexSubImage1D",
        "CompressedTexSubImage3D"};
    FOR_EACH (family, exempt)
        if (is_spelling_of(op, *family))
            return false;
    const enum ref_call_class call_class = ref_call_info(op)->call_class;
    return call_class != REF_CLASS_QUERY && call_class != REF_CLASS_CHECK;
}

Test(sequences, every_call_that_sets_state_has_a_change)
{
    bool seen[REF_OP_COUNT] = {false};
    for_each_change(mark_calls, seen);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        cr_expect(seen[op] || !needs_a_change(op), "no change calls %s", ref_call_info(op)->name);
}

static uint64_t digest_of_showcase(const struct change *change, bool changed)
{
    struct call_list *list = call_list_create("showcase");
    struct subject subject = first_subject(change);
    use_pixel_coordinates(list);
    change->showcase->set_up(list, &subject);
    apply_change(list, &subject, change, REF_OP_COUNT, false);
    change->showcase->draw(list, &subject, 0);
    const struct random before = list->random;
    if (changed)
        apply_change(list, &subject, change, REF_OP_COUNT, true);
    list->random = before; /* so that only the change can tell the draws apart */
    change->showcase->draw(list, &subject, 1);
    gl_CheckImage(list);

    const uint64_t digest = exact_digest(list);
    call_list_destroy(list);
    return digest;
}

static void expect_visible(const struct change *change, bool *seen)
{
    *seen = true;
    cr_expect_neq(digest_of_showcase(change, false), digest_of_showcase(change, true),
                  "the showcase of %s does not show it", change->label);
}

Test(sequences, every_change_shows_in_its_showcase)
{
    bool seen = false;
    for_each_change(expect_visible, &seen);
    cr_assert(seen);
}
