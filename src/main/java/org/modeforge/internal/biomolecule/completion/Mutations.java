package org.modeforge.internal.biomolecule.completion;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.modeforge.chem.Element;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;

/** Puts other amino acids and other metals into a structure. */
final class Mutations {
    /** The atoms with which each side chain can bind a metal. */
    private static final Map<String, List<String>> DONORS = Map.of(
            "CYS",
            List.of("SG"),
            "MET",
            List.of("SD"),
            "HIS",
            List.of("NE2", "ND1"),
            "ASP",
            List.of("OD1"),
            "GLU",
            List.of("OE1"),
            "ASN",
            List.of("OD1"),
            "GLN",
            List.of("OE1"),
            "SER",
            List.of("OG"),
            "THR",
            List.of("OG1"),
            "TYR",
            List.of("OH"));

    /** Beyond the covalent radii, in Å, for an atom of the old side chain that was a donor. */
    private static final double BOUND = 0.55;

    private final List<Monomer> monomers;
    private final Decisions decisions;
    private final Map<Atom, Element> exchanges = new LinkedHashMap<>();

    /** For each mutant of a donor, its metal and the place of the old donor. */
    private final Map<Monomer, Map.Entry<Atom, Vector3>> vacancies = new LinkedHashMap<>();

    Mutations(List<Monomer> monomers, Decisions decisions) {
        this.monomers = monomers;
        this.decisions = decisions;
    }

    /** The places of the donors that the mutants will have, which other choices may name. */
    static Stream<String> donors(Choices choices) {
        return choices.under(BuildOption.MUTATIONS).stream()
                .flatMap(choice -> DONORS.getOrDefault(plain(choice), List.of()).stream()
                        .map(name -> choice.subject() + "@" + name));
    }

    /** Each mutant keeps its backbone and its CB, and the rest is built later. */
    void replaceSideChains() {
        for (Choice choice : decisions.choices().under(BuildOption.MUTATIONS)) {
            String said = Text.quote((choice.subject().isEmpty() ? "" : choice.subject() + "=") + choice.value()) + " ("
                    + choice.place().description() + ")";
            Optional<Element> metal = Element.withSymbol(choice.value()).filter(Element::isMetal);
            List<Atom> metals = Neighbourhood.atoms(monomers).stream()
                    .filter(atom -> atom.element().isMetal()
                            && Stream.of(
                                            atom.place(),
                                            atom.monomer().id(),
                                            atom.element().symbol())
                                    .anyMatch(name -> Choices.isCalled(choice.subject(), name)))
                    .toList();
            List<Monomer> named = monomers.stream()
                    .filter(monomer -> Choices.isCalled(choice.subject(), monomer.id()) && monomer.hasPeptideBackbone())
                    .toList();
            if (metal.isPresent() && !metals.isEmpty()) {
                metals.forEach(atom -> exchanges.putIfAbsent(atom, metal.get()));
            } else if (!named.isEmpty()
                    && StandardResidues.kind(plain(choice)) == Monomer.Kind.AMINO_ACID
                    && !StandardResidues.isPhosphorylated(plain(choice))) {
                named.stream()
                        .filter(old -> !old.isModelled())
                        .forEach(old -> replace(old, choice.value().toUpperCase(Locale.ROOT)));
            } else {
                decisions.fault(said
                        + (named.isEmpty() && metals.isEmpty()
                                ? " names no amino acid and no metal of the structure"
                                : named.isEmpty()
                                        ? " gives a metal no metal's symbol"
                                        : " gives an amino acid none of the twenty names")
                        + ". Write it as in A:64=ALA, or for a metal as in A:262=Co.");
            }
        }
    }

    private static String plain(Choice choice) {
        return StandardResidues.plainName(choice.value().toUpperCase(Locale.ROOT));
    }

