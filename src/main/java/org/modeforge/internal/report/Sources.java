package org.modeforge.internal.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.modeforge.internal.base.Digest;
import org.modeforge.internal.base.output.Json;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.SiteResult;
import org.modeforge.internal.workflow.parameterize.TargetSource;
import org.modeforge.qm.QmResult;

/** Where a result came from. Files go by name and checksum, so that a report does not depend on where it was made. */
public final class Sources {
    private Sources() {}

    /** Such as {@code C4H12S4Zn, charge -2, multiplicity 1; Gaussian 16, B3LYP/6-31G*}. */
    public static String describe(QmResult qm) {
        StringBuilder text = new StringBuilder(qm.molecule().formula());
        qm.charge().ifPresent(charge -> text.append(", charge ").append(charge));
        qm.multiplicity()
                .ifPresent(multiplicity -> text.append(", multiplicity ").append(multiplicity));
        text.append("; ").append(qm.program());
        qm.levelOfTheory().ifPresent(level -> text.append(", ").append(level));
        return text.toString().replaceAll("\\p{Cntrl}", "?");
    }

    public static String describe(SiteResult run) {
        return run.input()
                .qm()
                .map(Sources::describe)
                .orElseGet(() -> run.input().molecule().formula() + ", charge "
                        + run.charges().total()
                        + (!run.input().isEstimated()
                                ? "; cut from the Hessian of the whole system"
                                : "; a structure, with constants from "
                                        + run.job()
                                                .choices()
                                                .find(FitOption.TARGETS)
                                                .orElse(TargetSource.LIBRARY)
                                                .label()));
    }

    public static Json json(SiteResult run) {
        return run.input()
                .qm()
                .map(Sources::json)
                .orElseGet(() -> new Json()
                        .put("formula", run.input().molecule().formula())
                        .put("multiplicity", null)
                        .put("program", null)
                        .put("levelOfTheory", null))
                .put("charge", run.charges().total());
    }

    public static Json json(QmResult qm) {
        return new Json()
                .put("formula", qm.molecule().formula())
                .put("charge", qm.charge())
                .put("multiplicity", qm.multiplicity())
                .put("program", qm.program())
                .put("levelOfTheory", qm.levelOfTheory());
    }

    public static String name(Path file) {
        return String.valueOf(file.toAbsolutePath().normalize().getFileName());
    }

    /** The checksum of every file that a run read, by name. */
    public static List<Map.Entry<String, String>> checksums(SiteResult run) {
        return run.files().stream()
                .filter(Files::isRegularFile)
                .map(file -> file.toAbsolutePath().normalize())
                .distinct()
                .map(file -> Map.entry(name(file), Digest.of(file)))
                .toList();
    }
}
