package org.modeforge.internal.workflow.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.modeforge.Fixtures;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.base.text.TextFiles;
import org.modeforge.internal.biomolecule.completion.Atom;
import org.modeforge.internal.biomolecule.completion.FormalCharges;
import org.modeforge.internal.biomolecule.completion.Monomer;
import org.modeforge.internal.formats.pdb.Deposit;
import org.modeforge.internal.formats.records.PdbRecord;
import org.modeforge.internal.job.BuildFile;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choice;
import org.modeforge.internal.job.Choices;

/** The steps before any parameter, on deposited entries as they are and with faults put in. */
class EntriesTest extends EntryFixtures {
    /** In Å. An entry records longer contacts too, which are no bonds. */
    private static final Map<String, Double> LONGEST_TO_OXYGEN = Map.of("Ca", 2.95, "Zn", 2.65);

    private static final Pattern CONTACT = Pattern.compile("(\\w):(\\w+)@(\\w+)(?:\\((\\d\\.\\d+)(,sym)?\\))?");

    /** Contacts past 3.1 Å are no bonds, and these ions are free: barium, and magnesium in six waters. */
    @Test
    void eachMetalHasTheDonorsThatItsEntryRecords() {
        for (String row : Fixtures.read(Fixtures.data("public/structures/INDEX.tsv"))
                .lines()
                .skip(1)
                .toList()) {
            String[] cells = row.split("\t");
            Completed entry = complete(entry(cells[0]));
            for (String site : cells[4].split("; ")) {
                List<MatchResult> atoms = CONTACT.matcher(site).results().toList();
                Atom metal = entry.atoms()
                        .filter(atom -> spelled(atom).equals(spelled(atoms.get(0))))
                        .findFirst()
                        .orElseThrow();
                Set<String> recorded = atoms.stream()
                        .skip(1)
                        .filter(atom -> Double.parseDouble(atom.group(4))
                                < (spelled(atom).contains("@O")
                                        ? LONGEST_TO_OXYGEN.getOrDefault(
                                                metal.element().symbol(), 3.1)
                                        : 3.1))
                        .map(EntriesTest::spelled)
                        .collect(Collectors.toSet());
                assertThat(metal.contacts().stream()
                                .filter(donor -> !donor.monomer().equals(metal.monomer()) && !donor.isBuilt())
                                .map(EntriesTest::spelled)
                                .collect(Collectors.toSet()))
                        .as("%s %s", cells[0], metal.label())
                        .isEqualTo(spelled(metal).matches("B:BA42@BA|A:MG101@MG") ? Set.of() : recorded);
            }
        }
    }

    @Test
    void anAtomOnAnAxisHasItsOccupancyThoughItHasOneLocation() {
        Path file = Fixtures.write(
                folder.resolve("axis.pdb"),
                "HETATM    1 CL    CL A   1       0.000   0.000  10.000  0.33 20.00          CL\n"
                        + "HETATM    2 CL    CL A   2       0.000   0.000  20.000  0.00  0.00          CL\n");
        assertThat(Deposit.read(file, 1).atoms())
                .extracting(PdbRecord::occupancy)
                .containsExactly(0.33, 1.0);
    }

    @Test
    void cacodylateIsTakenOffACysteine() {
        Completed known = complete(entry("1hho.pdb.gz"));
        Vector3 bond =
                known.atom("B:93@SG").position().minus(known.atom("B:93@CB").position());
        Completed adduct = complete(edited("1hho.pdb.gz", line -> {
            String renamed = line.replace("CYS B  93", "CAS B  93");
            return renamed.matches("ATOM.{8} SG  CAS.*")
                    ? renamed + "\n"
                            + moved(renamed.replace(" SG  CAS", "AS   CAS"), bond.times(1.2))
                                    .substring(0, 76) + "AS"
                    : renamed;
        }));
        assertThat(adduct.atom("B:93@SG").monomer().name()).isEqualTo("CYS");
        assertThat(adduct.atom("B:93@SG").hydrogens()).isOne();
        assertThat(adduct.atoms()).hasSameSizeAs(known.atoms().toList());
    }

