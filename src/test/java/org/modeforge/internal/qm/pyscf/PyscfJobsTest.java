package org.modeforge.internal.qm.pyscf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.modeforge.Fixtures;
import org.modeforge.chem.Element;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.output.OutputFolder;
import org.modeforge.internal.fit.charges.EspFiles;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.Geometry;
import org.modeforge.internal.qm.run.Dialect;
import org.modeforge.internal.qm.run.JobFolder;
import org.modeforge.internal.qm.run.JobResources;
import org.modeforge.internal.qm.run.QmLevel;
import org.modeforge.internal.qm.run.QmTask;
import org.modeforge.internal.qm.run.Solvent;
import org.modeforge.qm.QmReaders;
import org.modeforge.qm.QmResult;

/** The amino radical in water: an open shell, with an angle of about 102 degrees if nothing holds it. */
class PyscfJobsTest {
    private static final PyscfJobs PYSCF = new PyscfJobs();

    @TempDir
    Path folder;

    /** A GGA goes the job's own way, and a hybrid PySCF's. */
    @ParameterizedTest
    @CsvSource({"PBE", "B3LYP"})
    void aHeldAngleStaysAndTheHessianHasNoSpringOfIt(String functional) {
        JobFolder job = PYSCF.hessian(task(functional), List.of(new int[] {1, 0, 2}));
        // A geometry of other inputs is not one to go on from.
        Fixtures.write(folder.resolve("latest.xyz"), "3\nother\nN 0 0 0\nH 0 0 9\nH 0 9 0\n");
        assertThat(relativeError(job, "hessian")).isLessThan(0.02);
        QmResult result = QmReaders.read(folder.resolve("hessian.json"));
        assertThat(result.multiplicity()).hasValue(2);
        assertThat(Math.toDegrees(Geometry.value(result.molecule().coordinates(), 1, 0, 2)))
                .isCloseTo(120, within(4.0));
        assertThat(result.molecule().distance(0, 1)).isBetween(1.02, 1.07);
    }

    /** No force leads flat ammonia out of its plane. Its true angle is 107 degrees. */
    @Test
    void aFreeModelLeavesASaddlePoint() {
        double[] flat = {0, 0, 0, 0.866, 0.5, 0, -0.866, 0.5, 0, 0, -1, 0};
        run(PYSCF.hessian(task("PBE", "6-31G*", 1, flat), List.of()));
        assertThat(Fixtures.read(folder.resolve("job.out"))).containsPattern("lowest modes \\[ *-\\d{3}");
        double[] x = QmReaders.read(folder.resolve("hessian.json")).molecule().coordinates();
        assertThat(Math.toDegrees(Geometry.value(x, 1, 0, 2))).isCloseTo(107, within(4.0));
    }

    @Test
    void thePotentialIsThatOfTheOrbitalsAlone() {
        assertThat(relativeError(PYSCF.charges(task(), Site.perceive(task().molecule())), "potential"))
                .isLessThan(0.02);
        assertThat(EspFiles.read(folder.resolve("potential.esp")).size()).isEqualTo(3);
    }

    @Test
    void aPythonWithoutPyscfIsNamed() {
        JobFolder job = PYSCF.hessian(task(), List.of());
        new OutputFolder(folder, false).write(job.files());
        Fixtures.Outcome outcome = Fixtures.run(folder, Map.of("MODEFORGE_PYTHON", "false"), "sh", "run.sh");
        assertThat(outcome.err()).hasLineCount(1).contains("PySCF", "MODEFORGE_PYTHON");
        assertThat(job.isDone()).isFalse();
    }

    private void run(JobFolder job) {
        assumeTrue(PYSCF.absence().isEmpty(), "no Python has PySCF and geomeTRIC");
        new OutputFolder(folder, false).write(job.files());
        Fixtures.run(folder, Map.of(), "sh", "run.sh");
        assertThat(job.isDone()).as(Fixtures.read(folder.resolve("job.out"))).isTrue();
    }

    private double relativeError(JobFolder job, String kind) {
        run(job);
        Fixtures.Outcome judged = Fixtures.run(
                folder,
                Map.of("OMP_NUM_THREADS", "1"),
                "sh",
                "-c",
                PyscfJobs.FIND_PYTHON + " && \"$python\" \"$0\" " + kind,
                Fixtures.resource("pyscf_judge.py").toAbsolutePath());
        assertThat(judged.status()).as(judged.err()).isZero();
        return Double.parseDouble(judged.out());
    }

    private QmTask task() {
        return task("PBE");
    }

    private QmTask task(String functional) {
        return task(functional, "3-21G", 2, new double[] {0, 0, 0, 0.866, 0.5, 0, -0.866, 0.5, 0});
    }

    /** A nitrogen and its hydrogens. */
    private QmTask task(String functional, String basis, int multiplicity, double[] x) {
        List<Element> elements = Stream.iterate("N", before -> "H")
                .limit(x.length / 3)
                .map(symbol -> Element.withSymbol(symbol).orElseThrow())
                .toList();
        return new QmTask(
                folder,
                Molecule.of(elements, x),
                0,
                multiplicity,
                Optional.of(QmLevel.of(Dialect.PYSCF, functional, Optional.of(basis), "", elements)),
                JobResources.of(1),
                Solvent.WATER);
    }
}
