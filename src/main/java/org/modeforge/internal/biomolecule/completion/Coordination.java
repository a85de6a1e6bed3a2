package org.modeforge.internal.biomolecule.completion;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.lengths.Stretch;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.molecule.Clusters;
import org.modeforge.internal.molecule.Site;

/** Decides each metal's donors, from the distances and the entry's records, and which ions stay without bonds. */
final class Coordination {
    /** Beyond the covalent radii, in Å: a bond on its length alone, where the entry records nothing, and where it records this one. */
    static final double CLEAR = 0.45;

    private static final double UNRECORDED = 0.55;
    private static final double RECORDED = 0.9;

    /** For a carbon, and for a nitrogen that must lose a proton to bind. */
    private static final double TIGHT = 0.25;

    private static final double SEARCH = 4.5;

    private final Neighbourhood around;
    private final Records records;
    private final Decisions decisions;
    private final Choices choices;
    private final List<Atom> metals;

    private final Deposit.Experiment experiment;

    Coordination(List<Monomer> monomers, Records records, Deposit.Experiment experiment, Decisions decisions) {
        this.experiment = experiment;
        this.around = new Neighbourhood(monomers, SEARCH);
        this.records = records;
        this.decisions = decisions;
        this.choices = decisions.choices();
        this.metals = Neighbourhood.atoms(monomers).stream()
                .filter(atom -> atom.element().isMetal())
                .toList();
    }

    /** Ions whose ligands come and go within a simulation, wherever they sit. */
    static boolean exchanges(Atom metal) {
        return metal.is("Li", "Na", "K", "Rb", "Cs", "Tl", "Sr", "Ba");
    }

    /** Ions that take no proton from a ligand. */
    static boolean isHard(Atom metal) {
        return exchanges(metal) || metal.is("Mg", "Ca");
    }

    void find() {
        metals.forEach(this::turnSideChains);
        for (Atom metal : metals) {
            List<Atom> donors = donors(metal);
            List<String> names =
                    List.of(metal.place(), metal.monomer().id(), metal.element().symbol());
            Optional<String> free = whyFree(metal, donors, names);
            if (free.isPresent()) {
                decisions.add(
                        metal.monomer().label(), "a free ion, with no bonds", free.get(), BuildOption.BONDED_IONS);
                decisions.record(BuildOption.FREE_IONS, metal.monomer().id());
            } else {
                donors.forEach(metal::coordinate);
            }
            List<String> mates = records.missingMates(metal, donors);
            if (!mates.isEmpty() && !exchanges(metal)) {
                Consumer<String> say = free.isPresent()
                        ? decisions.about(Topic.COORDINATION)::warn
                        : decisions.about(Topic.COORDINATION)::alarm;
                say.accept(metal.label() + " also has donors in a neighbouring molecule of the crystal ("
                        + Text.list(mates)
                        + "), which was not built, so its site is incomplete. Choose an --assembly that has them, or --remove "
                        + metal.monomer().id() + " if it only holds the crystal together.");
            }
        }
        choices.under(BuildOption.LIGANDS).stream()
                .filter(choice -> metals.stream()
                        .flatMap(metal -> around.near(metal.position()).stream())
                        .noneMatch(
                                atom -> !atom.element().isMetal() && Choices.isCalled(choice.subject(), atom.place())))
                .forEach(choice ->
                        decisions.fault(choice.subject() + " (" + choice.place().description() + ") is no atom within "
                                + SEARCH + " A of a metal. Leave it out."));
    }

    private static long holders(List<Atom> donors) {
        return donors.stream()
                .filter(donor -> donor.monomer().kind() != Monomer.Kind.WATER)
                .count();
    }