    @Test
    void aStrandsFirstResidueMayBeListedLast() {
        Map<Boolean, List<String>> lines = TextFiles.whole(entry("1ihh.pdb.gz"))
                .lines()
                .filter(line -> !line.matches("(END|MASTER|CONECT).*"))
                .collect(Collectors.partitioningBy(line -> line.matches("ATOM.{17}A   1 .*")));
        Path file = Fixtures.write(
                folder.resolve("late.pdb"),
                Stream.of(false, true)
                        .flatMap(late -> lines.getOrDefault(late, List.of()).stream())
                        .collect(Collectors.joining("\n", "", "\nEND\n")));
        assertThat(lines.get(true)).isNotEmpty();
        assertThat(complete(file).completion().monomers().stream().map(Monomer::id))
                .startsWith("A:1", "A:2");
    }

    @Test
    void theHistidineThatBridgesCopperAndZincIsAnImidazolate() {
        Completed entry = complete(entry("1azv.pdb.gz"));
        assertThat(Stream.of("A:63@ND1", "A:63@NE2", "B:63@ND1", "B:63@NE2")
                        .map(place -> entry.atom(place).hydrogens()))
                .containsExactly(0, 0, 0, 1);
        assertThat(FormalCharges.of(entry.atom("A:63@ND1").monomer())).isEqualTo(-1);
    }

    @Test
    void insulinsZincGetsItsThreeHistidinesFromTheAssemblyOrAWarningWithoutIt() {
        Path file = entry("6ins.cif.gz");
        Completed whole = complete(file);
        assertThat(whole.named("ZN")).hasSize(2);
        assertThat(whole.atom("F:30@ZN").contacts().stream().map(Atom::place))
                .containsExactly("F:10D@NE2", "F2:10D@NE2", "F3:10D@NE2", "F:30w1@O");
        assertThat(whole.decisions().warnings()).noneMatch(warning -> warning.contains("incomplete"));
        assertThat(complete(file, BuildOption.ASSEMBLY, "none").decisions().warnings())
                .anyMatch(warning -> warning.contains("ZN F:30") && warning.contains("incomplete"));
    }

    /** The two residues that go are neutral. */
    @Test
    void aBreakIsCappedAndChangesNoCharge() {
        int whole = complete(entry("1iuz.pdb.gz")).charge();
        Completed broken = complete(edited("1iuz.pdb.gz", line -> line.matches("ATOM.{17}A   [45] .*") ? "" : line));
        assertThat(broken.charge())
                .isEqualTo(whole
                        - FormalCharges.of(
                                complete(entry("1iuz.pdb.gz")).atom("A:4@CA").monomer()));
        assertThat(broken.atom("A:3@C").links())
                .extracting(atom -> atom.monomer().name())
                .containsAnyOf("NME", "NHE");
        assertThat(broken.atom("A:6@N").links())
                .extracting(atom -> atom.monomer().name())
                .containsExactly("ACE");
        assertThat(broken.atoms().flatMap(atom -> atom.neighbours().stream().map(atom::distance)))
                .allMatch(length -> length < 1.9);
    }

    @Test
    void sideChainsAreRebuiltWithTheirHandednessAndWithoutClashes() {
        Completed deposited = complete(entry("1iuz.pdb.gz"));
        Completed rebuilt = complete(edited(
                "1iuz.pdb.gz",
                line -> line.matches("ATOM.{9}(?!N  |CA |C  |O  |OXT).{4}(THR|ILE|PHE|LYS|PRO).*") ? "" : line));
        rebuilt.completion().placeHydrogens();
        List<Atom> built = rebuilt.atoms()
                .filter(atom -> atom.isBuilt() && !atom.element().isHydrogen())
                .toList();
        assertThat(built).hasSizeGreaterThan(80);
        for (Atom atom : built) {
            assertThat(atom.neighbours()).allMatch(other -> Math.abs(atom.distance(other) - 1.47) < 0.25, atom.label());
            assertThat(rebuilt.atoms()
                            .filter(other -> !other.element().isHydrogen()
                                    && !other.monomer().equals(atom.monomer()))
                            .mapToDouble(atom::distance)
                            .min()
                            .orElseThrow())
                    .as(atom.label())
                    .isGreaterThan(2);
            for (Atom centre : atom.name().equals("CB")
                    ? List.of(atom, rebuilt.atom(atom.monomer().id() + "@CA"))
                    : List.<Atom>of()) {
                assertThat(handedness(centre)).as(centre.label()).isEqualTo(handedness(deposited.atom(centre.place())));
            }
        }
    }

