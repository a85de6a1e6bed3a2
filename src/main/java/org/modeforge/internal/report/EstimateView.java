package org.modeforge.internal.report;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.modeforge.internal.Text;
import org.modeforge.internal.estimate.Estimate;
import org.modeforge.internal.forcefield.TermKind;
import org.modeforge.internal.output.Json;
import org.modeforge.internal.output.Table;

/** An estimate, and the entries behind it. */
public record EstimateView(Estimate estimate) implements View {
    @Override
    public String text() {
        boolean bond = estimate.chain().kind() == TermKind.BOND;
        Estimate.Range value = estimate.value();
        return Text.format(
                "%s, estimated for the level '%s', with %.0f%% intervals\nvalue           %s\nforce constant  %s\n%s\nThe entries that count most:\n%s",
                estimate.chain(),
                Text.keyword(estimate.family()),
                100 * Estimate.CONFIDENCE,
                value.low() == value.high() ? value.best() + (bond ? " A" : " deg") : range(value, bond ? "A" : "deg"),
                range(estimate.forceConstant(), bond ? "mdyn/A" : "mdyn A/rad2"),
                estimate.badgerExponent()
                        .map(exponent -> Text.format("Badger exponent %.1f\n", exponent))
                        .orElse(""),
                new ListView(
                                entries(),
                                List.of("weight", "elements", "value", "forceConstant", "compound", "level", "entry"),
                                List.of())
                        .text());
    }

    @Override
    public String jsonText() {
        return new Json()
                .put("kind", Text.keyword(estimate.chain().kind()))
                .put("elements", estimate.chain().toString())
                .put("origin", "estimated")
                .put("level", Text.keyword(estimate.family()))
                .put("value", Text.round(estimate.value().best(), 5))
                .put("valueInterval", bounds(estimate.value()))
                .put("forceConstant", Text.round(estimate.forceConstant().best(), 5))
                .put("interval", bounds(estimate.forceConstant()))
                .put("confidence", Estimate.CONFIDENCE)
                .put("badgerExponent", estimate.badgerExponent().map(exponent -> Text.round(exponent, 2)))
                .put("xtbCorrection", estimate.xtbCorrection().map(factor -> Text.round(factor, 3)))
                .put("entries", entries())
                .put("warnings", warnings())
                .text();
    }

    @Override
    public Table table() {
        Table table = Table.withHeadings("elements", "value", "valueLow", "valueHigh", "forceConstant", "low", "high");
        table.add(Stream.concat(
                        Stream.of(estimate.chain().toString()),
                        Stream.of(estimate.value(), estimate.forceConstant())
                                .flatMap(range -> Stream.of(range.best(), range.low(), range.high()))
                                .map(figure -> Text.fixed(figure, 5)))
                .toArray(String[]::new));
        return table;
    }

    @Override
    public List<String> warnings() {
        return estimate.notes();
    }

    private List<Json> entries() {
        return estimate.used().stream()
                .map(used -> new Json()
                        .put("entry", used.observation().entry())
                        .put("compound", used.observation().name())
                        .put("level", used.observation().level())
                        .put("elements", used.observation().situation().chain().toString())
                        .put(
                                "value",
                                Text.round(
                                        Objects.requireNonNull(
                                                used.observation().situation().value()),
                                        3))
                        .put("forceConstant", Text.round(used.observation().forceConstant(), 3))
                        .put("weight", Text.round(used.weight(), 3)))
                .toList();
    }

    private static double[] bounds(Estimate.Range range) {
        return new double[] {Text.round(range.low(), 5), Text.round(range.high(), 5)};
    }

    private static String range(Estimate.Range range, String unit) {
        return Text.format("%.3f %s (%.3f to %.3f)", range.best(), unit, range.low(), range.high());
    }
}
