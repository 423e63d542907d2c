/* Until its last step a document is drawn in place, in at most a window of rows. So nothing scrolls
 * out of the cursor's reach, and the scrollback gets the document once. */
#include "pager.h"

#include "milner/render/render.h"
#include "milner/support/guard.h"
#include "tty.h"

/* A step that adds more than a window of lines has several pages. */
typedef struct {
    uint32_t step, page;
} Place;

#define LAST_PAGE UINT32_MAX

typedef struct {
    ScreenLines lines; /* those to show */
    uint32_t page, pages;
} Frame;

typedef struct {
    Pager *pager;
    const Document *document;
    bool can_redraw;
    /* Each frame is made in the arena that does not hold the one on the screen. */
    Arena arenas[2];
    int turn;
    ScreenLines shown;
    bool backed_out;
} Paging;

/* ---- What to show ---- */

static uint32_t common_start(ScreenLines a, ScreenLines b) {
    uint32_t count = 0;
    while (count < a.count && count < b.count && strcmp(a.items[count], b.items[count]) == 0) {
        count++;
    }
    return count;
}

/* The line after the last that differs. */
static uint32_t end_of_change(ScreenLines before, ScreenLines now) {
    uint32_t end = now.count;
    while (end > 0 && end <= before.count &&
           strcmp(before.items[end - 1], now.items[end - 1]) == 0) {
        end--;
    }
    return end;
}

/* The window is at the bottom, unless what the step changed is above that. */
static Frame frame_at(Paging *paging, Place place) {
    Arena *arena = &paging->arenas[paging->turn ^= 1];
    arena_free(arena);
    int width = paging->pager->out->width;
    ScreenLines lines = render_screen(arena, paging->document, place.step, width);
    int rows = tty_height();
    uint32_t height = rows > 1 ? (uint32_t)rows - 1 : 1; /* the last row is the hint's */
    if (lines.count <= height || !paging->can_redraw) {
        return (Frame){lines, 0, 1};
    }
    ScreenLines before = {0};
    if (place.step > paging->pager->first_step) {
        before = render_screen(arena, paging->document, place.step - 1, width);
    }
    uint32_t end = end_of_change(before, lines);
    uint32_t first = common_start(before, lines);
    first = first < end ? first : lines.count - 1;
    end = first < end ? end : lines.count;
    Frame frame = {.pages = (end - first + height - 1) / height};
    frame.page = place.page < frame.pages ? place.page : frame.pages - 1;
    uint32_t top = first + frame.page * height;
    top = top < lines.count - height ? top : lines.count - height;
    frame.lines = (ScreenLines){lines.items + top, height};
    return frame;
}

/* ---- Drawing ---- */

static void draw(Paging *paging, ScreenLines lines) {
    Sink *out = paging->pager->out;
    ScreenLines shown = paging->shown;
    uint32_t same = common_start(shown, lines);
    if (paging->can_redraw) {
        int rows = 0;
        for (uint32_t i = same; i < shown.count; i++) {
            rows += 1 + (text_width(shown.items[i]) - 1) / out->width;
        }
        tty_erase_rows(rows);
    } else if (same == lines.count && same < shown.count) {
        same = 0; /* a step back, where nothing can be erased */
    }
    for (uint32_t i = same; i < lines.count; i++) {
        sink_line(out, lines.items[i]);
    }
    paging->shown = lines;
}

static Key wait_for_key(Paging *paging) {
    static const char HINT[] = "(any key: next; PageUp: back; q: finish)";
    Sink *out = paging->pager->out;
    bool hint = paging->can_redraw && out->width > (int)sizeof HINT;
    if (hint) {
        printf(out->color ? "\033[2m%s\033[0m" : "%s", HINT);
    }
    fflush(stdout);
    Key key = tty_read_key();
    if (hint) {
        fputs("\r\033[K", stdout);
    }
    paging->pager->waited = true;
    return key;
}

/* ---- Moving ---- */

static bool is_start(const Paging *paging, Place place) {
    return place.step == paging->pager->first_step && place.page == 0;
}

static Place place_before(Place place) {
    return place.page > 0 ? (Place){place.step, place.page - 1}
                          : (Place){place.step - 1, LAST_PAGE};
}

static void page_through(void *argument) {
    Paging *paging = argument;
    Pager *pager = paging->pager;
    uint32_t last_step = paging->document->last_step;
    Place place = {pager->first_step, 0};
    if (pager->from_end) {
        Place end = {last_step, frame_at(paging, (Place){last_step, LAST_PAGE}).page};
        place = is_start(paging, end) ? end : place_before(end);
    }
    for (Key key = KEY_OTHER; key != KEY_FINISH;) {
        Frame frame = frame_at(paging, place);
        place.page = frame.page;
        bool on_last_page = frame.page + 1 == frame.pages;
        if (place.step == last_step && on_last_page) {
            break;
        }
        draw(paging, frame.lines);
        key = wait_for_key(paging);
        guard_check(paging->arenas->guard);
        if (key == KEY_RESIZED) {
            pager->out->width = tty_width();
        } else if (key != KEY_BACK) {
            place = on_last_page ? (Place){place.step + 1, 0} : (Place){place.step, place.page + 1};
        } else if (!is_start(paging, place)) {
            place = place_before(place);
        } else if (pager->may_back_out) {
            paging->backed_out = true;
            draw(paging, (ScreenLines){0});
            return;
        }
    }
    draw(paging, render_screen(&paging->arenas[paging->turn], paging->document, last_step,
                               pager->out->width));
}

bool pager_show(Pager *pager, const Document *document) {
    Guard *guard = document->arena->guard;
    Paging paging = {pager, document, tty_is_capable()};
    arena_init(&paging.arenas[0], guard);
    arena_init(&paging.arenas[1], guard);
    tty_begin_keys();
    Failure failure = guard_protect(guard, page_through, &paging);
    tty_end_keys();
    if (failure != FAILURE_NONE && guard->thrown != &guard->spare) {
        /* Its message is in one of the arenas. */
        guard->spare = (Diagnostic){.message = "This display is too long to show"};
        guard->thrown = &guard->spare;
    }
    arena_free(&paging.arenas[0]);
    arena_free(&paging.arenas[1]);
    if (failure != FAILURE_NONE) {
        guard_rethrow(guard);
    }
    return !paging.backed_out;
}
