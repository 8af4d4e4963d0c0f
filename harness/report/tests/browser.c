#include "harness/report/tests/browser.h"

#include <fcntl.h>
#include <jansson.h>
#include <signal.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { REQUEST_DESCRIPTOR = 3, REPLY_DESCRIPTOR = 4 };
enum { WINDOW_HEIGHT = 900, PHONE_HEIGHT = 560, MAX_PHONE_WIDTH = 480 };

static struct {
    pid_t process;
    FILE *requests, *replies;
    json_t *session;
    json_t *reply; /* the latest */
    int request_count;
    bool loaded;
} browser;

/* A promise of the element, which a click may only just have called for. */
#define ELEMENT                                                                                    \
    "new Promise(function look(resolve, reject, tries = 1000) {"                                   \
    "  const selector = `%s`, found = document.querySelector(selector);"                           \
    "  if (found) resolve(found);"                                                                 \
    "  else if (tries) setTimeout(look, 20, resolve, reject, tries - 1);"                          \
    "  else reject(Error('nothing matches ' + selector));"                                         \
    "})"

static const char *string_at(const json_t *object, const char *key)
{
    const char *string = json_string_value(json_object_get(object, key));
    return string ? string : "";
}

static void notice_event(const json_t *message, const char *text)
{
    const char *method = string_at(message, "method");
    browser.loaded |= strcmp(method, "Page.loadEventFired") == 0;
    /* The log is where a request refused by the page's content policy shows. */
    const json_t *entry = json_object_get(json_object_get(message, "params"), "entry");
    bool is_error =
        !strcmp(method, "Runtime.exceptionThrown") || !strcmp(string_at(entry, "level"), "error");
    cr_assert_not(is_error, "%s", text);
}

static void receive(void)
{
    char *text = NULL;
    size_t capacity = 0;
    cr_assert(getdelim(&text, &capacity, '\0', browser.replies) > 0, "Chromium has ended:\n%s",
              workspace_read("chromium.log"));
    json_decref(browser.reply);
    browser.reply = json_loads(text, 0, NULL);
    notice_event(browser.reply, text);
    free(text);
}

/* Takes over the parameters. The result is good until the next request. */
static json_t *request(const char *method, json_t *parameters)
{
    int id = ++browser.request_count;
    json_t *message = json_pack("{si ss so* sO*}", "id", id, "method", method, "params", parameters,
                                "sessionId", browser.session);
    json_dumpf(message, browser.requests, JSON_COMPACT);
    json_decref(message);
    fputc('\0', browser.requests);
    fflush(browser.requests);
    do
        receive();
    while (json_integer_value(json_object_get(browser.reply, "id")) != id);
    json_t *error = json_object_get(browser.reply, "error");
    cr_assert_null(error, "%s: %s", method, string_at(error, "message"));
    return json_object_get(browser.reply, "result");
}

static void spawn(int requests, int replies)
{
    /* As root, Chromium only starts without its sandbox. */
    char *command = format_string(
        "exec \"${CHROMIUM:-chromium}\" --headless --remote-debugging-pipe --disable-gpu "
        "--disable-quic --no-first-run --disable-background-networking --disable-component-update "
        "--disable-sync --user-data-dir=chromium %s about:blank >chromium.log 2>&1",
        geteuid() == 0 ? "--no-sandbox" : "");
    char shell[] = "/bin/sh", option[] = "-c";
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, requests, REQUEST_DESCRIPTOR);
    posix_spawn_file_actions_adddup2(&actions, replies, REPLY_DESCRIPTOR);
    cr_assert_eq(posix_spawn(&browser.process, shell, &actions, NULL,
                             (char *[]){shell, option, command, NULL}, environ),
                 0);
    posix_spawn_file_actions_destroy(&actions);
    free(command);
}

static void start(void)
{
    int requests[2], replies[2];
    cr_assert(pipe2(requests, O_CLOEXEC) == 0 && pipe2(replies, O_CLOEXEC) == 0);
    (void)signal(SIGPIPE, SIG_IGN);
    spawn(requests[0], replies[1]);
    close(requests[0]);
    close(replies[1]);
    browser.requests = fdopen(requests[1], "w");
    browser.replies = fdopen(replies[0], "r");

    json_t *target = request("Target.createTarget", json_pack("{ss}", "url", "about:blank"));
    json_t *attachment =
        request("Target.attachToTarget",
                json_pack("{ss sb}", "targetId", string_at(target, "targetId"), "flatten", true));
    browser.session = json_incref(json_object_get(attachment, "sessionId"));
    request("Runtime.enable", NULL);
    request("Log.enable", NULL);
    browser_evaluate(
        "new Promise(done => document.readyState == 'complete' ? done() : onload = done)");
    request("Page.enable", NULL);
}

