package org.modeforge.chem;

import java.nio.file.Path;
import java.util.Arrays;

/** One charge for each atom, in elementary charges, with the file that they came from. */
public final class AtomicCharges {
    private final ChargeKind kind;
    private final double[] values;
    private final Path source;

    public AtomicCharges(ChargeKind kind, double[] values, Path source) {
        this.kind = kind;
        this.values = values.clone();
        this.source = source;
    }

    public ChargeKind kind() {
        return kind;
    }

    /** A copy of the charges. */
    public double[] values() {
        return values.clone();
    }

    public Path source() {
        return source;
    }

    public double sum() {
        return Arrays.stream(values).sum();
    }
}
