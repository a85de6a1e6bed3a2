package org.modeforge.internal.biomolecule.completion;

import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.formats.amber.ResidueTemplate;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choices;

/** Lays the force field's templates on standard residues. One that no template fits is left to be treated as a ligand. */
record Templates(BaseForceField base, Choices choices) {
    /** Whether the force field has this state for the residue's place in its chain. */
    boolean has(Monomer monomer, String state) {
        return StandardResidues.inPlace(monomer, state, base).isPresent();
    }

    /** The hydrogens that the user has given an atom. Those of a free carboxyl group are a choice of its state, and are not held here. */
    private Optional<Integer> chosen(Atom atom) {
        return SideChains.carboxyl(atom.monomer()).contains(atom)
                        && SideChains.chosenAcid(atom.monomer(), choices).isPresent()
                ? Optional.empty()
                : choices.on(BuildOption.HYDROGENS, List.of(atom.place())).map(choice -> choice.integer(0, 4));
    }

    /** Returns whether the template fits the residue's atoms, links and metals. */
    boolean fit(Monomer monomer, String state) {
        Optional<ResidueTemplate> found = monomer.kind() == Monomer.Kind.OTHER
                ? Optional.empty()
                : StandardResidues.inPlace(monomer, state, base);
        if (found.isEmpty()
                || monomer.atoms().stream()
                        .anyMatch(atom -> found.get().heavyAtom(atom.name()).isEmpty())) {
            return false;
        }
        ResidueTemplate template = found.get();
        monomer.atoms()
                .forEach(atom -> atom.setHydrogens(
                        template.hydrogensOn(template.heavyAtom(atom.name()).orElseThrow())
                                .size()));
        boolean fits = monomer.atoms().stream()
                .allMatch(atom -> isUsuallyLinked(atom)
                        && chosen(atom)
                                .or(() -> FileHydrogens.unnamedState(atom))
                                .map(count -> count == atom.hydrogens())
                                .orElse(!mustLoseProton(atom)));
        if (fits) {
            monomer.setTemplate(template);
        }
        return fits;
    }

    /** tleap takes a chain's first residue for an amine, so one that closes a ring needs its own template. */
    private boolean isUsuallyLinked(Atom atom) {
        return atom.links().stream().allMatch(other -> atom.name().equals("SG") || atom.isChainedTo(other))
                && !closesRing(atom);
    }

    private static boolean closesRing(Atom atom) {
        ToIntFunction<Atom> number =
                any -> Integer.parseInt("0" + any.monomer().origin().number().replaceAll("^-.*|\\D", ""));
        return atom.name().matches("N|C")
                && atom.links().stream()
                        .anyMatch(other -> Math.abs(number.applyAsInt(atom) - number.applyAsInt(other)) > 2
                                && isCycle(atom.monomer()));
    }

    private static boolean isCycle(Monomer start) {
        Optional<Monomer> next = start.next();
        while (next.isPresent() && !next.get().equals(start)) {
            next = next.get().next();
        }
        return next.isPresent();
    }

    private static boolean mustLoseProton(Atom atom) {
        return atom.isDonor()
                && atom.hydrogens() > 0
                && (atom.is("N")
                        ? atom.degree() == 4 || atom.isConjugated()
                        : atom.name().equals("OH") && !atom.contacts().stream().allMatch(Coordination::isHard));
    }
}
