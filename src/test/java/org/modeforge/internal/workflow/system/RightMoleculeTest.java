package org.modeforge.internal.workflow.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.modeforge.Fixtures;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.Grade;
import org.modeforge.internal.biomolecule.completion.FormalCharges;
import org.modeforge.internal.biomolecule.completion.Monomer;
import org.modeforge.internal.job.BuildFile;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;

/** What a file shows of its molecule is neither lost nor changed without a word. */
class RightMoleculeTest extends EntryFixtures {
    private static final String OPENMM = "openmm-glh-lyn.pdb";
    private static final String GAP = "gap-pdb4amber.pdb";
    private static final String LINKED = "cys-his-link.pdb";
    private static final String RHENIUM = "rhenium-carbonyl.pdb";

    @Test
    void theFilesHydrogensTellTheStates() {
        assertThat(complete(sample(OPENMM)).templates()).startsWith("NALA", "CYM", "PRO", "GLH", "CYM", "GLY", "LYN");
        assertThat(complete(sample("gmx-amber-glh.pdb")).templates())
                .startsWith("NALA", "CYM", "PRO", "GLH", "CYM", "GLY", "LYS");
        assertThat(complete(sample(OPENMM), BuildOption.STATES, "A:4=GLU").templates())
                .contains("GLU");
        Path thiolate = changed(OPENMM, text -> without(text, "HG  CYS A   2|ZN B"));
        assertThat(complete(thiolate).templates()).startsWith("NALA", "CYM", "PRO", "GLH", "CYS");
        Path amine = changed(OPENMM, text -> without(text, "H3  ALA A   1"));
        assertThat(complete(amine).charge()).isEqualTo(complete(sample(OPENMM)).charge() - 1);
    }

    @Test
    void aProtonStaysOnItsOxygen() {
        Vector3 protonated = complete(sample(OPENMM)).atom("A:4@OE2").position();
        Completed exchanged = complete(changed(
                OPENMM, text -> text.replace("OE1", "OEX").replace("OE2", "OE1").replace("OEX", "OE2")));
        assertThat(exchanged.atom("A:4@OE2").position()).isEqualTo(protonated);
        assertThat(exchanged.atom("A:4@OE2").hydrogens()).isEqualTo(1);
    }

    @Test
    void aThiolateOfAMetalThatIsRemovedFollowsThePh() {
        Path bound = changed(OPENMM, text -> without(text, "HG  CYS"));
        assertThat(complete(bound, BuildOption.REMOVE, "ZN").templates()).doesNotContain("CYM");
    }

    @Test
    void aLigandAndABoundWaterKeepTheHydrogensThatTheyShow() {
        String formicAcid = hetatm("C", "LIG", 1, 15, 0, 0, "C")
                + hetatm("O1", "LIG", 1, 15.6, 1.05, 0, "O")
                + hetatm("O2", "LIG", 1, 15.6, -1.2, 0, "O")
                + hetatm("H1", "LIG", 1, 13.9, 0, 0, "H");
        assertThat(complete(changed("apo.pdb", text -> text + formicAcid)).charge())
                .isEqualTo(-1);
        assertThat(complete(changed("apo.pdb", text -> text + formicAcid + hetatm("H2", "LIG", 1, 16.56, -1.1, 0, "H")))
                        .charge())
                .isZero();
        Path hydroxide = changed(
                RHENIUM,
                text -> without(text, "CL   RTC")
                        + hetatm("O", "HOH", 1, 16, 0, -2.15, "O")
                        + hetatm("H1", "HOH", 1, 16.9, 0, -2.5, "H"));
        assertThat(complete(hydroxide).atom("B:1@O").hydrogens()).isEqualTo(1);
    }

    @Test
    void aGapIsCappedWithOrWithoutTer() {
        List<String> capped =
                complete(changed(GAP, text -> without(text, "^TER"))).templates();
        assertThat(capped).contains("ACE");
        assertThat(complete(sample(GAP)).templates()).isEqualTo(capped);
        assertThat(complete(changed(GAP, text -> text.replace(" A ", "   "))).templates())
                .isEqualTo(capped);
        Path twoChains = changed(GAP, text -> text.replaceAll("A  1([012]) ", "B  1$1 "));
        assertThat(complete(twoChains).templates()).contains("CHID").doesNotContain("ACE");
    }

    @Test
    void aMetalIsNotDroppedUnasked() {
        Path misplaced = sample("zn-misplaced.pdb");
        assertThatThrownBy(() -> complete(misplaced)).hasMessageContaining("ZN A:101 overlaps CYS A:2");
        assertThat(complete(misplaced, BuildOption.REMOVE, "A:101").named("ZN")).isEmpty();
        assertThat(complete(misplaced, BuildOption.KEEP, "A:101").named("ZN")).hasSize(1);
        Path second = changed(
                "gmx-hisd.pdb",
                text -> text.replace(" SG  CYS", " SG ACYS")
                        .replaceAll("ZN    ZN A 101(.*)          ", "ZN  B ZN A 101$1          ZN"));
        assertThatThrownBy(() -> complete(second))
                .hasMessageContaining("ZN A:101 is only in the alternative location B");
    }

