package org.modeforge.internal.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.modeforge.internal.library.Level;
import org.modeforge.internal.output.Json;
import org.modeforge.internal.schema.tables.records.FlatAllRecord;

/** The rows of a library query. */
public final class TermRows {
    private static final List<String> BRIEF = List.of(
            "elements",
            "value",
            "forceConstant",
            "donorClass",
            "coordination",
            "charge",
            "multiplicity",
            "compound",
            "level",
            "origin",
            "entry");
    private static final List<String> MORE = List.of(
            "kind",
            "atoms",
            "members",
            "frequency",
            "transPartner",
            "metal",
            "oxidationState",
            "shape",
            "donors",
            "formula",
            "program",
            "method",
            "basis",
            "contributor",
            "added",
            "reference",
            "retracted");

    private TermRows() {}

    /** The terminal's table has the main columns only. */
    public static ListView of(List<FlatAllRecord> rows, boolean brief) {
        List<String> extra =
                rows.stream().anyMatch(row -> row.getRetracted() != null) ? List.of("retracted") : List.of();
        return new ListView(
                rows.stream().map(TermRows::json).toList(),
                Stream.concat(BRIEF.stream(), (brief ? extra : MORE).stream()).toList(),
                List.of());
    }

    static Json json(FlatAllRecord row) {
        return new Json()
                .put("kind", row.getKind())
                .put("elements", row.getElements())
                .put(
                        "atoms",
                        Optional.ofNullable(row.getAtoms())
                                .map(atoms -> Arrays.stream(atoms.split("-"))
                                        .map(Integer::valueOf)
                                        .toList()))
                .put("members", row.getMembers())
                .put("value", row.getValue())
                .put("forceConstant", row.getForceConstant())
                .put("frequency", row.getFrequency())
                .put("donorClass", row.getDonorClass())
                .put("transPartner", row.getTransPartner())
                .put("metal", row.getMetal())
                .put("oxidationState", row.getOxidationState())
                .put("coordination", row.getCoordination())
                .put("shape", row.getShape())
                .put("donors", row.getDonors())
                .put("compound", row.getName())
                .put("formula", row.getFormula())
                .put("charge", row.getCharge())
                .put("multiplicity", row.getMultiplicity())
                .put("entry", row.getEntry())
                .put("origin", row.getOrigin())
                .put("program", row.getProgram())
                .put("method", row.getMethod())
                .put("basis", row.getBasis())
                .put("level", new Level(row.getMethod(), row.getBasis()).toString())
                .put("contributor", row.getContributor())
                .put("added", row.getAdded())
                .put("reference", row.getReference())
                .put("retracted", row.getRetracted());
    }
}
