package org.modeforge.internal.biomolecule.completion;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Decisions;

/** Finishes the ends of chains, and those at a break. Bond lengths are the force field's, in Å. */
final class ChainEnds {
    private static final double AMIDE = 1.335;

    /** Across a shorter gap, in Å, there is no room for two methyl groups. */
    private static final double NARROW = 6;

    /** In Å, across a gap in a chain without a name. */
    private static final double WIDEST = 20;

    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,9}");

    private final List<Monomer> monomers;
    private final Decisions decisions;
    private final String gaps;
    private final boolean capped;

    private final Deposit.Experiment experiment;

    ChainEnds(List<Monomer> monomers, Deposit.Experiment experiment, Decisions decisions) {
        this.experiment = experiment;
        this.monomers = monomers;
        this.decisions = decisions;
        this.gaps = decisions.choices().get(BuildOption.GAPS);
        this.capped = !gaps.equals("charged");
    }

    void finish(Loops loops) {
        List<Monomer> chained = monomers.stream()
                .filter(monomer -> monomer.kind() == Monomer.Kind.AMINO_ACID || isInChain(monomer))
                .toList();
        for (int index = 1; index < chained.size(); index++) {
            Monomer before = chained.get(index - 1);
            Monomer after = chained.get(index);
            if (isBreak(before, after)) {
                mend(before, after, loops);
            }
        }
        for (Monomer monomer : chained) {
            if (monomer.hasPeptideBackbone()) {
                capIfTruncated(monomer);
                finishCarboxyl(monomer);
            } else if (monomer.previous().isEmpty()) {
                removePhosphate(monomer);
            }
        }
    }

    private static boolean isInChain(Monomer monomer) {
        return monomer.kind() != Monomer.Kind.CAP
                && (monomer.next().isPresent() || monomer.previous().isPresent());
    }

    private static boolean isBreak(Monomer before, Monomer after) {
        Monomer.Origin first = before.origin();
        Monomer.Origin second = after.origin();
        return first.chain().equals(second.chain())
                && first.unit().equals(second.unit())
                && (first.segment() == second.segment() || goesOn(before, after))
                && before.hasPeptideBackbone() == after.hasPeptideBackbone()
                && before.atom("OXT").isEmpty()
                && Stream.of(before.atom("C"), before.atom("O3'"), after.atom("N"), after.atom("P"))
                        .flatMap(Optional::stream)
                        .allMatch(atom -> atom.links().isEmpty());
    }

    /**
     * Whether a TER record marks a gap, as it does after pdb4amber, and not the start of another chain. A new chain has another name, or
     * counts from the start again, or shows its ammonium group. Among chains without names, it mostly starts far away.
     */
    private static boolean goesOn(Monomer before, Monomer after) {
        Optional<Atom> amine = after.atom("N");
        boolean near =
                before.atom("C").flatMap(carbon -> amine.map(carbon::distance)).orElse(Double.POSITIVE_INFINITY)
                        < WIDEST;
        return number(after) > number(before)
                && !after.origin().number().contains("~")
                && amine.map(Atom::depositedHydrogens).orElse(0) < 3
                && (near || !after.origin().chain().isEmpty());
    }

    static long number(Monomer monomer) {
        Matcher digits = NUMBER.matcher(monomer.origin().number());
        return digits.lookingAt() ? Long.parseLong(digits.group()) : 0;
    }

    private void mend(Monomer before, Monomer after, Loops loops) {
        if (gaps.equals("build") && before.hasPeptideBackbone()) {
            loops.build(before, after);
            return;
        }
        String subject = "the break from " + before.label() + " to " + after.label();
        decisions
                .about(Topic.STRUCTURE)
                .warn("The chain is broken between " + before.label() + " and " + after.label()
                        + ". The residues that are missing were not built, and no bond crosses the gap.");
        if (!before.hasPeptideBackbone()) {
            decisions.add(subject, "two strands", "no bond can cross it", BuildOption.REMOVE);
            return;
        }
        decisions.record(BuildOption.GAPS, capped ? "capped" : "charged");
        if (!capped) {
            decisions.add(subject, "charged ends", Decisions.CHOSEN, BuildOption.GAPS);
            return;
        }
        Atom carbon = before.atom("C").orElseThrow();
        Atom nitrogen = after.atom("N").orElseThrow();
        String amide = carbon.distance(nitrogen) < NARROW ? "NHE" : "NME";
        amidate(carbon, amide);
        acetylate(nitrogen);
        decisions.add(
                subject, "capped with " + amide + " and ACE", "the real chain has no charges there", BuildOption.GAPS);
    }

    /** A chain that goes on where the experiment saw nothing has no charge at its last residue. One that binds a metal there is whole. */
    private void capIfTruncated(Monomer monomer) {
        List<Integer> unseen = experiment.unseen().getOrDefault(monomer.origin().depositedChain(), List.of()).stream()
                .map(Deposit.Unseen::number)
                .toList();
        Atom nitrogen = monomer.atom("N").orElseThrow();
        Atom carbon = monomer.atom("C").orElseThrow();
        if (!capped || monomer.kind() != Monomer.Kind.AMINO_ACID) {
            return;
        }
        long number = number(monomer);
        // The numbers of a tag often skip zero.
        if (nitrogen.links().isEmpty()
                && !nitrogen.isDonor()
                && unseen.stream().anyMatch(other -> other < number && other >= number - 2)) {
            acetylate(nitrogen);
            noteCap(monomer, "ACE", "before");
        }
        if (carbon.links().isEmpty()
                && unseen.contains((int) number + 1)
                && monomer.atom("OXT").filter(Atom::isDonor).isEmpty()) {
            monomer.atom("OXT").ifPresent(monomer::remove);
            amidate(carbon, "NME");
            noteCap(monomer, "NME", "after");
        }
    }

    private void noteCap(Monomer monomer, String cap, String side) {
        decisions.add(
                monomer.label(),
                "capped with " + cap,
                "the entry lists missing residues " + side + " it",
                BuildOption.GAPS);
        decisions.record(BuildOption.GAPS, "capped");
    }

    private void amidate(Atom carbon, String name) {
        Monomer amide = cap(name, carbon.monomer(), "+", 1);
        Atom amine = MissingAtoms.attach(amide, "N", carbon, 3, AMIDE);
        if (name.equals("NME")) {
            MissingAtoms.attach(amide, "C", amine, 3, 1.45);
        }
    }

    private void acetylate(Atom nitrogen) {
        Monomer acetyl = cap("ACE", nitrogen.monomer(), "-", 0);
        Atom carbonyl = MissingAtoms.attach(acetyl, "C", nitrogen, 3, AMIDE);
        MissingAtoms.attach(acetyl, "CH3", carbonyl, 3, 1.52);
        MissingAtoms.attach(acetyl, "O", carbonyl, 3, 1.23);
    }

    private Monomer cap(String name, Monomer beside, String mark, int offset) {
        Monomer.Origin old = beside.origin();
        Monomer cap = new Monomer(
                name,
                new Monomer.Origin(
                        old.chain(), old.number() + mark, old.unit(), old.segment(), 1, ' ', old.depositedChain()));
        monomers.add(monomers.indexOf(beside) + offset, cap);
        return cap;
    }

    private static void finishCarboxyl(Monomer monomer) {
        Atom carbon = monomer.atom("C").orElseThrow();
        if (!carbon.links().isEmpty()) {
            monomer.atom("OXT").ifPresent(monomer::remove);
        } else if (monomer.atom("OXT").isEmpty()
                && carbon.neighbours().size() == 2
                && monomer.atom("O")
                        .filter(oxygen -> monomer.kind() == Monomer.Kind.AMINO_ACID || oxygen.distance(carbon) < 1.3)
                        .isPresent()) {
            MissingAtoms.attach(monomer, "OXT", carbon, 3, 1.25);
        }
    }

    /** One that binds a metal stays, and is completed. */
    private void removePhosphate(Monomer monomer) {
        monomer.atom("P")
                .filter(atom -> atom.links().isEmpty() && monomer.kind() == Monomer.Kind.NUCLEOTIDE)
                .ifPresent(phosphorus -> {
                    List<Atom> oxygens = phosphorus.neighbours().stream()
                            .filter(atom -> atom.neighbours().size() == 1)
                            .toList();
                    if (oxygens.stream().anyMatch(Atom::isDonor)
                            || decisions.choices().names(BuildOption.KEEP, List.of(monomer.id()))) {
                        if (oxygens.size() < 3) {
                            MissingAtoms.attach(monomer, "OP3", phosphorus, 4, 1.5);
                        }
                    } else {
                        oxygens.forEach(monomer::remove);
                        monomer.remove(phosphorus);
                        decisions.add(
                                monomer.label(),
                                "its 5' phosphate left out",
                                "the force field's strands start with a hydroxyl group",
                                BuildOption.KEEP);
                    }
                });
    }
}
