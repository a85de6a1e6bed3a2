package org.modeforge.internal.amber;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.modeforge.InputException;
import org.modeforge.internal.Text;
import org.modeforge.internal.Units;
import org.modeforge.internal.forcefield.Potential;
import org.modeforge.internal.forcefield.TermKind;
import org.modeforge.internal.text.Lines;
import org.modeforge.internal.text.TextFiles;
import org.modeforge.internal.topology.Clusters;

/** The bonded terms of AMBER parameter files, by their types. A later file overrides an earlier one. */
public final class BaseParameters {
    private static final Pattern PARAMETER_FILE = Pattern.compile("(?i)frcmod.*|.*\\.(frcmod|dat)");
    private static final Pattern VERSIONED = Pattern.compile("(?i)(gaff|parm)(\\d*)\\.dat");
    private static final Pattern TYPES = Pattern.compile("(\\S.)-(\\S.)(?:-(\\S.))?(?:-(\\S.))?");
    private static final Map<String, TermKind> SECTIONS =
            Map.of("BOND", TermKind.BOND, "ANGL", TermKind.ANGLE, "DIHE", TermKind.TORSION, "IMPR", TermKind.IMPROPER);
    /** Years of AMBER's parm files from here on are of the last century. */
    private static final int OLD_YEARS = 90;

    private final Map<List<Object>, Line> lines = new HashMap<>();
    private final Set<String> types = new HashSet<>();
    private final List<Path> files = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** One parameter, and where it stands. */
    public record Line(List<String> types, Potential potential, String source) {}

    /** From files, and folders of them. */
    public BaseParameters(List<Path> paths) {
        paths.stream()
                .flatMap(path -> Files.isDirectory(path) ? newestIn(path) : Stream.of(path))
                .forEach(this::read);
    }

    public List<Path> files() {
        return List.copyOf(files);
    }

    /** Which of several versions was taken. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public boolean hasType(String type) {
        return types.contains(type);
    }

    /** The line for exactly these types, of which some may be the wildcard X. */
    public Optional<Line> find(TermKind kind, List<String> names) {
        return Optional.ofNullable(lines.get(key(kind, names)));
    }

    private Stream<Path> newestIn(Path folder) {
        List<Path> found;
        try (Stream<Path> listed = Files.list(folder)) {
            found = listed.filter(file -> Files.isRegularFile(file)
                            && PARAMETER_FILE.matcher(name(file)).matches())
                    .sorted(Comparator.comparing((Path file) -> !name(file).endsWith(".dat"))
                            .thenComparing(BaseParameters::name))
                    .toList();
        } catch (IOException e) {
            throw TextFiles.unreadable(folder, e);
        }
        if (found.isEmpty()) {
            throw InputException.in(
                    folder,
                    "this folder has no AMBER parameter file (*.dat, frcmod.* or *.frcmod). Name the folder that holds gaff2.dat.");
        }
        return Clusters.byKey(found, file -> VERSIONED.matcher(name(file)).replaceFirst("$1")).stream()
                .map(versions -> {
                    Path newest = versions.stream()
                            .max(Comparator.comparingInt(BaseParameters::version))
                            .orElseThrow();
                    if (versions.size() > 1) {
                        notes.add("Of "
                                + Text.list(versions.stream()
                                        .map(BaseParameters::name)
                                        .toList()) + ", the newest is used: " + name(newest) + ".");
                    }
                    return newest;
                });
    }

    private static int version(Path file) {
        Matcher parts = VERSIONED.matcher(name(file));
        int number = parts.matches() && parts.group(2).matches("\\d{1,4}") ? Integer.parseInt(parts.group(2)) : 0;
        return number >= OLD_YEARS && number < 100 ? number - 100 : number;
    }

    /** A frcmod names its sections. In a dat file the number of types tells, and impropers follow the torsions. */
    private void read(Path file) {
        int before = lines.size() + types.size();
        try (Lines text = new Lines(file)) {
            text.require("the title");
            TermKind named = null;
            boolean afterTorsions = false;
            Line continued = null;
            TermKind last = null;
            for (String line = text.next(); line != null && !line.startsWith("END"); line = text.next()) {
                Matcher names = TYPES.matcher(line);
                if (line.isBlank()) {
                    afterTorsions |= last == TermKind.TORSION;
                    named = null;
                } else if (names.lookingAt()) {
                    List<String> chain = IntStream.rangeClosed(1, 4)
                            .mapToObj(names::group)
                            .filter(Objects::nonNull)
                            .map(String::strip)
                            .toList();
                    last = chain.size() < 4
                            ? TermKind.ofChain(chain.size())
                            : Objects.requireNonNullElse(named, afterTorsions ? TermKind.IMPROPER : TermKind.TORSION);
                    continued = add(last, chain, Lines.words(line.substring(names.end())), continued, text);
                } else if (line.length() >= 4) {
                    named = SECTIONS.getOrDefault(line.substring(0, 4), named);
                    types.add(Lines.words(line)[0]);
                }
            }
        }
        if (lines.size() + types.size() == before && files.isEmpty()) {
            throw InputException.in(file, "there are no AMBER parameters in this file. Give a dat or frcmod file.");
        }
        files.add(file);
    }

    /** Returns the line if the next one continues it. */
    private @Nullable Line add(
            TermKind kind, List<String> names, String[] words, @Nullable Line continued, Lines text) {
        int count = switch (kind) {
            case BOND, ANGLE -> 2;
            case TORSION -> 4;
            case IMPROPER -> 3;
        };
        if (words.length < count) {
            throw text.error("expected " + count + " numbers after the types. The file is damaged or truncated.");
        }
        double[] n = Arrays.stream(words).limit(count).mapToDouble(text::number).toArray();
        Potential potential;
        if (kind.isSpring()) {
            potential = new Potential.Spring(
                    Units.fromAmberConstant(n[0]), kind == TermKind.BOND ? n[1] : Math.toRadians(n[1]));
        } else {
            Potential.Fourier earlier = continued != null && continued.types().equals(names)
                    ? (Potential.Fourier) continued.potential()
                    : Potential.Fourier.FLAT;
            potential = earlier.with(new Potential.Cosine(
                    (int) Math.abs(n[count - 1]),
                    n[count - 3] / (kind == TermKind.TORSION ? Math.max(1, n[0]) : 1) / Units.KCAL_PER_MOL_PER_AJ,
                    Math.toRadians(n[count - 2])));
        }
        Line line = new Line(names, potential, name(text.file()) + ", " + String.join("-", names));
        lines.put(key(kind, names), line);
        return kind == TermKind.TORSION && n[count - 1] < 0 ? line : null;
    }

    private static List<Object> key(TermKind kind, List<String> names) {
        List<String> sorted = names.stream().sorted().toList();
        return List.of(
                kind,
                kind.key(IntStream.range(0, names.size()).toArray(), index -> sorted.indexOf(names.get(index))).stream()
                        .map(sorted::get)
                        .toList());
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
