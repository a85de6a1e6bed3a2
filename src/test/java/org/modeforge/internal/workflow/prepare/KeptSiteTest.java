package org.modeforge.internal.workflow.prepare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.modeforge.Fixtures;
import org.modeforge.chem.Molecule;
import org.modeforge.cli.Cli;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.output.OutputFolder;
import org.modeforge.internal.biomolecule.LigandChoices;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.biomolecule.ProteinReader;
import org.modeforge.internal.biomolecule.SiteModels;
import org.modeforge.internal.formats.amber.BaseForceField;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.molecule.harmonic.Geometry;
import org.modeforge.internal.qm.run.JobResources;
import org.modeforge.internal.qm.run.Solvent;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.FittedProtein;
import org.modeforge.structure.Structures;

/** The solvent, held shapes and equal sites, on zinc with a cysteine and three waters. */
class KeptSiteTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "gaussian | job.gjf | SCRF=(CPCM,Solvent=Water)",
                "orca | job.inp | CPCM(Water)",
                "nwchem | job.nw | cosmo",
                "xtb | run.sh | --alpb water",
                "pyscf | job.json | true"
            })
    void bothModelsAreInWaterUnlessVacuumIsAskedFor(String program, String file, String keyword) {
        Path pdb = write(site('B', 0));
        Cli.json("prepare", pdb, "-o", folder.resolve("wet"), "--program", program);
        Cli.json("prepare", pdb, "-o", folder.resolve("dry"), "--program", program, "--solvent", "none");
        for (String model : List.of("/site-1/small/", "/site-1/large/")) {
            assertThat(Fixtures.read(folder.resolve("wet" + model + file))).contains(keyword);
            assertThat(Fixtures.read(folder.resolve("dry" + model + file))).doesNotContain(keyword);
        }
    }

    /** Four directions have 2 × 4 − 3 degrees of freedom. */
    @ParameterizedTest
    @CsvSource({"gaussian, job.gjf, A \\d+ 9 \\d+ F", "orca, job.inp, ' *\\{ A \\d+ 8 \\d+ C }'"})
    void fiveOfATetrahedronsSixAnglesAreHeldAndNoBond(String program, String file, String line) {
        Cli.json("prepare", write(site('B', 0)), "-o", folder.resolve("out"), "--program", program, "--keep-site");
        assertThat(Fixtures.read(folder.resolve("out/site-1/small/" + file)).lines())
                .noneMatch(each -> each.matches("[ {]*B \\d.*"))
                .filteredOn(each -> each.matches(line))
                .hasSize(5);
    }

    @Test
    void onlySitesOfOneShapeAndStateShareTheirJobs() {
        Path pdb = write(site('B', 0)
                + site('X', 30)
                + stretched(site('Y', 60))
                + site('Z', 90).replace("ZN", "CD"));
        Cli.json("prepare", pdb, "-o", folder.resolve("all"), "--ligand", "Y:13@O", "--no-share-equal");
        assertThat(folder.resolve("all/site-2")).exists();
        Path out = folder.resolve("out");
        Cli.json("prepare", pdb, "-o", out, "--ligand", "Y:13@O");
        assertThat(out.toFile().list()).contains("site-1", "site-3", "site-4").doesNotContain("site-2");
        assertThat(Fixtures.read(out.resolve("job.yaml"))).containsPattern("site: 2\\s+input: site-1/small");
    }

    @Test
    void onlyXtbIsCorrected() {
        assertThat(Cli.refusal("prepare", write(site('B', 0)), "-o", folder.resolve("out"), "--correct-to-dft"))
                .contains("--program xtb");
    }

    /** The long water is too far to be found as a ligand, and the second site has no calculations of its own. */
    @Test
    void aLongBondAndTheAnglesSurviveTheOptimisationAndTheCorrection() {
        Fixtures.requireProgram("xtb");
        Fixtures.requireProgram("tleap");
        Path pdb = write(stretched(site('B', 0)) + stretched(site('X', 30)));
        Protein protein = ProteinReader.read(pdb, 'A');
        LigandChoices ligands = new LigandChoices(List.of("B:13@O", "X:13@O"), List.of());
        List<MetalSite> sites = MetalSite.in(protein, ligands);
        Path out = folder.resolve("out");
        Preparation preparation = new Preparation(
                out,
                sites.stream()
                        .map(site -> SiteModels.of(
                                site, new SiteModels.Stated(Map.of(), Optional.empty(), Optional.empty())))
                        .toList(),
                new Preparation.Request(
                        QmProgram.XTB,
                        Optional.empty(),
                        Optional.empty(),
                        JobResources.of(1),
                        Choices.NONE
                                .with(FitOption.LIGANDS, ligands.added())
                                .with(FitOption.NO_LIGANDS, ligands.removed()),
                        new Preparation.Options(Solvent.WATER, true, true, true, false)));
        new OutputFolder(out, false).write(preparation.files());
        assertThat(preparation.jobSet().isDone()).isFalse();
        preparation.jobSet().run(1, step -> {});
        FittedProtein fitted = FittedProtein.of(
                preparation.jobs(Choices.NONE).subList(1, 2),
                protein,
                BaseForceField.find(List.of()).orElseThrow(),
                sites,
                step -> {});

        assertThat(fitted.sites())
                .extracting(site -> site.map().site().number())
                .containsExactly(2);
        assertThat(fitted.sites().get(0).map().metalBonds()).hasSize(4);
        assertThat(fitted.runs().get(0).hasUncorrectedXtb()).isFalse();
        Molecule crystal =
                Structures.read(out.resolve("site-1/small/start.xyz")).molecule();
        Molecule model = fitted.runs().get(0).input().molecule();
        assertThat(model.distance(8, 15)).isCloseTo(3.04, within(0.02));
        for (int[] angle : List.of(new int[] {7, 8, 9}, new int[] {7, 8, 15}, new int[] {9, 8, 12})) {
            assertThat(Geometry.value(model.coordinates(), angle))
                    .isCloseTo(Geometry.value(crystal.coordinates(), angle), within(Math.toRadians(3)));
        }

        Cli.json("parameterize", out.resolve("job.yaml"), "-o", folder.resolve("fitted"));
        assertThat(Fixtures.read(folder.resolve("fitted/tleap.in")).lines())
                .filteredOn(line -> line.matches("bond .*\\.ZN\\b.*"))
                .hasSize(8);
        assertThat(Fixtures.read(folder.resolve("fitted/job.yaml"))).contains("keepSite: true", "correctToDft: true");
    }

    /** Chain B of the fixture under another name, moved along y. */
    static String site(char chain, double shift) {
        return Fixtures.read(Fixtures.resource("donors.pdb"))
                .lines()
                .filter(line -> line.matches("(ATOM  |HETATM).{15}B.*"))
                .map(line -> moved(line.substring(0, 21) + chain + line.substring(22), 0, shift, 0))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** With the last water half as far again from the zinc: 3.04 Å for 2.03. */
    private static String stretched(String site) {
        return site.lines()
                .map(line -> line.matches(".{17}HOH .  13.*") ? moved(line, -0.532, -0.004, -0.864) : line)
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static String moved(String line, double... shift) {
        StringBuilder text = new StringBuilder(line.substring(0, 30));
        for (int axis = 0; axis < 3; axis++) {
            text.append(Text.format(
                    "%8.3f", Double.parseDouble(line.substring(30 + 8 * axis, 38 + 8 * axis)) + shift[axis]));
        }
        return text + line.substring(54);
    }

    private Path write(String text) {
        return Fixtures.write(folder.resolve("site.pdb"), text);
    }
}
