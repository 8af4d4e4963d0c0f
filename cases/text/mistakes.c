#include "cases/text/mistakes.h"

bool mistakes_add(struct mistakes *mistakes, const char *at, const struct error *error)
{
    size_t place = mistakes->count;
    for (; place > 0 && mistakes->items[place - 1].at > at; place--)
        if (place < MOST_MISTAKES)
            mistakes->items[place] = mistakes->items[place - 1];
    if (place < MOST_MISTAKES)
        mistakes->items[place] = (struct mistake){at, *error};
    mistakes->count += mistakes->count < MOST_MISTAKES;
    return mistakes->count < MOST_MISTAKES;
}
