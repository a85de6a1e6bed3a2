package org.modeforge.structure;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.modeforge.chem.Molecule;

/** The atoms of a structure file, in its order. */
public final class Structure {
    private final Molecule molecule;
    private final String title;
    private final List<String> types;
    private final double @Nullable [] charges;

    Structure(Molecule molecule, String title, double @Nullable [] charges, List<String> types) {
        this.types = List.copyOf(types);
        this.molecule = molecule;
        this.title = title;
        this.charges = charges;
    }

    public Molecule molecule() {
        return molecule;
    }

    /** The comment line of an xyz file or the name in a mol2 file; empty where there is none. */
    public String title() {
        return title;
    }

    /** The atom types of a mol2 file. */
    public Optional<List<String>> types() {
        return Optional.of(types).filter(list -> !list.isEmpty());
    }

    /** The charge column of a mol2 file, if it has one. */
    public Optional<double[]> charges() {
        return Optional.ofNullable(charges).map(double[]::clone);
    }
}
