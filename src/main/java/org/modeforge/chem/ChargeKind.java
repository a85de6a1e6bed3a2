package org.modeforge.chem;

/** How atomic charges were derived. Where a calculation has several kinds, the earlier one here is preferred. */
public enum ChargeKind {
    /** Fitted to the electrostatic potential: Merz-Kollman, CHELPG and the like. */
    ESP("ESP"),
    CM5("CM5"),
    MULLIKEN("Mulliken"),
    NPA("NPA"),
    HIRSHFELD("Hirshfeld"),
    LOEWDIN("Loewdin"),
    /** From the geometry alone, by electronegativity equilibration. */
    EEQ("EEQ"),
    /** From a file that does not say. */
    SUPPLIED("user-supplied"),
    /** Fitted to the electrostatic potential under restraints. */
    RESP("RESP"),
    /** Fitted to a potential that is estimated from a calculation's multipole moments, dipole derivatives and populations. */
    ESTIMATED("estimated RESP"),
    /** Those that a calculator of ASE gives, which does not say how it derives them. */
    CALCULATOR("calculator's own");

    private final String label;

    ChargeKind(String label) {
        this.label = label;
    }

    /** The name in running text. */
    public String label() {
        return label;
    }
}