    private Optional<String> whyFree(Atom metal, List<Atom> donors, List<String> names) {
        Optional<String> closest = names.stream()
                .filter(name -> choices.names(BuildOption.FREE_IONS, List.of(name))
                        || choices.names(BuildOption.BONDED_IONS, List.of(name)))
                .findFirst();
        if (donors.isEmpty()) {
            return Optional.of("it has no donor");
        }
        if (closest.isPresent()) {
            return choices.names(BuildOption.FREE_IONS, List.of(closest.get()))
                    ? Optional.of(Decisions.CHOSEN)
                    : Optional.empty();
        }
        if (exchanges(metal)) {
            return Optional.of("its ligands exchange within a simulation");
        }
        boolean loose = donors.stream()
                .map(Atom::monomer)
                .allMatch(monomer -> monomer.kind() == Monomer.Kind.WATER || Omissions.isAdditive(monomer));
        if (loose) {
            return Optional.of("only water or additives hold it");
        }
        if (!isOnSurface(metal, donors)) {
            return Optional.empty();
        }
        String text = metal.label() + " has only "
                + Text.list(donors.stream().map(Atom::label).toList())
                + " for donors, which are too few for a site, so it is a free ion and can leave. "
                + BuildOption.BONDED_IONS.flag() + " "
                + metal.monomer().id() + " bonds it, and fills its shell with water.";
        if (experiment.resolution().isPresent()) {
            decisions.about(Topic.COORDINATION).warn(text);
        } else {
            decisions
                    .about(Topic.COORDINATION)
                    .alarm(text
                            + " This file cannot tell whether its site is incomplete for want of a symmetry mate. If it is a crystal's, build from the entry with its header; "
                            + BuildOption.FREE_IONS.flag() + " "
                            + metal.monomer().id() + " confirms the free ion.");
        }
        return Optional.of("it has too few donors for a site");
    }

    /** Two donors of one ligand, as of a nucleotide, hold an ion though they are few. */
    private static boolean isOnSurface(Atom metal, List<Atom> donors) {
        boolean chelated = Clusters.byKey(donors, Atom::monomer).stream()
                .anyMatch(same -> same.size() > 1
                        && same.get(0).monomer().kind() == Monomer.Kind.OTHER
                        && !Omissions.isAdditive(same.get(0).monomer()));
        return !chelated
                && MetalSite.isIncomplete(metal.element(), donors.size(), holders(donors))
                && SiteWater.Shell.of(metal)
                        .filter(SiteWater.Shell::leavesIfBare)
                        .isPresent();
    }

    private List<Atom> donors(Atom metal) {
        List<Atom> near = around.near(metal.position()).stream()
                .map(Atom::monomer)
                .distinct()
                .flatMap(monomer -> monomer.atoms().stream())
                .toList();
        Set<Atom> candidates = Site.perceive(Neighbourhood.molecule(near)).contacts().stream()
                .filter(contact -> near.get(contact.metal()).equals(metal))
                .map(contact -> near.get(contact.atom()))
                .collect(Collectors.toSet());
        // A piece of the metal's own residue, such as a cobalamin's adenosyl, has nothing else to hold it.
        Set<Atom> anchors = LigandBonds.pieces(metal.monomer()).stream()
                .map(piece -> Collections.min(piece, Comparator.comparingDouble(metal::excess)))
                .filter(atom ->
                        atom.is("C") && metals.stream().allMatch(other -> other.excess(atom) >= metal.excess(atom)))
                .collect(Collectors.toSet());
        return near.stream()
                .filter(atom -> !atom.element().isMetal()
                        && binds(metal, atom, candidates.contains(atom), anchors.contains(atom)))
                .toList();
    }

