/* The other places that may be the mistake. */
#include "message.h"

/* Below this chance a place is only listed in :why. */
static const double REAL_CHANCE = 0.25;

/* NULL if the site has no conflict of its own. */
static Pretty *two_types(Search *search, const Site *site) {
    Mismatch mismatch;
    if (!site->conflicts || !mismatch_open(search, site, &mismatch)) {
        return NULL;
    }
    Pretty *has = words_type(&mismatch.printer, mismatch.conflict.has);
    Pretty *both = pretty_format(search->arena, ": %p where %p is wanted", has,
                                 words_type(&mismatch.printer, mismatch.conflict.wanted));
    trial_finish(search, &mismatch.trial);
    return both;
}

/* The same mismatch seen from next door is no news, nor is a place that a note has named. */
static bool is_news(const Message *message, const Site *site) {
    const Site *blamed = message->blamed;
    return !site_contains(site, blamed) && !site_contains(blamed, site) &&
           site->parent != blamed->parent && !span_within(site->span, message->named[0]) &&
           !span_within(site->span, message->named[1]);
}

void suspects_add(Message *message, Sites suspects) {
    Search *search = message->search;
    bool room = !message->explained;
    for (uint32_t i = 1; i < suspects.count; i++) {
        const Site *site = suspects.items[i];
        Pretty *reason = two_types(search, site);
        Pretty *line =
            pretty_format(search->arena, "Also suspect: %p %p%p.", words_site(search, site),
                          words_position(search, site->span, message->blamed->span), reason);
        bool shown = room && reason && site->chance >= REAL_CHANCE && is_news(message, site);
        room &= !shown;
        diagnostic_note(search->arena, message->diagnostic, NOTE_SUSPECT,
                        site_location(search, site), "%p", shown ? line : NULL);
        document_line(message->why, "%p", line)->span = site->span;
    }
}
