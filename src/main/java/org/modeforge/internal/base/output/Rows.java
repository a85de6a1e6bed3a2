package org.modeforge.internal.base.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.base.Text;

/** Rows that serve both as JSON objects and as a table, with each column described once. */
public final class Rows<T> {
    private final List<T> items;
    private final List<Column<T>> columns = new ArrayList<>();

    private final Set<String> unshown = new HashSet<>();
    private boolean lean;

    /** A column with no field is left out of the JSON, and one with no heading out of the table. */
    private record Column<T>(
            String field, String heading, Function<T, @Nullable Object> value, Function<T, String> cell) {}

    public Rows(List<T> items) {
        this.items = items;
    }

    public Rows<T> text(String field, String heading, Function<T, String> value) {
        columns.add(new Column<>(field, heading, value::apply, value));
        return this;
    }

    /** NaN stands for no value. */
    public Rows<T> number(String field, String heading, int decimals, ToDoubleFunction<T> value) {
        columns.add(new Column<>(
                field,
                heading,
                item -> {
                    double number = value.applyAsDouble(item);
                    return decimals == 0 && number == Math.rint(number) ? (Object) Math.round(number) : (Object) number;
                },
                item -> {
                    double number = value.applyAsDouble(item);
                    return Double.isFinite(number) ? Text.fixed(number, decimals) : "-";
                }));
        return this;
    }

    /** Numbers in JSON, and labels in the table. */
    public Rows<T> atoms(String field, String heading, Molecule molecule, Function<T, int[]> atoms) {
        columns.add(new Column<>(
                field,
                heading,
                item -> Arrays.stream(atoms.apply(item))
                        .map(atom -> atom + 1)
                        .boxed()
                        .toList(),
                item -> molecule.label(atoms.apply(item))));
        return this;
    }

    /** For the JSON alone. */
    public Rows<T> data(String field, Function<T, @Nullable Object> value) {
        columns.add(new Column<>(field, "", value, item -> ""));
        return this;
    }

    /** For the table that people read. The JSON and the CSV keep every column. */
    public Rows<T> withoutEmptyColumns() {
        lean = true;
        return this;
    }

    /** Leaves these fields out of that table too. */
    public Rows<T> hiding(String... fields) {
        unshown.addAll(List.of(fields));
        return this;
    }

    public List<Json> json() {
        return items.stream()
                .map(item -> {
                    Json json = new Json();
                    columns.stream()
                            .filter(column -> !column.field.isEmpty())
                            .forEach(column -> json.put(column.field, column.value.apply(item)));
                    return json;
                })
                .toList();
    }

    public Table table() {
        return table(
                Column::heading,
                column -> !unshown.contains(column.field)
                        && (!lean
                                || items.stream()
                                        .anyMatch(
                                                item -> !column.cell.apply(item).matches("-?"))));
    }

    /** Headed by the names of the fields, for CSV. */
    public Table fields() {
        return table(column -> column.field.isEmpty() ? column.heading : column.field, column -> true);
    }

    private Table table(Function<Column<T>, String> heading, Predicate<Column<T>> wanted) {
        List<Column<T>> shown = columns.stream()
                .filter(column -> !column.heading.isEmpty() && wanted.test(column))
                .toList();
        return new Table(
                shown.stream().map(heading).toList(),
                items.stream()
                        .map(item -> shown.stream()
                                .map(column -> column.cell.apply(item))
                                .toList())
                        .toList());
    }
}
