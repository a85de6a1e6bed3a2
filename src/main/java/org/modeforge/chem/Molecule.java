package org.modeforge.chem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Atoms with their positions and masses. Immutable. */
public final class Molecule {
    private final List<Element> elements;
    private final double[] coordinates;
    private final double[] masses;

    private Molecule(List<Element> elements, double[] coordinates, double[] masses) {
        if (coordinates.length != 3 * elements.size() || masses.length != elements.size()) {
            throw new IllegalArgumentException("every atom needs three coordinates and one mass");
        }
        if (!Arrays.stream(masses).allMatch(mass -> mass > 0)) {
            throw new IllegalArgumentException("masses must be positive");
        }
        this.elements = List.copyOf(elements);
        this.coordinates = coordinates.clone();
        this.masses = masses.clone();
    }

    /** A molecule of the commonest isotopes, from coordinates x₁, y₁, z₁, x₂, … in Å. */
    public static Molecule of(List<Element> elements, double[] coordinates) {
        return new Molecule(
                elements,
                coordinates,
                elements.stream().mapToDouble(Element::commonestMass).toArray());
    }

    /** The same molecule with other masses, in amu. */
    public Molecule withMasses(double[] newMasses) {
        return new Molecule(elements, coordinates, newMasses);
    }

    /** The same atoms at other coordinates. */
    public Molecule withCoordinates(double[] newCoordinates) {
        return new Molecule(elements, newCoordinates, masses);
    }

    /** The same molecule made of the commonest isotopes. */
    public Molecule withCommonestIsotopes() {
        return of(elements, coordinates);
    }

    /** The number of atoms. */
    public int size() {
        return elements.size();
    }

    public List<Element> elements() {
        return elements;
    }

    public Element element(int atom) {
        return elements.get(atom);
    }

    public Vector3 position(int atom) {
        return Vector3.at(coordinates, atom);
    }

    public double distance(int first, int second) {
        return position(first).minus(position(second)).length();
    }

    public double mass(int atom) {
        return masses[atom];
    }

    /** A copy of the coordinates x₁, y₁, z₁, x₂, …. */
    public double[] coordinates() {
        return coordinates.clone();
    }

    /** A copy of the masses. */
    public double[] masses() {
        return masses.clone();
    }

    /** Atoms as users name them, counted from 1: {@code Zn1-S2}. */
    public String label(int... atoms) {
        return Arrays.stream(atoms)
                .mapToObj(atom -> element(atom).symbol() + (atom + 1))
                .collect(Collectors.joining("-"));
    }

    /** The formula in Hill order. */
    public String formula() {
        boolean organic = elements.stream().anyMatch(element -> element.number() == 6);
        Map<String, Integer> counts = new TreeMap<>(
                Comparator.comparing((String s) -> organic && (s.equals("C") || s.equals("H")) ? " " + s : s));
        elements.forEach(element -> counts.merge(element.symbol(), 1, Integer::sum));
        StringBuilder formula = new StringBuilder();
        counts.forEach((symbol, count) -> formula.append(symbol).append(count == 1 ? "" : count.toString()));
        return formula.toString();
    }
}
