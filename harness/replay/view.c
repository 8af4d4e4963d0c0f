#include "harness/replay/view.h"

#include "harness/replay/alpha_view.h"
#include "harness/replay/plain_view.h"

static const struct {
    const char *name;
    struct call_list *(*of)(const struct call_list *list);
    size_t (*origin)(const struct call_list *list, size_t view_index);
} views[VIEW_COUNT] = {
    [VIEW_ALPHA] = {"alpha", alpha_view_of, alpha_view_origin},
    [VIEW_PLAIN] = {"plain", plain_view_of, plain_view_origin},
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
    return view == VIEW_NONE ? view_index : views[view].origin(list, view_index);
}
