package org.cellwright.language.ide.internal.completion;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cellwright.language.ide.internal.services.Completion;
import org.cellwright.language.ide.internal.services.Edit;
import org.cellwright.language.internal.text.Token;

/** Collects the completions that match what has been typed, in the order in which they are offered. */
final class Proposals {
    private final Cursor cursor;
    private final Map<String, Completion> found = new LinkedHashMap<>();

    Proposals(Cursor cursor) {
        this.cursor = cursor;
    }

    void offer(String label, Completion.Kind kind, String detail, String help) {
        offer(label, "", kind, detail, help);
    }

    /** @param suffix what must follow the label, and is typed with it unless it is there */
    void offer(String label, String suffix, Completion.Kind kind, String detail, String help) {
        Token word = cursor.word();
        String typed = cursor.typed();
        if (label.regionMatches(true, 0, typed, 0, typed.length())) {
            String space =
                    word.offset() == cursor.back(1).end() && cursor.back(1).endsValue() ? " " : "";
            String text = space + label + (cursor.isFollowedBy(suffix.strip()) ? "" : suffix);
            found.putIfAbsent(
                    label,
                    new Completion(
                            label, kind, new Edit(word.offset(), word.text().length(), text), detail, help));
        }
    }

    List<Completion> list() {
        // mOhm and MOhm are far apart, so the case that was typed comes first.
        String typed = cursor.typed();
        return found.values().stream()
                .sorted(Comparator.comparingInt(
                        offer -> offer.label().equals(typed) ? 0 : offer.label().startsWith(typed) ? 1 : 2))
                .toList();
    }
}
