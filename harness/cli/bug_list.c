#include "harness/cli/bug_list.h"

#include <stdlib.h>

enum { MAX_LISTED = 20 };

void print_bug_news(const char *lead, const struct bug_news *news, bool all)
{
    static const char *const labels[BUG_UNCHANGED] = {[BUG_FIXED] = "fixed",
                                                      [BUG_PARTLY_FIXED] = "partly",
                                                      [BUG_NEW] = "new",
                                                      [BUG_SPREAD] = "spread"};
    char *headline = bug_news_headline(news);
    if (headline)
        printf("%s%s\n", lead, headline);
    free(headline);
    const struct bug *first = news->bugs;
    for (enum bug_fate fate = 0; news->count && fate < BUG_UNCHANGED;
         first += news->fates[fate++]) {
        const size_t count = news->fates[fate];
        for (size_t i = 0; i < count && (all || i < MAX_LISTED); i++) {
            char *note = bug_note(&first[i]);
            printf("    %-6s  %s: %s\n", labels[fate], first[i].name, note);
            free(note);
        }
        if (!all && count > MAX_LISTED)
            printf("    %-6s  and %zu more\n", labels[fate], count - MAX_LISTED);
    }
}
