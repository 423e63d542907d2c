#include "room.h"

Classroom room;

static void open_room(void) {
    classroom_open(&room);
}

static void close_room(void) {
    classroom_close(&room);
}

TCase *room_case(const char *name) {
    TCase *cases = tcase_create(name);
    tcase_add_checked_fixture(cases, open_room, close_room);
    return cases;
}

const char *room_repeat(const char *piece, int count) {
    Text text = {.arena = &room.arena};
    text_repeat(&text, piece, count);
    return text_string(&text);
}
