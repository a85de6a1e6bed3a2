package org.modeforge.internal.biomolecule.completion;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.modeforge.chem.Element;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;

/** Builds the residues that a protein's entry lists as missing between two that it shows. */
record Loops(List<Monomer> monomers, Deposit.Experiment experiment, BaseForceField base, Decisions decisions) {
    private static final int LONGEST = 30;

    void build(Monomer before, Monomer after) {
        String gap = "the gap from " + before.label() + " to " + after.label();
        long first = ChainEnds.number(before);
        long last = ChainEnds.number(after);
        List<Deposit.Unseen> missing =
                experiment.unseen().getOrDefault(before.origin().depositedChain(), List.of()).stream()
                        .filter(residue -> precedes(before, residue, 1) && precedes(after, residue, -1))
                        .toList();
        List<String> names = missing.stream()
                .map(residue -> residue.name().equals("MSE") ? "MET" : residue.name())
                .toList();
        String instead = " Model it with another program, or take " + BuildOption.GAPS.flag() + " capped.";
        if (missing.isEmpty()
                || missing.stream()
                                .map(Deposit.Unseen::number)
                                .filter(number -> number > first && number < last)
                                .distinct()
                                .count()
                        < last - first - 1) {
            decisions.fault("the file does not tell all residues of " + gap
                    + ", as a deposited entry's header does. Build from that entry, or take " + BuildOption.GAPS.flag()
                    + " capped.");
        } else if (missing.size() > LONGEST) {
            decisions.fault(
                    gap + " has " + missing.size() + " residues, and loops are built up to " + LONGEST + "." + instead);
        } else if (names.stream()
                .anyMatch(name -> StandardResidues.kind(name) != Monomer.Kind.AMINO_ACID
                        || StandardResidues.isPhosphorylated(name))) {
            decisions.fault(gap + " has a residue that is not one of the twenty." + instead);
        } else {
            List<Monomer> solid = monomers.stream()
                    .filter(monomer -> monomer.kind() != Monomer.Kind.WATER
                            || monomer.atoms().get(0).isDonor())
                    .toList();
            LoopClosure.of(before, after, names, Neighbourhood.atoms(solid))
                    .ifPresentOrElse(
                            backbone -> add(before, after, missing, names, backbone),
                            () -> decisions.fault(
                                    "no loop of " + missing.size() + " residues closes " + gap + "." + instead));
        }
    }

    /** Whether a residue of the structure comes before an unseen one; with the sign -1, after it. */
    private static boolean precedes(Monomer seen, Deposit.Unseen unseen, int sign) {
        int order = Long.compare(ChainEnds.number(seen), unseen.number());
        return sign
                        * (order != 0
                                ? order
                                : seen.origin()
                                        .number()
                                        .replaceFirst("^-?\\d+", "")
                                        .compareTo(unseen.insertionCode()))
                < 0;
    }

    private void add(
            Monomer before,
            Monomer after,
            List<Deposit.Unseen> missing,
            List<String> names,
            List<Map<String, Vector3>> backbone) {
        Monomer.Origin old = before.origin();
        before.atom("O")
                .ifPresent(oxygen ->
                        oxygen.moveTo(Objects.requireNonNull(backbone.get(0).get("O"))));
        Atom carbon = before.atom("C").orElseThrow();
        List<Monomer> loop = new ArrayList<>();
        for (Deposit.Unseen residue : missing) {
            Monomer monomer = new Monomer(
                    names.get(loop.size()),
                    new Monomer.Origin(
                            old.chain(),
                            residue.number() + residue.insertionCode(),
                            old.unit(),
                            old.segment(),
                            1,
                            ' ',
                            old.depositedChain()));
            monomer.markModelled();
            loop.add(monomer);
            for (String name : List.of("N", "CA", "C", "O")) {
                Atom atom = monomer.add(
                        name,
                        Element.withSymbol(name.substring(0, 1)).orElseThrow(),
                        Objects.requireNonNull(backbone.get(loop.size()).get(name)),
                        true);
                atom.bond(carbon, 1);
                carbon = name.equals("O") ? carbon : atom;
            }
        }
        carbon.bond(after.atom("N").orElseThrow(), 1);
        monomers.addAll(monomers.indexOf(after), loop);
        MissingAtoms.build(loop, base, new Decisions(decisions.choices()));
        String range = loop.get(0).label()
                + (loop.size() > 1 ? " to " + loop.get(loop.size() - 1).label() : "");
        decisions.add(
                range,
                "a modelled loop",
                "the entry lacks it; it closes the gap without a clash, and is otherwise a guess",
                BuildOption.GAPS);
        decisions
                .about(Topic.STRUCTURE)
                .warn("The loop " + range
                        + " is modelled, and is only one of the shapes that it may have. Give it time to relax.");
    }
}
