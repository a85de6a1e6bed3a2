package org.modeforge.internal.library;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modeforge.chem.Element;
import org.modeforge.chem.Molecule;
import org.modeforge.internal.mm.TermKind;

/** The elements of a bond or angle, in the order that the library uses: from the end with a metal, or else alphabetically. */
public record Chain(List<Element> elements) {
    public Chain {
        List<Element> reversed = new ArrayList<>(elements);
        Collections.reverse(reversed);
        elements = Comparator.comparing((Element element) -> !element.isMetal())
                                .thenComparing(Element::symbol)
                                .compare(elements.get(0), reversed.get(0))
                        <= 0
                ? List.copyOf(elements)
                : List.copyOf(reversed);
    }

    public static Chain of(Molecule molecule, int... atoms) {
        return new Chain(Arrays.stream(atoms).mapToObj(molecule::element).toList());
    }

    /** From text such as {@code Hg-S} or {@code S-Hg-C}, in any case unless it may then name a ligand, as {@code Fe-CO} does. */
    public static Optional<Chain> parse(String text) {
        List<String> words =
                Arrays.stream(text.split("[-–]", -1)).map(String::strip).toList();
        List<Element> elements = words.stream()
                .flatMap(word -> Element.withSymbol(word).stream())
                .toList();
        if (words.size() < 2
                || words.size() > 3
                || elements.size() < words.size()
                || IntStream.range(0, words.size())
                        .anyMatch(at -> mayBeLigand(words.get(at), elements.get(at), elements))) {
            return Optional.empty();
        }
        return Optional.of(new Chain(elements));
    }

    /** Beside another metal, CO, NO, CS, ND and NE are more likely a ligand or an atom's name in a residue than an element. */
    private static boolean mayBeLigand(String word, Element read, List<Element> all) {
        return !word.equals(read.symbol())
                && word.matches("(?i)[CNOSPH].")
                && (read.isMetal() || word.matches("(?i)[HN]E"))
                && all.stream().filter(Element::isMetal).count() > (read.isMetal() ? 1 : 0);
    }

    public TermKind kind() {
        return TermKind.ofChain(elements.size());
    }

    /** The position of the metal that the term belongs to: the centre if that is one, or else the first atom. */
    public OptionalInt metalPosition() {
        int centre = elements.size() - 2;
        if (elements.get(centre).isMetal()) {
            return OptionalInt.of(centre);
        }
        return elements.get(0).isMetal() ? OptionalInt.of(0) : OptionalInt.empty();
    }

    @Override
    public String toString() {
        return elements.stream().map(Element::symbol).collect(Collectors.joining("-"));
    }
}