    private boolean binds(Atom metal, Atom atom, boolean candidate, boolean anchor) {
        List<String> place = List.of(atom.place());
        boolean recorded = records.join(metal, atom);
        double excess = metal.excess(atom);
        boolean byRule = (candidate && excess <= reach(metal, atom, recorded)) || (anchor && excess <= RECORDED);
        boolean added = choices.names(BuildOption.LIGANDS, place)
                && metals.stream().allMatch(other -> other.distance(atom) >= metal.distance(atom));
        boolean binds = !choices.names(BuildOption.NO_LIGANDS, place) && (byRule || added);
        boolean doubtful =
                binds ? excess > CLEAR : recorded || (candidate && excess <= UNRECORDED && atom.is("N", "O", "S"));
        if (doubtful || binds != byRule) {
            note(metal, atom, binds, binds != byRule);
        }
        return binds;
    }

    private void note(Atom metal, Atom atom, boolean binds, boolean chosen) {
        if (exchanges(metal)) {
            return;
        }
        decisions.add(
                metal.label() + " - " + atom.label(),
                binds ? "a bond" : "no bond",
                chosen
                        ? Decisions.CHOSEN
                        : Text.format(
                                "%.2f A apart, and %s",
                                metal.distance(atom), records.join(metal, atom) ? "recorded" : "not recorded"),
                binds ? BuildOption.NO_LIGANDS : BuildOption.LIGANDS);
        // The options name only the donor, so a bridge to another metal would go with it.
        if (metals.stream().noneMatch(other -> !other.equals(metal) && other.excess(atom) <= RECORDED)) {
            decisions.record(binds ? BuildOption.LIGANDS : BuildOption.NO_LIGANDS, atom.place());
        }
    }

    private double reach(Atom metal, Atom atom, boolean recorded) {
        boolean standard = atom.monomer().kind() != Monomer.Kind.OTHER;
        if (atom.is("C")) {
            return isHard(metal) || standard
                    ? Double.NEGATIVE_INFINITY
                    : recorded || atom.monomer().equals(metal.monomer()) ? CLEAR : TIGHT;
        }
        if (standard && atom.is("N") && !hasLonePair(atom)) {
            return isHard(metal) ? Double.NEGATIVE_INFINITY : TIGHT;
        }
        double reach = recorded ? RECORDED : records.name(metal) ? CLEAR : UNRECORDED;
        OptionalDouble longest = atom.is("O") ? Stretch.longestToOxygen(metal.element()) : OptionalDouble.empty();
        return Math.min(
                reach,
                longest.orElse(Double.POSITIVE_INFINITY)
                        + experiment.lengthError() / 2
                        - metal.element().covalentRadius()
                        - atom.element().covalentRadius());
    }

    /** Of a standard residue: an amine, or one in the ring of histidine or a base. */
    private static boolean hasLonePair(Atom nitrogen) {
        return nitrogen.name().equals("N")
                ? nitrogen.links().isEmpty()
                : nitrogen.name().matches("N[137Z]")
                        || nitrogen.monomer().name().equals("HIS");
    }

    /** X-rays hardly tell carbon, nitrogen and oxygen apart, so a ring or an amide may face the metal with the wrong atom. */
    private void turnSideChains(Atom metal) {
        for (Atom atom : around.near(metal.position())) {
            Monomer monomer = atom.monomer();
            List<Atom> group = SideChains.turning(monomer);
            boolean wrongWay = group.contains(atom)
                    && !atom.is(monomer.name().equals("HIS") ? "N" : "O")
                    && metal.excess(atom) <= CLEAR
                    && group.stream().allMatch(other -> other.distance(metal) >= atom.distance(metal))
                    && group.stream()
                            .filter(other -> !other.is(atom.element().symbol()))
                            .noneMatch(other -> metals.stream().anyMatch(any -> any.excess(other) <= CLEAR));
            if (wrongWay && !choices.names(BuildOption.NO_LIGANDS, List.of(atom.place()))) {
                for (int index = 0; index < group.size(); index += 2) {
                    group.get(index).swapWith(group.get(index + 1));
                }
                decisions.add(
                        monomer.label(),
                        "turned round",
                        atom.name() + " faced " + metal.label(),
                        BuildOption.NO_LIGANDS);
            }
        }
    }
}