void browser_open(const char *path, int width)
{
    if (!browser.requests)
        start();
    request("Emulation.setDeviceMetricsOverride",
            json_pack("{si si si sb}", "width", width, "height",
                      width > MAX_PHONE_WIDTH ? WINDOW_HEIGHT : PHONE_HEIGHT, "deviceScaleFactor",
                      1, "mobile", false));
    char *folder = getcwd(NULL, 0);
    browser.loaded = false;
    json_t *result = request("Page.navigate",
                             json_pack("{so}", "url", json_sprintf("file://%s/%s", folder, path)));
    free(folder);
    cr_assert_str_empty(string_at(result, "errorText"), "cannot open %s", path);
    while (!browser.loaded)
        receive();
}

void browser_reload(void)
{
    browser.loaded = false;
    request("Page.reload", NULL);
    while (!browser.loaded)
        receive();
}

void browser_back(void)
{
    browser_evaluate("new Promise(done => { onhashchange = done; history.back(); })");
}

void browser_quit(void)
{
    if (browser.requests) {
        /* The end of its pipe tells Chromium to quit. */
        fclose(browser.requests);
        waitpid(browser.process, NULL, 0);
        fclose(browser.replies);
        json_decref(browser.session);
        json_decref(browser.reply);
    }
    workspace_leave();
}

const char *browser_evaluate(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    json_t *expression = json_vsprintf(format, arguments);
    va_end(arguments);
    /* A timer first, so that the events that earlier input has queued are over. */
    json_t *promise = json_sprintf("new Promise(go => setTimeout(go)).then(() => %s).then(String)",
                                   json_string_value(expression));
    json_decref(expression);
    json_t *reply = request("Runtime.evaluate",
                            json_pack("{so sb}", "expression", promise, "awaitPromise", true));
    json_t *result = json_object_get(reply, "result");
    cr_assert_null(json_object_get(reply, "exceptionDetails"), "%s",
                   string_at(result, "description"));
    return string_at(result, "value");
}

const char *browser_text(const char *selector)
{
    return browser_evaluate(ELEMENT ".then(found => found.innerText)", selector);
}

static void send_mouse(const char *type, const char *button, const double place[2])
{
    request("Input.dispatchMouseEvent",
            json_pack("{ss ss sf sf si}", "type", type, "button", button, "x", place[0], "y",
                      place[1], "clickCount", 1));
}

static void locate(const char *selector, double across, double down, double place[2])
{
    const char *text = browser_evaluate(
        ELEMENT ".then(found => {"
                "  found.scrollIntoView({block: 'center'});"
                "  const box = found.getClientRects()[0];"
                "  return `${box.left + %f * box.width} ${box.top + %f * box.height}`; })",
        selector, across, down);
    char *rest;
    place[0] = strtod(text, &rest);
    place[1] = strtod(rest, NULL);
}

void browser_point(const char *selector, double across, double down)
{
    double place[2];
    locate(selector, across, down, place);
    send_mouse("mouseMoved", "none", place);
}

void browser_click(const char *selector)
{
    browser_click_at(selector, 0.5, 0.5);
}

void browser_click_at(const char *selector, double across, double down)
{
    double place[2];
    locate(selector, across, down, place);
    send_mouse("mousePressed", "left", place);
    send_mouse("mouseReleased", "left", place);
}

void browser_tap(const char *selector, double across, double down)
{
    double place[2];
    locate(selector, across, down, place);
    request("Input.dispatchTouchEvent", json_pack("{ss s[{sf sf}]}", "type", "touchStart",
                                                  "touchPoints", "x", place[0], "y", place[1]));
    request("Input.dispatchTouchEvent", json_pack("{ss s[]}", "type", "touchEnd", "touchPoints"));
}

void browser_type(const char *text)
{
    request("Input.insertText", json_pack("{ss}", "text", text));
}

void browser_press(const char *key)
{
    /* Enter presses a button only if it comes with its character. */
    request("Input.dispatchKeyEvent", json_pack("{ss ss ss*}", "type", "keyDown", "key", key,
                                                "text", strcmp(key, "Enter") ? NULL : "\r"));
    request("Input.dispatchKeyEvent", json_pack("{ss ss}", "type", "keyUp", "key", key));
}

void browser_prefer_dark(bool dark)
{
    request("Emulation.setEmulatedMedia",
            json_pack("{s[{ss ss}]}", "features", "name", "prefers-color-scheme", "value",
                      dark ? "dark" : "light"));
}