    private void replace(Monomer old, String name) {
        Monomer mutant = new Monomer(old.depositedName(), name, old.origin());
        boolean same = mutant.name().equals(old.name());
        List<Atom> metals = Neighbourhood.atoms(monomers).stream()
                .filter(atom -> atom.element().isMetal())
                .toList();
        for (Atom atom : old.atoms()) {
            if (same || atom.name().matches(mutant.name().equals("GLY") ? "N|CA|C|O|OXT" : "N|CA|C|O|OXT|CB")) {
                mutant.add(atom.name(), atom.element(), atom.position(), false);
            } else if (!atom.is("C")) {
                metals.stream()
                        .filter(metal -> !Coordination.exchanges(metal) && metal.excess(atom) <= BOUND)
                        .findFirst()
                        .ifPresent(metal -> vacancies.putIfAbsent(mutant, Map.entry(metal, atom.position())));
            }
        }
        if (!same) {
            mutant.markModelled();
        }
        monomers.set(monomers.indexOf(old), mutant);
        decisions.add(
                old.label(),
                same
                        ? "kept, since it is that already"
                        : "mutated to " + mutant.name() + "; its side chain is modelled",
                Decisions.CHOSEN,
                BuildOption.MUTATIONS);
    }

    /** The mutant of a donor binds in its place, if it has a donor of its own. Where that does not reach, the user must say what is meant. */
    void reachForMetals(BaseForceField base) {
        vacancies.forEach((mutant, vacancy) -> {
            Atom metal = vacancy.getKey();
            List<String> names = DONORS.getOrDefault(mutant.name(), List.of());
            if (names.isEmpty()
                    || decisions
                            .choices()
                            .names(
                                    BuildOption.NO_LIGANDS,
                                    names.stream()
                                            .map(name -> mutant.id() + "@" + name)
                                            .toList())) {
                decisions
                        .about(Topic.COORDINATION)
                        .warn(metal.label() + " loses a donor with " + mutant.label()
                                + ". Its other donors stay where they are; see in the report whether water was added.");
                return;
            }
            MissingAtoms.build(List.of(mutant), base, decisions);
            Atom donor = DonorSearch.nearest(mutant, names, metal, vacancy.getValue(), monomers);
            if (metal.excess(donor) > Coordination.CLEAR
                    && !decisions.choices().names(BuildOption.LIGANDS, List.of(donor.place()))) {
                decisions.fault(Text.format(
                        "%s takes the place of a donor of %s, but comes no nearer than %.1f A without moving the backbone or the metal. Add %s %s to draw it in, or %s %s for a site without it.",
                        donor.label(),
                        metal.label(),
                        metal.distance(donor),
                        BuildOption.LIGANDS.flag(),
                        donor.place(),
                        BuildOption.NO_LIGANDS.flag(),
                        donor.place()));
            }
        });
    }

    /** After the donors were found, since the structure shows those of the old metal. */
    void exchangeMetals() {
        exchanges.forEach((metal, element) -> {
            decisions.add(metal.label(), "exchanged for " + element, Decisions.CHOSEN, BuildOption.MUTATIONS);
            metal.transmute(element);
            metal.markBuilt();
            String symbol = element.symbol().toUpperCase(Locale.ROOT);
            metal.rename(
                    metal.monomer().atom(symbol).isEmpty()
                            ? symbol
                            : metal.monomer().freeName(element));
            if (metal.monomer().atoms().size() == 1) {
                metal.monomer().rename(symbol);
            }
            if (Coordination.exchanges(metal)) {
                metal.release();
            } else if (!metal.contacts().isEmpty()) {
                decisions
                        .about(Topic.COORDINATION)
                        .warn(metal.label() + " has the " + metal.contacts().size()
                                + " donors of the metal that it replaces, at its own lengths. If it prefers others, say so with "
                                + BuildOption.LIGANDS.flag() + " and " + BuildOption.NO_LIGANDS.flag() + ".");
            }
        });
    }
}
