package org.modeforge.internal.workflow.parameterize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.modeforge.Fixtures;
import org.modeforge.chem.ChargeKind;
import org.modeforge.chem.Element;
import org.modeforge.chem.Molecule;
import org.modeforge.chem.Vector3;
import org.modeforge.internal.fit.charges.ChargeFit;
import org.modeforge.internal.fit.charges.Esp;
import org.modeforge.internal.fit.charges.EspFiles;
import org.modeforge.internal.formats.amber.BaseParameters;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.molecule.Equivalence;
import org.modeforge.internal.molecule.Site;
import org.modeforge.qm.QmReaders;

/** The charges that a job gets when it names none. Errors are those of the potential, in kcal/mol for a unit charge. */
class DefaultChargesTest {
    private static final Choices MULLIKEN = Choices.NONE.with(FitOption.CHARGE_KIND, ChargeKind.MULLIKEN);
    private static final Path SITES = Path.of("libraries/dft");

    @TempDir
    private Path folder;

    /** The potentials are from second jobs, which the charges never see. */
    @Test
    void aFrequencyJobAloneGivesThePotentialBetterThanMullikensCharges() {
        Map<String, String> potentials = Map.of(
                "pt-isx-mcpb/CIX_small_fc.log", "esp/pt-isx/CIX_large_mk.esp",
                "fe-bpy3/Fe_plus2_small_fc.orca.hess", "metal/fe-bpy3/Fe_plus2_large_mk.orca.esp",
                "fe-cp2/FeCP2_plus2_small_fc.orca.hess", "metal/fe-cp2/FeCP2_plus2_large_mk.orca.esp",
                "k-cryptand/Kcryptand_small_fc.orca.hess", "metal/k-cryptand/Kcryptand_large_mk.orca.esp");
        double sum = 0;
        for (Map.Entry<String, String> job : potentials.entrySet()) {
            Path file = Fixtures.data("public/metal/" + job.getKey());
            Esp esp = EspFiles.read(Fixtures.data("public/" + job.getValue()));
            double error = error(charges(file, Choices.NONE).values(), esp);
            assertThat(error)
                    .as(job.getKey())
                    .isLessThan(0.8 * error(charges(file, MULLIKEN).values(), esp));
            sum += error;
        }
        assertThat(sum / potentials.size()).isLessThan(3);
    }

    /** As diffuse functions make them. */
    @Test
    void wildMullikenChargesDoNotSpoilALog() {
        String log = Fixtures.read(Fixtures.data("public/metal/pt-isx-mcpb/CIX_small_fc.log"));
        StringBuilder table = new StringBuilder(" Mulliken charges:\n               1\n");
        Molecule molecule = QmReaders.read(Fixtures.data("public/metal/pt-isx-mcpb/CIX_small_fc.log"))
                .molecule();
        IntStream.range(0, molecule.size())
                .forEach(atom -> table.append("  " + (atom + 1) + "  " + molecule.element(atom) + "  "
                        + (atom % 2 == 0 ? 1.0 : -1.0) + "\n"));
        Path wild = Fixtures.write(
                folder.resolve("wild.log"), log.replace(" Sum of Mulliken charges =", "\n" + table + " Sum ="));
        assertThat(charges(wild, MULLIKEN).choice().charges().values()).startsWith(1, -1, 1);
        assertThat(error(
                        charges(wild, Choices.NONE).values(),
                        EspFiles.read(Fixtures.data("public/esp/pt-isx/CIX_large_mk.esp"))))
                .isLessThan(3.5);
    }

    @ParameterizedTest
    @CsvSource({"zn-sme-4", "zn-im-3-h2o", "fe-porphine-im-co"})
    void theRestraintCostsLittleBesideAmbersOwn(String name) {
        Path file = SITES.resolve(name + ".json");
        Esp esp = EspFiles.read(SITES.resolve(name + ".esp"));
        double[] amber = charges(file, Choices.NONE.with(FitOption.CHARGE_KIND, ChargeKind.RESP))
                .values();
        assertThat(error(charges(file, Choices.NONE).values(), esp)).isLessThan(1.3 * error(amber, esp));
    }

