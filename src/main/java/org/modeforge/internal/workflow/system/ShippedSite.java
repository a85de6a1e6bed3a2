package org.modeforge.internal.workflow.system;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.modeforge.internal.biomolecule.Biomolecule;
import org.modeforge.internal.biomolecule.MetalSite;
import org.modeforge.internal.biomolecule.ModelMap;
import org.modeforge.internal.biomolecule.Protein;
import org.modeforge.internal.library.Library;
import org.modeforge.internal.library.WholeSite;
import org.modeforge.internal.library.transfer.ShapeDifference;
import org.modeforge.internal.library.transfer.StoredTerms;
import org.modeforge.internal.molecule.Site;

/**
 * A whole site of the library that ships, laid on a site of a structure. It is a free model at PBE, whose bonds are up to 0.1 Å longer
 * than a crystal's. So it gives its charges and its local constants, and the mended structure gives the shape.
 */
final class ShippedSite {
    private final WholeSite stored;
    private final ModelMap map;
    private final Map<Integer, Integer> inModel = new HashMap<>();

    private ShippedSite(WholeSite stored, MetalSite site) {
        this.stored = stored;
        this.map = new ModelMap(stored.model(), site);
        if (map.fits()) {
            map.realAtoms().forEach(atom -> inModel.put(map.origin(atom), atom));
        }
    }

    /** The most alike of those that have the site's metals, ligands, charge and shape, and its multiplicity if that is known. */
    static Optional<ShippedSite> find(
            Library library, MetalSite site, Biomolecule molecule, Optional<Integer> multiplicity) {
        return library
                .shippedOutlines(site.protein().molecule().element(site.metals().get(0)))
                .stream()
                .filter(stored -> multiplicity.isEmpty() || multiplicity.get() == stored.multiplicity())
                .filter(stored ->
                        stored.model().metals().size() == site.metals().size())
                .map(stored -> new ShippedSite(stored, site))
                .filter(found -> found.map.fits()
                        && found.hasLigandsOf(site)
                        && found.hasShape()
                        && Objects.equals(found.stored.calculation().charge(), molecule.charge(found.map)))
                .min(Comparator.comparingDouble(found -> found.map.misfit()))
                .map(found -> new ShippedSite(library.whole(found.stored), site));
    }

    WholeSite stored() {
        return stored;
    }

    /** Whether a carboxylate also binds with its second oxygen is a matter of degree. A hydrogen may end a thiolate, but no other donor. */
    private boolean hasLigandsOf(MetalSite site) {
        Site model = stored.model();
        return site.donors().stream().allMatch(inModel::containsKey)
                && groups(map.metalBonds()).equals(groups(site.bonds()))
                && model.metalBonds().stream()
                        .flatMapToInt(Arrays::stream)
                        .noneMatch(
                                atom -> !model.molecule().element(atom).symbol().equals("S")
                                        && model.covalent().neighbours(atom).stream()
                                                .anyMatch(map::isCap));
    }

    /** The bonds between metals and donors, with the carbon in the place of a carboxylate's oxygens. */
    private Set<Set<Integer>> groups(List<int[]> bonds) {
        Protein protein = map.site().protein();
        IntUnaryOperator group =
                atom -> protein.molecule().element(atom).symbol().equals("O")
                                && protein.covalent().degree(atom) == 1
                        ? protein.covalent().neighbours(atom).get(0)
                        : atom;
        return bonds.stream()
                .filter(bond -> !Arrays.stream(bond).allMatch(protein::isMetal))
                .map(bond -> Arrays.stream(bond).map(group).boxed().collect(Collectors.toSet()))
                .collect(Collectors.toSet());
    }

    /** The angles tell cis from trans, and a plane from a tetrahedron. */
    private boolean hasShape() {
        ShapeDifference difference =
                ShapeDifference.of(stored.model(), map.site().protein().molecule(), map::origin);
        return Math.abs(difference.meanLength()) <= StoredTerms.OTHER_LENGTH / 2
                && difference.rmsAngle() <= StoredTerms.OTHER_ANGLE;
    }

    StoredTerms terms(Library library) {
        return StoredTerms.of(library, stored, inModel);
    }

    Map<Integer, Double> charges(ShiftedCharges free) {
        return free.like(map, stored.charges());
    }
}
