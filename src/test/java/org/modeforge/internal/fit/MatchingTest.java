package org.modeforge.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.modeforge.Fixtures;
import org.modeforge.Transformed;
import org.modeforge.chem.Hessian;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.linalg.Matrix;
import org.modeforge.internal.base.text.Place;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.Minimum;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.Term;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.mm.typing.LennardJonesSet;
import org.modeforge.internal.mm.typing.TermGroups;
import org.modeforge.internal.mm.typing.Typing;
import org.modeforge.internal.molecule.Connectivity;
import org.modeforge.internal.molecule.Equivalence;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.Geometry;
import org.modeforge.internal.molecule.harmonic.VibrationalSpace;
import org.modeforge.internal.workflow.parameterize.CalculatedInput;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Pipeline;
import org.modeforge.internal.workflow.parameterize.SiteResult;
import org.modeforge.qm.QmReaders;
import org.modeforge.qm.QmResult;

class MatchingTest {
    /** A force field's own Hessian has one right answer where symmetry leaves its springs no way to strain against each other. */
    @ParameterizedTest
    @ValueSource(strings = {"xtb/cr-co-6", "xtb/mg-h2o-6", "xtb/fe-co-5"})
    void aForceFieldIsRecoveredFromItsOwnHessian(String name) {
        SiteResult run = run(name);
        MmSystem original = run.system();
        double[] x = Minimum.of(
                        original, ((CalculatedInput) run.input()).reference().roughCompliance())
                .orElseThrow()
                .coordinates();
        Matrix matrix = original.hessian(x);
        Hessian hessian = Hessian.ofLowerTriangle(IntStream.range(0, x.length)
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(matrix.row(i), 0, i + 1))
                .toArray());
        MmSystem recovered = fit(
                original.molecule().withCoordinates(x),
                hessian,
                IntStream.range(0, x.length / 3).mapToDouble(original::charge).toArray());
        assertThat(constants(recovered)).containsExactly(constants(original), within(0.01));
    }

    @Property(tries = 3, seed = "4")
    void theFitDoesNotDependOnOrientationOrAtomOrder(@ForAll long seed) {
        SiteResult run = run("xtb/rh-cl-ph3-3");
        Transformed other = Transformed.of(run.input().qm().orElseThrow(), seed);
        double[] charges = IntStream.range(0, other.molecule().size())
                .mapToDouble(atom -> run.system().charge(other.positions().indexOf(atom)))
                .toArray();
        assertThat(constants(fit(other.molecule(), other.hessian(), charges)))
                .containsExactly(constants(run.system()), within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"xtb/mg-h2o-6", "xtb/ferrocene", "xtb/zn-porphine", "xtb/rh2-formate-4"})
    void everyBondGetsItsQmLengthAndLocalConstant(String name) {
        SiteResult run = run(name);
        assertThat(run.system().site().connectivity().bonds().stream().map(run.check()::compare))
                .allSatisfy(bond -> {
                    assertThat(bond.mmValue()).isCloseTo(bond.qmValue(), within(0.002));
                    assertThat(bond.mmConstant()).isCloseTo(bond.qmConstant(), withinPercentage(2));
                });
    }

    /** The repulsion of its hydrogens supplies all the curvature, so an unguarded fit leaves the angles with no spring. */
    @Test
    void theWatersOfASodiumIonCannotFallIntoEachOther() {
        SiteResult run = run("xtb/na-h2o-4");
        assertThat(run.check().heavyAtomRmsd()).isLessThan(0.05);
        assertThat(run.warnings())
                .anyMatch(warning -> warning.text().contains("made stiffer")
                        && warning.text().contains("O2-Na1-O5"));
    }

    @Test
    void ammineRotorsStayThreefoldAndAllPhasesKeepMirrorSymmetry() {
        MmSystem field = run("public/metal/pt-cisplatin/orca_freq.hess").system();
        List<Term> ammines = field.terms(TermKind.TORSION).stream()
                .filter(term -> field.molecule().label(term.members().get(0)).contains("H"))
                .toList();
        assertThat(ammines.stream().flatMap(term -> term.fourier().cosines().stream()))
                .isNotEmpty()
                .allMatch(cosine -> cosine.periodicity() == 3);
        assertThat(field.terms(TermKind.TORSION).stream().flatMap(term -> term.fourier().cosines().stream()))
                .allMatch(cosine -> cosine.phase() == 0 || cosine.phase() == Math.PI);
    }

    @Test
    void aConjugatedLigandStaysFlat() {
        assertThat(run("public/formats/xtb/dvb").check().heavyAtomRmsd()).isLessThan(0.1);
    }

    @Test
    void noTorsionThroughALinearGroupHasABarrier() {
        MmSystem field = run("xtb/fe-co-5").system();
        assertThat(field.terms(TermKind.TORSION))
                .isNotEmpty()
                .allMatch(term -> term.fourier().cosines().isEmpty());
    }

    @ParameterizedTest
    @ValueSource(strings = {"public/metal/zn-cys4-1a5t/1A5T_small_opt.fchk", "xtb/zn-cys2his2", "xtb/zn-porphine"})
    void seminariosConstantsAreThoseOfTheReferenceTool(String name) {
        Fixtures.data("public/metal");
        Path file = Fixtures.data(name);
        JsonNode expected = Fixtures.python(
                        Fixtures.resource("baseline.py"), Fixtures.SHARED.resolve("tools"), "seminario", file)
                .json()
                .get(file.toString());
        QmResult qm = QmReaders.read(file);
        Reference reference = reference(qm.molecule(), qm.hessian());
        Connectivity graph = Site.perceive(qm.molecule()).connectivity();
        assertThat(expected.properties()).hasSizeGreaterThan(50).allSatisfy(term -> {
            int[] atoms = new Place("")
                    .atoms(term.getKey()).stream().mapToInt(Integer::intValue).toArray();
            if (atoms.length == 2 || !Geometry.isStraight(qm.molecule().coordinates(), atoms)) {
                assertThat(Stream.of(false, true)
                                .mapToDouble(modified -> new Seminario(reference, graph, modified).constant(atoms))
                                .toArray())
                        .as(term.getKey())
                        .containsExactly(Fixtures.numbers(term.getValue()), within(1e-5));
            }
        });
    }

    private static SiteResult run(String name) {
        return Pipeline.run(
                Job.of(
                                Fixtures.data(name),
                                Choices.NONE.with(FitOption.VACUUM, true).with(FitOption.CORRECT_TO_DFT, false))
                        .get(0),
                step -> {});
    }

    private static Reference reference(Molecule molecule, Hessian hessian) {
        return new Reference(
                molecule,
                hessian,
                new VibrationalSpace(molecule.withCommonestIsotopes()).modes(VibrationalSpace.matrix(hessian)),
                wavenumber -> wavenumber);
    }

    private static MmSystem fit(Molecule molecule, Hessian hessian, double[] charges) {
        Site site = Site.perceive(molecule);
        Reference reference = reference(molecule, hessian);
        Equivalence classes = Equivalence.of(site, Set.of());
        Typing typing = Typing.of(
                site,
                classes,
                TermGroups.of(
                        site, classes, (atoms, row) -> reference.compliance(TermKind.ANGLE, atoms, row), atoms -> true),
                (atom, name) ->
                        LennardJonesSet.of(Optional.empty(), Optional.empty()).of(site, atom, name),
                Map.of(),
                Set.of(),
                0);
        return new Matching(
                        site,
                        typing,
                        charges,
                        Collections.nCopies(typing.groups().size(), FixedParts.NONE),
                        reference,
                        Balance.GENTLE)
                .matched(step -> {})
                .field();
    }

    private static double[] constants(MmSystem field) {
        return field.terms().stream()
                .filter(term -> term.kind().isSpring())
                .mapToDouble(term -> term.spring().k())
                .sorted()
                .toArray();
    }
}
