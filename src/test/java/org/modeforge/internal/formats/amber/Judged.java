package org.modeforge.internal.formats.amber;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;
import org.modeforge.Fixtures;
import org.modeforge.Topologies;
import org.modeforge.internal.base.Units;
import org.modeforge.internal.base.output.OutputFolder;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.workflow.parameterize.ForceFieldFiles;
import org.modeforge.internal.workflow.parameterize.Job;
import org.modeforge.internal.workflow.parameterize.Pipeline;
import org.modeforge.internal.workflow.parameterize.SiteResult;

/** A parameterization, and what OpenMM and ParmEd make of its files at a distorted geometry. */
record Judged(MmSystem field, double[] x, JsonNode verdict) {
    static Judged of(String name, Path folder, Consumer<Path> beforeJudging) {
        Fixtures.requirePython();
        SiteResult run = Pipeline.run(Job.of(Fixtures.data(name), Choices.NONE).get(0), step -> {});
        new OutputFolder(folder, false).write(ForceFieldFiles.of(run));
        Topologies.check(folder, "site");
        beforeJudging.accept(folder);
        Random random = new Random(5);
        double[] x = Arrays.stream(run.system().molecule().coordinates())
                .map(value -> value + 0.05 * random.nextGaussian())
                .toArray();
        return new Judged(
                run.system(),
                x,
                Fixtures.python(
                                Fixtures.resource("amber_judge.py"),
                                folder,
                                Fixtures.write(folder.resolve("x.json"), Arrays.toString(x)))
                        .json());
    }

    /** In kcal/mol. */
    double energy() {
        return field.energy(x, new double[x.length]) * Units.KCAL_PER_MOL_PER_AJ;
    }
}
