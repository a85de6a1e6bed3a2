package org.modeforge.internal.biomolecule.completion;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.modeforge.chem.Element;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.formats.amber.ResidueTemplate;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.harmonic.Superposition;

/** Builds the heavy atoms that standard residues lack, from the shapes of their templates. */
final class MissingAtoms {
    private MissingAtoms() {}

    static void build(List<Monomer> monomers, BaseForceField base, Decisions decisions) {
        for (Monomer monomer : monomers) {
            StandardResidues.plain(monomer, base).ifPresent(template -> {
                List<String> built = complete(monomer, template);
                if (!built.isEmpty()) {
                    decisions.add(
                            monomer.label(),
                            "built " + String.join(" ", built),
                            "the entry lacks them; they avoid clashes, and are otherwise a guess",
                            BuildOption.REMOVE);
                }
            });
        }
    }

    /** Where the template puts one of its atoms, if laid on the known atoms around the host. */
    static Optional<Vector3> predicted(Atom host, ResidueTemplate template, int index) {
        Predicate<Atom> known = atom -> atom.monomer().equals(host.monomer())
                && template.heavyAtom(atom.name()).isPresent();
        Set<Atom> frame = new LinkedHashSet<>(List.of(host));
        host.neighbours().stream().filter(known).forEach(frame::add);
        for (int step = 0; step < 2 && frame.size() < 3; step++) {
            frame.stream()
                    .flatMap(atom -> atom.neighbours().stream())
                    .filter(known.and(atom -> !frame.contains(atom)))
                    .findFirst()
                    .ifPresent(frame::add);
        }
        if (frame.size() < 3 || template.positions().isEmpty()) {
            return Optional.empty();
        }
        double[] ideal = new double[3 * frame.size()];
        int next = 0;
        for (Atom atom : frame) {
            template.positions()
                    .get(template.heavyAtom(atom.name()).orElseThrow())
                    .addTo(ideal, next++);
        }
        double[] wanted = new double[3];
        template.positions().get(index).addTo(wanted, 0);
        Superposition laid = Superposition.of(
                ideal, Neighbourhood.molecule(List.copyOf(frame)).coordinates(), atom -> atom == 0 ? 100 : 1);
        return Optional.of(Vector3.at(laid.apply(wanted), 0));
    }

    /** On an atom that has fewer neighbours than corners, at the length given in Å. */
    static Atom attach(Monomer monomer, String name, Atom host, int corners, double length) {
        Vector3 direction = Directions.open(
                        host,
                        host.neighbours(),
                        Math.max(corners, host.neighbours().size() + 1))
                .get(0);
        return add(monomer, name, host, host.position().plus(direction.times(length)));
    }

    private static Atom add(Monomer monomer, String name, Atom host, Vector3 position) {
        Atom atom = monomer.add(name, Element.withSymbol(name.substring(0, 1)).orElseThrow(), position, true);
        atom.bond(host, 1);
        return atom;
    }

    private static List<String> complete(Monomer monomer, ResidueTemplate template) {
        List<String> built = new ArrayList<>();
        for (int round = 0; round < template.atoms().size(); round++) {
            int before = built.size();
            for (int index = 0; index < template.atoms().size(); index++) {
                String name = template.atoms().get(index).name();
                List<Atom> hosts = template.bonds().neighbours(index).stream()
                        .flatMap(other ->
                                monomer.atom(template.atoms().get(other).name()).stream())
                        .toList();
                // A strand's first residue has no phosphate.
                if (!template.atoms().get(index).hydrogen()
                        && !(name.equals("P") && monomer.kind() == Monomer.Kind.NUCLEOTIDE)
                        && monomer.atom(name).isEmpty()
                        && !hosts.isEmpty()
                        && !isReplaced(name, hosts.get(0))) {
                    Atom atom = place(monomer, hosts.get(0), template, index);
                    hosts.forEach(host -> atom.bond(host, 1));
                    built.add(name);
                }
            }
            if (built.size() == before) {
                break;
            }
        }
        return built;
    }

    /** A link at a side chain's carboxyl or amide group, as in an isopeptide bond, stands where its second oxygen or its nitrogen would. */
    private static boolean isReplaced(String name, Atom host) {
        return name.matches("[NO][DE][12]")
                && host.monomer().name().matches("AS[NP]|GL[NU]")
                && !host.links().isEmpty()
                && (name.endsWith("2") || host.neighbours().size() > 2);
    }

    /** The template knows nothing of the next residue, which decides where the oxygens of a peptide or a phosphate go. */
    private static Atom place(Monomer monomer, Atom host, ResidueTemplate template, int index) {
        String name = template.atoms().get(index).name();
        Optional<Vector3> position = predicted(host, template, index);
        if (position.isPresent()
                && (!host.name().matches("C|P") || host.neighbours().size() < 2)) {
            return add(monomer, name, host, position.get());
        }
        return attach(monomer, name, host, host.is("P") ? 4 : 3, name.equals("O") ? 1.23 : 1.48);
    }
}
