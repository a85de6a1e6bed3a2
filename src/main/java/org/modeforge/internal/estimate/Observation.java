package org.modeforge.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.modeforge.internal.Text;
import org.modeforge.internal.library.Chain;
import org.modeforge.internal.library.Entry;
import org.modeforge.internal.library.Level;
import org.modeforge.internal.schema.tables.records.FlatAllRecord;
import org.modeforge.internal.topology.Clusters;

/** The mean of the like terms of one entry; or, with no entry, the term to be estimated. */
public record Observation(
        Situation situation,
        Level.Family family,
        @Nullable String level,
        @Nullable String entry,
        String name,
        String formula,
        double forceConstant) {
    /** Terms this close count as one: in Å, and in degrees. */
    private static final double SAME_LENGTH = 0.04;

    private static final double SAME_ANGLE = 15;

    /** Those rows that have a metal and a value. Estimates are not built on estimates. */
    public static List<Observation> of(List<FlatAllRecord> rows) {
        List<FlatAllRecord> usable = rows.stream()
                .filter(row -> row.getValue() != null
                        && !row.getOrigin().equals(Text.keyword(Entry.Origin.ESTIMATED))
                        && Chain.parse(row.getElements())
                                .filter(chain -> chain.metalPosition().isPresent())
                                .isPresent())
                .toList();
        return Clusters.byKey(
                        usable,
                        row -> Arrays.asList(
                                row.getEntry(),
                                row.getElements(),
                                row.getDonorClass(),
                                row.getTransPartner(),
                                row.getCoordination()))
                .stream()
                .flatMap(alike -> Clusters.split(
                        alike,
                        FlatAllRecord::getValue,
                        alike.get(0).getKind().equals("bond") ? SAME_LENGTH : SAME_ANGLE)
                        .stream())
                .map(Observation::mean)
                .toList();
    }

    static Observation wanted(Situation situation, Level.Family family) {
        return new Observation(situation, family, null, null, "", "", Double.NaN);
    }

    private static Observation mean(List<FlatAllRecord> alike) {
        FlatAllRecord row = alike.get(0);
        Level level = new Level(row.getMethod(), row.getBasis());
        Situation situation = new Situation(
                Chain.parse(row.getElements()).orElseThrow(),
                alike.stream().mapToDouble(FlatAllRecord::getValue).average().orElseThrow(),
                row.getDonorClass(),
                row.getTransPartner(),
                row.getCoordination(),
                row.getOxidationState(),
                row.getCharge());
        return new Observation(
                situation,
                level.family(row.getOrigin()),
                level.toString(),
                row.getEntry(),
                row.getName(),
                Objects.requireNonNullElse(row.getFormula(), row.getName()),
                alike.stream()
                        .mapToDouble(FlatAllRecord::getForceConstant)
                        .average()
                        .orElseThrow());
    }
}
