package org.modeforge.internal.workflow.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.text.TextFiles;
import org.modeforge.internal.biomolecule.completion.Atom;
import org.modeforge.internal.biomolecule.completion.FormalCharges;
import org.modeforge.internal.biomolecule.completion.Monomer;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;

/** Entries whose chemistry is known from their literature, and shows in their own contacts. */
class ChemistryOfEntriesTest extends EntryFixtures {
    @Test
    void sulfiteOxidaseHasTwoOxoGroups() {
        Completed built = complete(new Choices(Stream.concat(
                                Stream.of("B:", "C:", "D:", "E:", "F:")
                                        .map(chain -> Choice.typed(BuildOption.REMOVE, chain)),
                                Stream.of(Choice.typed(BuildOption.OXIDATION_STATES, "Mo=6")))
                        .toList())
                .with(BuildOption.STRUCTURE, known("1ogp")));
        assertThat(Stream.of("A:1394@OM1", "A:1394@OM2").map(built::atom)).allMatch(oxo -> oxo.hydrogens() == 0);
        assertThat(6 + FormalCharges.of(built.named("MTQ").get(0)) + FormalCharges.of(built.atom("A:98@SG")))
                .isEqualTo(-3);
    }

    @Test
    void bothChlorophyllsAreChlorophyllA() {
        List<Monomer> copies = complete(new Choices(List.of(
                                Choice.typed(BuildOption.REMOVE, "PID"), Choice.typed(BuildOption.REMOVE, "DGD")))
                        .with(BuildOption.STRUCTURE, known("2c9e")))
                .named("CLA");
        assertThat(copies).hasSize(2).allSatisfy(copy -> {
            assertThat(hydrogens(copy)).isEqualTo(72);
            assertThat(Stream.of("C2A", "C3A")
                            .map(name -> copy.atom(name).orElseThrow().degree()))
                    .containsOnly(4);
        });
    }

    @Test
    void methyladenineIsACationAndAnAmideTurnsToItsCarboxylate() {
        Completed built = complete(known("2fd8"));
        assertThat(built.atom("B:502@N6").hydrogens()).isEqualTo(2);
        assertThat(built.atom("A:120@ND2").position()).isEqualTo(deposited("2fd8", "OD1 ASN A 120"));
        assertThat(complete(known("2fd8"), BuildOption.KEEP, "A:120")
                        .atom("A:120@OD1")
                        .position())
                .isEqualTo(deposited("2fd8", "OD1 ASN A 120"));
    }

    @Test
    void collagenasesGlutamateSharesAProtonWithTheHydroxamate() {
        for (Completed built :
                List.of(complete(known("1hfc")), complete(known("1hfc"), BuildOption.STATES, "A:219=GLH"))) {
            assertThat(built.templates()).containsOnlyOnce("GLH");
            assertThat(built.atom("A:219@OE2").hydrogens()).isEqualTo(1);
            assertThat(built.atom("A:219@OE2")
                            .position()
                            .minus(built.atom("A:280@O1").position())
                            .length())
                    .isLessThan(2.6);
        }
        assertThat(complete(known("1hfc"), BuildOption.HYDROGENS, "A:219@OE1=1").templates())
                .containsOnlyOnce("GLH");
    }

    @Test
    void theHemesPropionatesHaveProtonatedPartnersAndATruncatedEndIsCapped() {
        Completed built = complete(known("1phd"));
        assertThat(Stream.of("A:297@OD2", "A:355@ND1", "A:355@NE2").map(built::atom))
                .allMatch(atom -> atom.hydrogens() == 1);
        assertThat(built.templates()).startsWith("ACE", "ASN");
    }

    @Test
    void phosphorylatedResiduesAreAmbersOwn() {
        Completed built = complete(known("1l3r"));
        assertThat(built.templates()).contains("SEP", "TPO");
        assertThat(built.atom("E:87@NE2").hydrogens()).isEqualTo(1);
    }

    @Test
    void aZincWithTwoDonorsIsFreeUnlessItIsAskedFor() {
        assertThat(complete(known("2h4n")).donors("A:263@ZN")).isEmpty();
        assertThat(complete(known("2h4n"), BuildOption.BONDED_IONS, "A:263").donors("A:263@ZN"))
                .hasSize(4);
    }

    /** The measured pKa of that water is near 7. */
    @Test
    void carbonicAnhydrasesWaterTitrates() {
        assertThat(complete(known("2cba"), BuildOption.PH, "6").atom("A:263@O").hydrogens())
                .isEqualTo(2);
        assertThat(complete(known("2cba"), BuildOption.PH, "8.5")
                        .atom("A:263@O")
                        .hydrogens())
                .isEqualTo(1);
    }

    @Test
    void aModelWithoutWaterGetsItWhereTheCrystalHasIt() {
        Completed crystal = complete(entry("1cll.pdb.gz"));
        Path dry = edited("1cll.pdb.gz", line -> line.contains("HOH") ? "" : line);
        Completed model = complete(dry);
        for (String calcium : List.of("A:149@CA", "A:150@CA", "A:151@CA", "A:152@CA")) {
            assertThat(water(model, calcium).minus(water(crystal, calcium)).length())
                    .isLessThan(1);
        }
        assertThat(complete(dry, BuildOption.SITE_WATER, "true").donors("A:149@CA"))
                .hasSize(6);
    }

    private static Vector3 water(Completed built, String metal) {
        List<Atom> waters = built.atom(metal).contacts().stream()
                .filter(donor -> donor.monomer().kind() == Monomer.Kind.WATER)
                .toList();
        assertThat(waters).hasSize(1);
        return waters.get(0).position();
    }

    private static Vector3 deposited(String entry, String atom) {
        String[] words = TextFiles.whole(known(entry))
                .lines()
                .filter(line -> line.startsWith("ATOM") && line.contains(atom))
                .findFirst()
                .orElseThrow()
                .substring(30, 54)
                .strip()
                .split(" +");
        return new Vector3(Double.parseDouble(words[0]), Double.parseDouble(words[1]), Double.parseDouble(words[2]));
    }
}
