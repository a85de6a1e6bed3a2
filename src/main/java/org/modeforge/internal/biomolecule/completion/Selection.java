package org.modeforge.internal.biomolecule.completion;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modeforge.chem.Element;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.biomolecule.ProteinReader;
import org.modeforge.internal.biomolecule.Residue;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.formats.records.PdbRecord;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Decisions;

/** Picks the model and the alternative location of an entry, and brings its names into one spelling. Its hydrogens are only counted. */
final class Selection {
    private static final Map<String, String> OLD_NAMES = Map.of("O1P", "OP1", "O2P", "OP2", "O3P", "OP3", "C5M", "C7");

    /** In Å. Two metals that are nearer are two locations of one. */
    private static final double SAME_SITE = 2.5;

    private Selection() {}

    static List<Monomer> of(Deposit deposit, Decisions decisions) {
        Optional<Choice> wanted = decisions.choices().first(BuildOption.ALTLOC);
        wanted.filter(choice -> choice.value().length() != 1).ifPresent(choice -> {
            throw choice.place()
                    .error("an alternative location is one letter or digit; found " + Text.quote(choice.value()) + ".");
        });
        char altloc = wanted.map(choice -> choice.value().charAt(0)).orElse('A');
        List<PdbRecord> known = deposit.atoms().stream()
                .filter(atom -> !atom.residue().equals("UNX"))
                .toList();
        Protein protein = ProteinReader.of(
                deposit.file(),
                known,
                altloc,
                name -> deposit.formulas().containsKey(name)
                        || decisions.choices().names(BuildOption.DEFINITIONS, List.of(name)));
        ProteinReader.corrections(
                        IntStream.range(0, protein.molecule().size())
                                .mapToObj(protein::record)
                                .toList(),
                        protein.molecule().elements())
                .forEach(decisions.about(Topic.STRUCTURE)::warn);
        List<Monomer> monomers = new ArrayList<>();
        Map<String, Integer> uses = new HashMap<>();
        int segment = 0;
        for (Residue residue : protein.residues()) {
            segment += protein.record(residue.atoms().get(0)).afterTer() ? 1 : 0;
            // Some files count their water from 1 again. Each residue needs a name that a user can call it by.
            int count = uses.merge(residue.id(), 1, Integer::sum);
            monomers.add(
                    monomer(protein, residue, residue.number() + (count > 1 ? "~" + count : ""), deposit, segment));
        }
        monomers.removeIf(monomer -> monomer.atoms().isEmpty());
        if (deposit.models() > 1) {
            String model = decisions
                    .choices()
                    .first(BuildOption.MODEL)
                    .map(Choice::value)
                    .orElse("1");
            decisions.add(
                    "models",
                    "model " + model + " of " + deposit.models(),
                    model.equals("1") ? "the first" : Decisions.CHOSEN,
                    BuildOption.MODEL);
            decisions.record(BuildOption.MODEL, model);
        }
        noteLocations(deposit, monomers, altloc, decisions);
        noteLostMetals(known, protein, decisions);
        return monomers;
    }

    private static void noteLocations(Deposit deposit, List<Monomer> monomers, char altloc, Decisions decisions) {
        long located = monomers.stream()
                .filter(monomer -> monomer.origin().altloc() != ' ')
                .count();
        if (located > 0) {
            decisions.add(
                    "alternative locations",
                    altloc + ", in " + located + " residues",
                    "a residue that lacks it takes its most occupied one",
                    BuildOption.ALTLOC);
            decisions.record(BuildOption.ALTLOC, String.valueOf(altloc));
        }
        Set<List<String>> taken = monomers.stream()
                .map(monomer ->
                        List.of(monomer.origin().chain(), monomer.origin().number()))
                .collect(Collectors.toSet());
        deposit.atoms().stream()
                .filter(atom -> !taken.contains(List.of(atom.chain(), atom.number())))
                .map(atom -> atom.residue() + " " + atom.chain() + ":" + atom.number())
                .distinct()
                .forEach(label -> decisions.add(
                        label,
                        "left out",
                        label.startsWith("UNX") ? "its element is unknown" : "it is only in another location",
                        BuildOption.ALTLOC));
    }

    /** A metal that is only in another location is lost, unless it is a second place of one that stays. */
    private static void noteLostMetals(List<PdbRecord> all, Protein protein, Decisions decisions) {
        List<PdbRecord> kept = IntStream.range(0, protein.molecule().size())
                .filter(protein::isMetal)
                .mapToObj(protein::record)
                .toList();
        for (PdbRecord atom : all) {
            if (atom.altloc() != ' '
                    && kept.stream()
                            .noneMatch(other -> other.distance(atom) < SAME_SITE
                                    || (other.chain().equals(atom.chain())
                                            && other.number().equals(atom.number())))
                    && atom.element().filter(Element::isMetal).isPresent()) {
                String fact = atom.residue() + " " + atom.chain() + ":" + atom.number()
                        + " is only in the alternative location " + atom.altloc();
                if (decisions.choices().has(BuildOption.ALTLOC)) {
                    decisions.about(Topic.STRUCTURE).warn(fact + ", and was left out.");
                } else {
                    decisions.fault(fact + ". Add " + BuildOption.ALTLOC.flag() + " " + atom.altloc()
                            + " to have this metal, or " + BuildOption.ALTLOC.flag() + " A to go without it.");
                }
            }
        }
    }

    private static Monomer monomer(Protein protein, Residue residue, String number, Deposit deposit, int segment) {
        List<Integer> heavy = residue.atoms().stream()
                .filter(atom -> !protein.isHydrogen(atom))
                .toList();
        String written = residue.atoms().stream()
                .map(protein::record)
                .filter(atom -> atom.altloc() == residue.altloc())
                .findFirst()
                .orElseThrow()
                .residue();
        Monomer monomer = new Monomer(
                written,
                // The Protein Data Bank's NHE is a buffer, and AMBER's an amide.
                residue.name().equals("NHE") && heavy.size() > 1
                        ? "CHES"
                        : residue.name().toUpperCase(Locale.ROOT),
                new Monomer.Origin(
                        residue.chain(),
                        number,
                        deposit.units()
                                .getOrDefault(protein.line(residue.atoms().get(0)), ""),
                        segment,
                        heavy.stream()
                                .mapToDouble(atom -> protein.record(atom).occupancy())
                                .average()
                                .orElse(1),
                        residue.altloc(),
                        residue.chain()));
        for (int atom : heavy) {
            String name = protein.record(atom).name().replace('*', '\'');
            if (name.equals(name.toLowerCase(Locale.ROOT))) {
                name = name.toUpperCase(Locale.ROOT);
            }
            if (monomer.kind() == Monomer.Kind.NUCLEOTIDE) {
                name = OLD_NAMES.getOrDefault(name, name);
            } else if (monomer.kind() != Monomer.Kind.OTHER) {
                name = monomer.kind() == Monomer.Kind.WATER
                        ? "O"
                        : protein.name(atom).replaceFirst("^OP(\\d)$", "O$1P");
            }
            if (monomer.kind() == Monomer.Kind.OTHER && monomer.atom(name).isPresent()) {
                // Some programs name a ligand's atoms by their elements alone.
                name = monomer.freeName(protein.molecule().element(atom));
            }
            monomer.add(
                            name,
                            protein.molecule().element(atom),
                            protein.molecule().position(atom),
                            false)
                    .setDepositedHydrogens(protein.hydrogens(atom).size());
        }
        return monomer;
    }
}
