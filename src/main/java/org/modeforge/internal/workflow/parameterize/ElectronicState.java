package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import org.modeforge.InputException;
import org.modeforge.chem.Element;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.mm.dynamics.Fragment;

/**
 * The charge and the spin of a complex, for new calculations on it.
 *
 * @param stated the multiplicity, where the calculation or the user gives it
 */
public record ElectronicState(Path input, Molecule molecule, int charge, Optional<Integer> stated) {
    /** How far the charges of a complex beside its counter-ions may be from a whole number. */
    private static final double SHARED_CHARGE = 0.35;

    static ElectronicState of(Job job, Input input, Fragment complex) {
        Molecule molecule = complex.field().molecule();
        double sum = IntStream.range(0, molecule.size())
                .mapToDouble(complex.field()::charge)
                .sum();
        if (Math.abs(sum - Math.round(sum)) > SHARED_CHARGE) {
            throw InputException.in(
                    job.input(),
                    Text.format(
                            "without the loose parts, the complex has a charge of %.2f, so its own is in doubt. Give a calculation of the complex alone.",
                            sum));
        }
        Optional<Integer> calculated =
                input.qm().flatMap(qm -> qm.multiplicity().stream().boxed().findFirst());
        Optional<Integer> chosen = job.choices().find(FitOption.MULTIPLICITY);
        if (chosen.isPresent()
                && calculated.isPresent()
                && !chosen.equals(calculated)
                && molecule.size() == input.molecule().size()) {
            throw InputException.in(
                    job.input(),
                    "the calculation has multiplicity " + calculated.get() + ", not " + chosen.get()
                            + ". Leave out --multiplicity.");
        }
        return of(job.input(), molecule, (int) Math.round(sum), chosen.or(() -> calculated));
    }

    /** Refuses a multiplicity that the electrons cannot have. */
    public static ElectronicState of(Path input, Molecule molecule, int charge, Optional<Integer> stated) {
        ElectronicState state = new ElectronicState(input, molecule, charge, stated);
        state.stated
                .filter(value -> value < 1 || (value - state.lowest()) % 2 != 0)
                .ifPresent(value -> {
                    throw InputException.in(
                            input,
                            molecule.formula() + " with charge " + state.charge + " cannot have multiplicity " + value
                                    + ". Give the right one with --multiplicity.");
                });
        return state;
    }

    /** That of the fewest unpaired electrons. */
    int lowest() {
        return 1
                + Math.floorMod(
                        molecule.elements().stream().mapToInt(Element::number).sum() - charge, 2);
    }

    /** The stated one, or the lowest where no metal has an open d or f shell to choose from. */
    public int multiplicity() {
        return stated.orElseGet(() -> {
            if (molecule.elements().stream().mapToInt(Element::number).anyMatch(ElectronicState::hasSpinStates)) {
                throw InputException.in(
                        input, "it does not state its spin, which new calculations need. Give it with --multiplicity.");
            }
            return lowest();
        });
    }

    /** Refuses another calculation of a different state. */
    void requireAgreement(Path file, Optional<Integer> otherCharge, Optional<Integer> otherMultiplicity) {
        if (otherCharge.orElse(charge) != charge
                || (stated.isPresent() && otherMultiplicity.isPresent() && !stated.equals(otherMultiplicity))) {
            throw InputException.in(
                    file, "its charge or multiplicity is not that of " + input + ". Scan the same state.");
        }
    }

    /** Titanium to nickel and the elements under them, with the f block. */
    private static boolean hasSpinStates(int number) {
        return (number >= 22 && number <= 28)
                || (number >= 40 && number <= 46)
                || (number >= 58 && number <= 78)
                || number >= 90;
    }
}
