package org.modeforge.internal.biomolecule;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modeforge.chem.Element;
import org.modeforge.internal.base.Resources;
import org.modeforge.internal.mm.Potential;

/**
 * A ligand of two atoms, such as CO.
 *
 * @param order of its bond, where that does not depend on its charge
 * @param spring for its bond, where the general force field has none that fits
 * @param angle in degrees at the donor, where that does not depend on the metal's state
 */
public record Diatomic(
        Optional<Integer> order, int lowestCharge, Optional<Potential.Spring> spring, Optional<Double> angle) {
    private static final Map<String, Diatomic> TABLE = Resources.rows("biomolecule/diatomics.tsv").stream()
            .collect(Collectors.toMap(row -> row.get(0), Diatomic::ofRow));

    /** Empty unless these elements make a known one. */
    public static Optional<Diatomic> of(Element one, Element other) {
        return Optional.ofNullable(
                TABLE.get(Stream.of(one, other).map(Element::symbol).sorted().collect(Collectors.joining("-"))));
    }

    private static Diatomic ofRow(List<String> row) {
        IntFunction<Optional<Double>> cell = column ->
                Optional.of(row.get(column)).filter(text -> !text.equals("-")).map(Double::valueOf);
        return new Diatomic(
                cell.apply(1).map(Double::intValue),
                Integer.parseInt(row.get(2)),
                cell.apply(3).map(length -> new Potential.Spring(cell.apply(4).orElseThrow(), length)),
                cell.apply(5));
    }
}
