package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.modeforge.chem.AtomicCharges;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.library.Library;
import org.modeforge.internal.library.WholeSite;
import org.modeforge.internal.library.transfer.ShapeDifference;
import org.modeforge.internal.library.transfer.StoredTerms;
import org.modeforge.internal.modes.similarity.AtomMap;
import org.modeforge.internal.modes.similarity.CommonAtoms;
import org.modeforge.internal.molecule.Parts;
import org.modeforge.internal.molecule.Site;

/** A whole site of a library that is a structure's own molecule. It gives its charges and its local constants, and the structure gives the shape. */
record StoredComplex(StoredTerms terms) {
    /** Of several, DFT comes before xtb, and then the one whose lengths are nearest. */
    static Optional<StoredComplex> find(Optional<Path> file, Site site, int charge) {
        if (site.metals().isEmpty()) {
            return Optional.empty();
        }
        int metal = site.metals().get(0);
        Molecule molecule = site.molecule();
        List<Integer> donors = site.connectivity().neighbours(metal);
        ToDoubleFunction<WholeSite> unlike = stored -> ShapeDifference.atLeast(stored.model(), molecule, metal, donors)
                .mapToDouble(ShapeDifference::rmsLength)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        try (Library library = Library.toRead(file)) {
            return library
                    .outlines(
                            molecule.element(metal),
                            Optional.of(Parts.of(molecule, donors).formula()))
                    .stream()
                    .filter(stored -> stored.model().molecule().size() == molecule.size()
                            && Objects.equals(stored.calculation().charge(), charge))
                    .map(stored -> Map.entry(stored, unlike.applyAsDouble(stored)))
                    .sorted(Comparator.comparing((Map.Entry<WholeSite, Double> found) ->
                                    found.getKey().isXtb())
                            .thenComparing(Map.Entry::getValue))
                    .map(Map.Entry::getKey)
                    .filter(stored -> stored.model().molecule().formula().equals(molecule.formula()))
                    .flatMap(stored -> inModel(site, stored)
                            .map(atoms -> new StoredComplex(StoredTerms.of(library, library.whole(stored), atoms)))
                            .stream())
                    .findFirst();
        }
    }

    AtomicCharges charges(Path source) {
        return new AtomicCharges(
                terms.stored().chargeKind(),
                new TreeMap<>(terms.inModel())
                        .values().stream()
                                .mapToDouble(terms.stored().charges()::get)
                                .toArray(),
                source);
    }

    /** The model's atom for each of the structure's. Empty if it is another molecule, or has another shape. */
    private static Optional<Map<Integer, Integer>> inModel(Site site, WholeSite stored) {
        AtomMap map = CommonAtoms.of(site, stored.model());
        return map.isWhole() && isSmall(ShapeDifference.of(site, stored.model().molecule(), atom -> map.apply(atom)[0]))
                ? Optional.of(Arrays.stream(map.shared())
                        .boxed()
                        .collect(Collectors.toMap(atom -> atom, atom -> map.apply(atom)[0])))
                : Optional.empty();
    }

    private static boolean isSmall(ShapeDifference difference) {
        return difference.rmsLength() <= StoredTerms.OTHER_LENGTH / 2
                && difference.rmsAngle() <= StoredTerms.OTHER_ANGLE / 2;
    }
}
