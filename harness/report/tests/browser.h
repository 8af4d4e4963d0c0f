/* Headless Chromium ($CHROMIUM, or else chromium on the PATH), driven over its DevTools pipe.
 * Whatever goes wrong fails the test: also an error in the page, or a request that it makes. */
#ifndef HARNESS_REPORT_TESTS_BROWSER_H
#define HARNESS_REPORT_TESTS_BROWSER_H

#include "harness/tests/workspace.h"

/* Starts the browser if need be, and waits for the page. `path` is in the workspace. A narrow
 * window is a phone's, and so is low too. */
void browser_open(const char *path, int width);
void browser_reload(void);
void browser_back(void);
/* Also leaves the workspace. */
void browser_quit(void);

/* The value of a JavaScript expression or promise, as a string that is good until the next call. */
const char *browser_evaluate(const char *format, ...) PRINTF_LIKE(1);
/* Waits for the element. */
const char *browser_text(const char *selector);

/* Real input. The pointer goes to a place in the element, from 0 to 1 across and down. */
void browser_point(const char *selector, double across, double down);
void browser_click(const char *selector);
void browser_click_at(const char *selector, double across, double down);
void browser_tap(const char *selector, double across, double down);
void browser_type(const char *text);
void browser_press(const char *key);

void browser_prefer_dark(bool dark);

#define EXPECT_VALUE(expected, ...)                                                                \
    do {                                                                                           \
        const char *found = browser_evaluate(__VA_ARGS__);                                         \
        cr_expect_str_eq(found, expected, "\"%s\" instead of \"%s\"", found, expected);            \
    } while (0)
#define EXPECT_TEXT(selector, part)                                                                \
    cr_expect(strstr(browser_text(selector), part), "no \"%s\" in \"%s\"", part,                   \
              browser_text(selector))

#endif
