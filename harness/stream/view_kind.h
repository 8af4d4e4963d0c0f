/* Which form of a case was played. replay/view.h makes them. */
#ifndef HARNESS_STREAM_VIEW_KIND_H
#define HARNESS_STREAM_VIEW_KIND_H

enum view {
    VIEW_NONE, /* the list itself */
    VIEW_ALPHA,
    VIEW_PLAIN,
    VIEW_COUNT,
};

#endif
