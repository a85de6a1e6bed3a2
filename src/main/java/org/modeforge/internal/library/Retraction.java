package org.modeforge.internal.library;

import java.util.Comparator;

/** The withdrawal of an entry. It outlives any merge, and the entry stays on record. */
public record Retraction(String entry, String reason, String contributor, String added) {
    static final Comparator<Retraction> ORDER = Comparator.comparing(Retraction::entry)
            .thenComparing(Retraction::added)
            .thenComparing(Retraction::reason)
            .thenComparing(Retraction::contributor);
}