    @Test
    void aSiteWithTooFewDonorsIsIncomplete() {
        assertThat(Grade.of(
                        complete(sample("gmx-hisd.pdb")).decisions().findings().all()))
                .isEqualTo(Grade.GOOD);
        Path half = changed("gmx-hisd.pdb", text -> without(text, "(CYS|PRO|GLU|ALA) A   [1-5]"));
        for (Path file : List.of(half, Fixtures.data("faults/structures/6ins-noheader.pdb"))) {
            Decisions decisions = complete(file).decisions();
            assertThat(Grade.of(decisions.findings().all())).isEqualTo(Grade.FAIR);
            assertThat(decisions.warnings().get(0)).contains("its site is incomplete");
        }
    }

    /** ACAHA is C18H29N7O6S, with 61 atoms, and a thioether costs two hydrogens. */
    @Test
    void aThioetherIsABondUnlessTheUserSaysOtherwise() {
        assertThat(size(complete(sample(LINKED)))).isEqualTo(59);
        assertThat(size(complete(sample(LINKED), BuildOption.NO_LINKS, "A:2@SG")))
                .isEqualTo(61);
        Path stretched = changed(LINKED, text -> text.replace("-1.900   2.755   1.430", "-2.300   2.700   1.500"));
        assertThat(size(complete(stretched))).isEqualTo(61);
        assertThat(size(complete(stretched, BuildOption.LINKS, "A:2@SG=A:4@CE1")))
                .isEqualTo(59);
        assertThatThrownBy(() -> complete(stretched, BuildOption.LINKS, "A:2@SG=A:4@XX"))
                .hasMessageContaining("does not name heavy atoms of two residues");
    }

    /** A lysine's ammonium group and a carboxylate lose a water, and the amide has no charge. */
    @Test
    void anIsopeptideBondIsACondensation() {
        Completed free = complete(sample("apo.pdb"));
        Completed linked = complete(sample("apo.pdb"), BuildOption.LINKS, "A:7@NZ=A:4@CD");
        assertThat(size(linked)).isEqualTo(size(free) - 3);
        assertThat(linked.charge()).isEqualTo(free.charge());
        assertThat(linked.atom("A:7@NZ").hydrogens()).isEqualTo(1);
    }

    @Test
    void carbonylsAndCyanidesHaveNoHydrogen() {
        Monomer carbonyl = complete(sample(RHENIUM)).named("RTC").get(0);
        assertThat(hydrogens(carbonyl)).isEqualTo(8);
        assertThat(FormalCharges.of(carbonyl)).isEqualTo(-1);
        Monomer cyanide = complete(
                        changed(RHENIUM, text -> without(text, "FORMUL").replaceAll("(?m) O(\\d  RTC.*)O$", "NC$1N")))
                .named("RTC")
                .get(0);
        assertThat(hydrogens(cyanide)).isEqualTo(8);
        assertThat(FormalCharges.of(cyanide)).isEqualTo(-4);
    }

    /** At pH 3, the glutamate and both histidines take a proton. */
    @Test
    void whatAJobFileDecidedFollowsANewPhAndWhatWasAskedDoesNot() {
        String job = complete(sample("apo.pdb")).decisions().jobFile();
        assertThat(rebuilt(job).charge()).isZero();
        assertThat(rebuilt(job, Choice.typed(BuildOption.PH, "3")).charge()).isEqualTo(3);
        assertThat(rebuilt(job.replace("ph: 7.0", "ph: 3")).charge()).isEqualTo(3);
        assertThat(rebuilt(job.replace("A:9: HID", "A:9: HIE"), Choice.typed(BuildOption.PH, "3"))
                        .charge())
                .isEqualTo(2);
        String asked = complete(sample("apo.pdb"), BuildOption.STATES, "A:9=HIE")
                .decisions()
                .jobFile();
        assertThat(rebuilt(rebuilt(asked).decisions().jobFile(), Choice.typed(BuildOption.PH, "3"))
                        .charge())
                .isEqualTo(2);
    }

    @Test
    void aJobFileOfTheSecondVersionOpens() {
        Choices choices = BuildFile.choices(Fixtures.resource("build-v2.yaml"), Choices.NONE);
        assertThat(choices.get(BuildOption.CORRECT_TO_DFT)).isFalse();
        assertThat(choices.first(BuildOption.PH)).isEmpty();
        assertThat(choices.under(BuildOption.STATES)).map(Choice::subject).containsExactly("A:9");
        assertThat(choices.under(BuildOption.LINKS)).map(Choice::value).containsExactly("A:5@SG");
    }

    private Completed rebuilt(String job, Choice... typed) {
        return complete(
                BuildFile.choices(Fixtures.write(folder.resolve("job.yaml"), job), new Choices(List.of(typed))));
    }

    private static int size(Completed completed) {
        return completed.atoms().mapToInt(atom -> 1 + atom.hydrogens()).sum();
    }

    private static String without(String text, String lines) {
        return text.lines()
                .filter(Pattern.compile(lines).asPredicate().negate())
                .collect(Collectors.joining("\n", "", "\n"));
    }
}