    @Test
    void aLogTakesTheDensityOfTheCheckpointOfItsName() {
        Path log = Fixtures.write(
                folder.resolve("site.log"),
                Fixtures.read(Fixtures.data("public/metal/zn-cys4-1a5t-g03/1A5T_sidechain_fc.log")));
        assertThat(charges(log, Choices.NONE).choice().charges().kind()).isEqualTo(ChargeKind.ESTIMATED);
        Path fchk = Fixtures.write(
                folder.resolve("site.fchk"),
                Fixtures.read(Fixtures.data("public/metal/zn-cys4-1a5t-g03/1A5T_sidechain_opt.fchk")));
        assertThat(charges(log, Choices.NONE).choice().charges().source()).isEqualTo(fchk);
        assertThat(charges(log, Choices.NONE).values())
                .containsExactly(charges(fchk, Choices.NONE).values(), within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"validation/nwchem/fe-co-5/fe-co-5.out", "libraries/complexes/mn-co-5-me.json"})
    void aCarbonylsMetalIsNoAnion(Path file) {
        assertThat(charges(file, MULLIKEN).values()[0]).isLessThan(-0.5);
        assertThat(charges(file, Choices.NONE).values()[0]).isGreaterThan(-0.26);
    }

    /** One fluorine on the porphine makes every atom of it distinct, as a heme's side chains do. */
    @Test
    void theNitrogensOfAnUnsymmetricPorphyrinAreEqual() {
        Molecule porphine =
                QmReaders.read(SITES.resolve("fe-porphine-im-co.json")).molecule();
        Site whole = Site.perceive(porphine);
        List<Element> elements = new ArrayList<>(porphine.elements());
        elements.set(6, Element.withSymbol("F").orElseThrow());
        Site site = Site.of(Molecule.of(elements, porphine.coordinates()), whole.connectivity());
        Equivalence classes = Equivalence.of(site, Set.of());
        assertThat(classes.equivalents(1)).hasSize(1);
        Path file = SITES.resolve("fe-porphine-im-co.esp");
        double[] charges = new ChargeFit(site, classes, Set.of(), 0, List.of())
                .anchored(EspFiles.read(file).on(porphine, file), ChargeKind.RESP)
                .charges()
                .values();
        assertThat(List.of(charges[10], charges[19], charges[28])).containsOnly(charges[1]);
        assertThat(charges[1]).isBetween(-0.6, -0.1);
    }

    @ParameterizedTest
    @CsvSource({"public/metal/pd-cage-guest/start.xyz, 4, 0", "computed/xtb/cu-mecn4-pf6, 0, -1"})
    void aGuestOrACounterIonHasAWholeCharge(String name, int total, int own) {
        Path file = Fixtures.data(name);
        Choices choices = Choices.NONE.with(FitOption.CHARGE, total);
        double[] charges = charges(file, choices).values();
        Site site = BondedInput.of(Job.of(file, choices).get(0)).site();
        assertThat(site.connectivity().fragments().stream()
                        .filter(atoms -> atoms.stream().noneMatch(site::isMetal))
                        .map(atoms -> atoms.stream()
                                .mapToDouble(atom -> charges[atom])
                                .sum()))
                .singleElement()
                .satisfies(sum -> assertThat(sum).isCloseTo(own, within(1e-4)));
    }

    @Test
    void chargesThatPassOverTheMetalAreNotUsed() {
        Path named = Fixtures.resource("gasteiger.mol2");
        Path unnamed =
                Fixtures.write(folder.resolve("user.mol2"), Fixtures.read(named).replace("GASTEIGER", "USER_CHARGES"));
        for (Path file : List.of(named, unnamed)) {
            assertThatThrownBy(() -> charges(file, Choices.NONE)).hasMessageContaining("--charge Q");
            assertThat(charges(file, Choices.NONE.with(FitOption.CHARGE, 0)).values()[0])
                    .isGreaterThan(0.2);
        }
        assertThatThrownBy(() -> charges(named, Choices.NONE.with(FitOption.CHARGE_FILE, named)))
                .hasMessageContaining("Gasteiger");
    }

    private static Environment.Charges charges(Path file, Choices choices) {
        Job job = Job.of(file, choices.with(FitOption.CORRECT_TO_DFT, false)).get(0);
        Isolated alone = new Isolated(BondedInput.of(job), new BaseParameters(List.of()), Set.of(), Leeway.NONE);
        return alone.charges(alone.equivalence());
    }

    private static double error(double[] charges, Esp esp) {
        double squares = 0;
        for (int point = 0; point < esp.values().length; point++) {
            double miss = -esp.values()[point];
            for (int atom = 0; atom < charges.length; atom++) {
                miss += charges[atom]
                        / Vector3.at(esp.centres(), atom)
                                .minus(Vector3.at(esp.points(), point))
                                .length();
            }
            squares += miss * miss;
        }
        return 627.5095 * Math.sqrt(squares / esp.values().length);
    }
}
