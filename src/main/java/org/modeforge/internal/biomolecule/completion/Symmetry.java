package org.modeforge.internal.biomolecule.completion;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.harmonic.Superposition;

/** Builds a biological assembly: the one that the user names, or else the smallest that gives the metals their donors from symmetry mates. */
final class Symmetry {
    /** Beyond the covalent radii, in Å. */
    private static final double DONOR = 0.45;

    /** Copies of an atom that are nearer than this, in Å, are one atom on an axis. */
    private static final double SAME_PLACE = 1.2;

    /** A larger assembly is built only on request. */
    private static final int MOST_ATOMS = 40_000;

    private Symmetry() {}

    static List<Monomer> expand(List<Monomer> monomers, Deposit deposit, Decisions decisions) {
        Optional<Choice> wanted = decisions.choices().first(BuildOption.ASSEMBLY);
        Optional<Deposit.Assembly> assembly;
        if (wanted.isPresent()) {
            String name = wanted.get()
                    .oneOf(Stream.concat(
                                    Stream.of("none"),
                                    deposit.assemblies().stream().map(Deposit.Assembly::name))
                            .toList());
            assembly = deposit.assemblies().stream()
                    .filter(one -> one.name().equals(name))
                    .findFirst();
        } else {
            assembly = deposit.assemblies().stream()
                    .filter(one -> size(one, monomers) <= MOST_ATOMS && completesSite(one, monomers))
                    .min(Comparator.comparingLong(one -> size(one, monomers)));
        }
        if (assembly.isPresent()) {
            decisions.add(
                    "assembly",
                    assembly.get().name() + ", with " + assembly.get().copies().size() + " copies",
                    wanted.isPresent() ? Decisions.CHOSEN : "a metal has donors in symmetry mates",
                    BuildOption.ASSEMBLY);
            decisions.record(BuildOption.ASSEMBLY, assembly.get().name());
            List<Monomer> built = copies(assembly.get(), monomers);
            List<String> dropped = chains(monomers).stream()
                    .filter(chain -> !chains(built).contains(chain))
                    .toList();
            if (wanted.isEmpty() && !dropped.isEmpty()) {
                decisions
                        .about(Topic.STRUCTURE)
                        .warn("Assembly " + assembly.get().name()
                                + " was built, to give a metal its donors. It lacks the chains " + Text.list(dropped)
                                + "; "
                                + BuildOption.ASSEMBLY.flag() + " chooses another.");
            }
            return built;
        }
        List<String> others = deposit.assemblies().stream()
                .filter(one ->
                        size(one, monomers) != Neighbourhood.atoms(monomers).size())
                .map(Deposit.Assembly::name)
                .toList();
        if (!others.isEmpty()) {
            decisions.add(
                    "assembly",
                    "none: the atoms as deposited",
                    "the entry lists other assemblies (" + Text.list(others) + ")",
                    BuildOption.ASSEMBLY);
            decisions.record(BuildOption.ASSEMBLY, "none");
        }
        return monomers;
    }

    private static List<String> chains(List<Monomer> monomers) {
        return monomers.stream()
                .filter(monomer ->
                        monomer.kind() == Monomer.Kind.AMINO_ACID || monomer.kind() == Monomer.Kind.NUCLEOTIDE)
                .map(monomer -> monomer.origin().depositedChain())
                .distinct()
                .toList();
    }

    private static long size(Deposit.Assembly assembly, List<Monomer> monomers) {
        return assembly.copies().stream()
                .flatMap(copy -> members(copy, monomers).stream())
                .mapToLong(monomer -> monomer.atoms().size())
                .sum();
    }

    private static List<Monomer> members(Deposit.Copy copy, List<Monomer> monomers) {
        return monomers.stream()
                .filter(monomer -> copy.units().contains(monomer.origin().unit()))
                .toList();
    }

    private static boolean completesSite(Deposit.Assembly assembly, List<Monomer> monomers) {
        List<Atom> metals = Neighbourhood.atoms(monomers).stream()
                .filter(atom -> atom.element().isMetal() && !Coordination.exchanges(atom))
                .filter(atom -> assembly.copies().stream()
                        .anyMatch(copy -> copy.isIdentity()
                                && copy.units().contains(atom.monomer().origin().unit())))
                .toList();
        return assembly.copies().stream()
                .filter(copy -> !copy.isIdentity())
                .anyMatch(copy -> members(copy, monomers).stream()
                        .filter(monomer -> monomer.kind() != Monomer.Kind.WATER && !Omissions.isAdditive(monomer))
                        .flatMap(monomer -> monomer.atoms().stream())
                        .filter(atom -> atom.is("N", "O", "S"))
                        .anyMatch(atom -> metals.stream()
                                .anyMatch(metal -> copy.move(atom.position())
                                                .minus(metal.position())
                                                .length()
                                        <= metal.element().covalentRadius()
                                                + atom.element().covalentRadius()
                                                + DONOR)));
    }

    /** The second copy of chain A is called A2. */
    private static List<Monomer> copies(Deposit.Assembly assembly, List<Monomer> monomers) {
        List<Monomer> all = new ArrayList<>();
        Map<Monomer, List<Vector3>> centres = new HashMap<>();
        Map<String, Integer> counts = new HashMap<>();
        for (Deposit.Copy copy : assembly.copies()) {
            copy.units().forEach(unit -> counts.merge(unit, 1, Integer::sum));
            for (Monomer monomer : members(copy, monomers)) {
                Vector3 centre = copy.move(Superposition.centre(
                        Neighbourhood.molecule(monomer.atoms()).coordinates(), atom -> 1));
                List<Vector3> earlier = centres.computeIfAbsent(monomer, unused -> new ArrayList<>());
                if (earlier.stream().allMatch(other -> other.minus(centre).length() > SAME_PLACE)) {
                    earlier.add(centre);
                    all.add(moved(
                            monomer, copy, counts.getOrDefault(monomer.origin().unit(), 1)));
                }
            }
        }
        return all;
    }

    private static Monomer moved(Monomer monomer, Deposit.Copy copy, int count) {
        Monomer.Origin old = monomer.origin();
        Monomer moved = new Monomer(
                monomer.depositedName(),
                monomer.stateName(),
                new Monomer.Origin(
                        old.chain() + (count > 1 ? count : ""),
                        old.number(),
                        old.unit(),
                        old.segment(),
                        old.occupancy(),
                        old.altloc(),
                        old.chain()));
        monomer.atoms()
                .forEach(atom -> moved.add(atom.name(), atom.element(), copy.move(atom.position()), false)
                        .setDepositedHydrogens(atom.depositedHydrogens()));
        return moved;
    }
}
