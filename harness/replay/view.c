#include "harness/replay/view.h"

#include "harness/replay/alpha_view.h"
#include "harness/replay/plain_view.h"

static const struct {
    const char *name;
    struct call_list *(*of)(const struct call_list *list);
    view_filler *fill;
} views[VIEW_COUNT] = {
    [VIEW_ALPHA] = {"alpha", alpha_view_of, fill_alpha_view},
    [VIEW_PLAIN] = {"plain", plain_view_of, fill_plain_view},
};

const char *view_name(enum view view)
{
    return views[view].name;
}

struct call_list *view_of(enum view view, const struct call_list *list)
{
    return view == VIEW_NONE ? NULL : views[view].of(list);
}

size_t view_origin(enum view view, const struct call_list *list, size_t view_index)
{
    if (view == VIEW_NONE)
        return view_index;
    struct call_list *calls = call_list_create_like(list);
    const size_t index = views[view].fill(calls, list, view_index);
    call_list_destroy(calls);
    return index;
}