    @Test
    void aHistidineThatFacesTheMetalWithACarbonIsTurnedRound() {
        Map<String, String> swapped = Map.of("ND1", "CD2", "CD2", "ND1", "CE1", "NE2", "NE2", "CE1");
        Completed entry = complete(edited("1vfy.pdb.gz", line -> {
            String name = line.matches("ATOM.{13}HIS A 203.*") ? swapped.get(line.substring(13, 16)) : null;
            return name == null ? line : line.substring(0, 13) + name + line.substring(16, 77) + name.charAt(0);
        }));
        assertThat(entry.atom("A:301@ZN").distance(entry.atom("A:203@ND1"))).isCloseTo(2.14, within(0.01));
        assertThat(entry.atom("A:203@ND1").isDonor()).isTrue();
    }

    /** 1VFY has two histidines, seven aspartates and four glutamates that bind no metal. Its last residue is one of the aspartates, with two acids. */
    @Test
    void thePhProtonatesFreeResiduesAndNoDonor() {
        Path file = entry("1vfy.pdb.gz");
        int neutral = complete(file).charge();
        assertThat(Stream.of("5", "4", "0")
                        .map(ph -> complete(file, BuildOption.PH, ph).charge() - neutral)
                        .toList())
                .isSorted()
                .doesNotHaveDuplicates()
                .startsWith(2)
                .endsWith(14);
        assertThat(complete(file, BuildOption.STATES, "A:190=HIP").charge()).isEqualTo(neutral + 1);
        assertThatThrownBy(() -> complete(file, BuildOption.STATES, "A:203=HIP"))
                .hasMessageContaining("HIS A:203 cannot be HIP");
    }

    @Test
    void aLaterModelOfAnNmrEntryCanBeChosen() {
        Path file = entry("1aaf.pdb.gz");
        assertThat(Deposit.read(file, 20).atoms())
                .hasSameSizeAs(Deposit.read(file, 1).atoms())
                .extracting(PdbRecord::position)
                .doesNotContain(Deposit.read(file, 1).atoms().get(0).position());
        assertThatThrownBy(() -> Deposit.read(file, 21)).hasMessageContaining("from 1 to 20");
    }

    @Test
    void aJobFileOfVersionOneOpensAndOptionsOverrideIt() {
        Fixtures.write(folder.resolve("entry.pdb"), "");
        Path job = Fixtures.write(folder.resolve("job.yaml"), Fixtures.read(Fixtures.resource("build-v1.yaml")));
        Choices choices = BuildFile.choices(
                job, new Choices(List.of(Choice.typed(BuildOption.PH, "5"), Choice.typed(BuildOption.KEEP, "HOH"))));
        assertThat(choices.get(BuildOption.STRUCTURE)).exists();
        assertThat(choices.get(BuildOption.PH)).isEqualTo(5);
        assertThat(BuildOption.solvates(choices)).isTrue();
        assertThat(choices.under(BuildOption.REMOVE)).isEmpty();
        assertThat(choices.all())
                .extracting(choice -> choice.option().key() + " " + choice.subject() + " " + choice.value())
                .contains(
                        "states A:190 HIP",
                        "hydrogens A:301@O 1",
                        "definitions DNH NC1CCCCC1N",
                        "noLigands A:6@O6 A:6@O6",
                        "salt  0.15",
                        "oxidationStates Pt 2");
    }

    private static int handedness(Atom centre) {
        List<Vector3> arms = centre.neighbours().stream()
                .sorted(Comparator.comparing(Atom::name))
                .map(atom -> atom.position().minus(centre.position()))
                .toList();
        return arms.size() < 3
                ? 0
                : (int) Math.signum(arms.get(0).cross(arms.get(1)).dot(arms.get(2)));
    }

    /** As the index of the entries writes it, without insertion codes. */
    private static String spelled(Atom atom) {
        Monomer monomer = atom.monomer();
        return monomer.origin().depositedChain() + ":" + monomer.depositedName()
                + monomer.origin().number().replaceAll("\\D", "") + "@" + atom.name();
    }

    private static String spelled(MatchResult atom) {
        return atom.group(1) + ":" + atom.group(2) + "@" + atom.group(3);
    }
}
