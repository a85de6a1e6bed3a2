package org.modeforge.internal.library;

import static org.modeforge.internal.library.schema.Tables.CALCULATION;
import static org.modeforge.internal.library.schema.Tables.COMPOUND;
import static org.modeforge.internal.library.schema.Tables.FLAT_ALL;
import static org.modeforge.internal.library.schema.Tables.HISTORY;
import static org.modeforge.internal.library.schema.Tables.SITE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import org.modeforge.InputException;
import org.modeforge.chem.Element;
import org.modeforge.internal.base.Text;

/** An open library. Each method is one transaction. */
public final class Library implements AutoCloseable {
    private static final int SHORTEST_PREFIX = 4;

    private final String name;
    private final Database database;
    private final Optional<Library> behind;

    /** Kept only by a library that is read. */
    private @Nullable Set<String> ids;

    /** What a merge did. The conflicts are in words. */
    public record Merged(int added, int known, List<Change> changes, List<String> conflicts) {}

    Library(String name, Database database) {
        this(name, database, Optional.empty());
    }

    private Library(String name, Database database, Optional<Library> behind) {
        this.name = name;
        this.database = database;
        this.behind = behind;
    }

    /** The file, or without one, the library that ships. */
    public static Library toRead(Optional<Path> file) {
        return file.map(path -> new Library(path.toString(), Database.open(path, false, Database.MIGRATIONS)))
                .orElseGet(ShippedLibrary::open);
    }

    /** The file with the library that ships behind it. An entry that both have is the file's, also where that has retracted it. */
    public static Library beforeShipped(Optional<Path> file) {
        return file.map(path -> new Library(
                        path.toString(),
                        Database.open(path, false, Database.MIGRATIONS),
                        Optional.of(ShippedLibrary.open())))
                .orElseGet(ShippedLibrary::open);
    }

    /** Creates the file if need be. */
    public static Library toWrite(Path file) {
        return new Library(file.toString(), Database.open(file, true, Database.MIGRATIONS));
    }

    public String name() {
        return name;
    }

    /** Fails now where a later write would, for a file that is no library, too new or read-only. */
    public void requireWritable() {
        database.write(
                sql -> sql.deleteFrom(HISTORY).where(DSL.falseCondition()).execute());
    }

    /** For each entry, whether it was new. One that is known stays as it is. */
    public List<Boolean> add(List<Entry> entries) {
        return database.write(sql -> {
            EntryRows rows = new EntryRows(sql);
            List<Boolean> added = new ArrayList<>();
            for (Entry entry : entries) {
                boolean fresh = !rows.has(entry.id());
                if (fresh) {
                    Dossier held = dossier(sql, entry.id());
                    write(
                            sql,
                            held,
                            InferredStates.added(Dossier.of(List.of(entry), held.changes()), Submission.of(entry)));
                }
                added.add(fresh);
            }
            return added;
        });
    }

    /** Adds a whole site with its entry, and says whether either was new. */
    public boolean add(WholeSite site, Submission by) {
        Entry entry = Extraction.of(site, by);
        String text = site.text();
        return database.write(sql -> {
            Dossier held = dossier(sql, entry.id());
            Dossier known = held.versions().isEmpty()
                    ? InferredStates.added(Dossier.of(List.of(entry), held.changes()), by)
                    : held;
            boolean fresh = by.geometry()
                    && known.standing(Change.SITE)
                            .filter(change -> WholeSite.read(change.value()).hasFitOf(WholeSite.read(text)))
                            .isEmpty();
            Dossier next = fresh
                    ? known.with(
                            Change.SITE,
                            text,
                            "fitted with " + site.chargeKind().label() + " charges",
                            by)
                    : known;
            write(sql, held, next);
            return !next.equals(held);
        });
    }

    /** The union with other libraries, which is the same in any order. */
    public Merged merge(List<Contents> others) {
        Map<String, List<Entry>> entries = others.stream()
                .flatMap(other -> other.entries().stream())
                .collect(Collectors.groupingBy(Entry::id, LinkedHashMap::new, Collectors.toList()));
        Map<String, List<Change>> changes = others.stream()
                .flatMap(other -> other.changes().stream())
                .collect(Collectors.groupingBy(Change::entry));
        return database.write(sql -> {
            List<String> conflicts = new ArrayList<>();
            List<Change> fresh = new ArrayList<>();
            int added = 0;
            for (String id : Stream.concat(entries.keySet().stream(), changes.keySet().stream())
                    .distinct()
                    .toList()) {
                Dossier held = dossier(sql, id);
                Dossier merged = Dossier.of(
                        Stream.concat(held.versions().stream(), entries.getOrDefault(id, List.of()).stream())
                                .toList(),
                        Stream.concat(held.changes().stream(), changes.getOrDefault(id, List.of()).stream())
                                .toList());
                write(sql, held, merged);
                added += held.versions().isEmpty() && entries.containsKey(id) ? 1 : 0;
                merged.changes().stream()
                        .filter(change -> !held.changes().contains(change))
                        .forEach(fresh::add);
                if (!merged.versions().isEmpty()) {
                    Conflict.in(merged).forEach(conflicts::add);
                }
            }
            return new Merged(added, entries.size() - added, fresh, conflicts);
        });
    }

    /** That of the entry whose id starts so. */
    public Dossier dossier(String prefix) {
        return database.read(sql -> dossier(sql, id(sql, prefix)));
    }

    Dossier change(String prefix, UnaryOperator<Dossier> change) {
        return database.write(sql -> {
            Dossier held = dossier(sql, id(sql, prefix));
            Dossier changed = change.apply(held);
            write(sql, held, changed);
            return changed;
        });
    }

    /** The rows of the flat view that pass, in a fixed order. */
    public List<TermRow> query(Filter filter) {
        List<TermRow> own = database.read(sql -> {
            Set<List<String>> inferred = sql.select(HISTORY.ENTRY, HISTORY.FIELD)
                    .from(HISTORY)
                    .where(HISTORY.STANDING.eq(1).and(HISTORY.REASON.eq(InferredStates.REASON)))
                    .fetchSet(row -> List.of(row.value1(), row.value2()));
            return sql.selectFrom(FLAT_ALL)
                    .where(filter.condition())
                    .orderBy(FLAT_ALL.ELEMENTS, FLAT_ALL.NAME, FLAT_ALL.ENTRY, FLAT_ALL.VALUE, FLAT_ALL.ATOMS)
                    .fetch(row -> TermRow.of(
                            row, inferred.contains(List.of(row.getEntry(), Change.OXIDATION_STATE + row.getMetal()))));
        });
        return Stream.concat(own.stream(), fromBehind(other -> other.query(filter), TermRow::entry))
                .toList();
    }

    /** The coordinates of the entries that have them, by id. */
    public Map<String, List<String>> geometries() {
        return database.read(sql -> sql.select(CALCULATION.ENTRY, COMPOUND.GEOMETRY)
                .from(CALCULATION)
                .join(COMPOUND)
                .on(COMPOUND.ID.eq(CALCULATION.COMPOUND_ID))
                .where(CALCULATION.SUPERSEDED.eq(0).and(COMPOUND.GEOMETRY.isNotNull()))
                .fetchMap(CALCULATION.ENTRY, row -> row.value2().lines().toList()));
    }

    /**
     * This library's whole sites that are not retracted and have a metal with any donors or these, such as {@code N2S2}. They lack
     * their Hessians, which are most of their size; {@link #whole} adds one.
     */
    public List<WholeSite> outlines(Element metal, Optional<String> donors) {
        Condition ofMetal = HISTORY.STANDING
                .eq(1)
                .and(HISTORY.ENTRY.in(DSL.select(CALCULATION.ENTRY)
                        .from(SITE)
                        .join(CALCULATION)
                        .on(CALCULATION.ID.eq(SITE.CALCULATION_ID))
                        .where(SITE.METAL
                                .eq(metal.symbol())
                                .and(donors.map(SITE.DONORS::eq).orElseGet(DSL::noCondition)))));
        return database.read(sql -> checked(() -> new HistoryRows(sql)
                .withoutHessians(ofMetal).stream()
                        .collect(Collectors.groupingBy(Change::entry, TreeMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .flatMap(standing -> WholeSite.standing(new Dossier(List.of(), standing)).stream())
                        .toList()));
    }

    /** The same for the sites that ship, but for those that this library has retracted or fitted anew. Only for one from {@link #beforeShipped}. */
    public List<WholeSite> shippedOutlines(Element metal) {
        if (behind.isEmpty()) {
            return outlines(metal, Optional.empty());
        }
        return behind.get().outlines(metal, Optional.empty()).stream()
                .flatMap(site -> entryIds().contains(site.calculation().id())
                        ? standing(site).filter(site::hasFitOf).stream()
                        : Stream.of(site))
                .toList();
    }

    /** One of the outlines with its Hessian. */
    public WholeSite whole(WholeSite outline) {
        return standing(outline)
                .or(() -> behind.flatMap(shipped -> shipped.standing(outline)))
                .orElseThrow(() -> new InputException(
                        name + ": " + outline.label() + " was retracted while it was read. Run the command again."));
    }

    private Optional<WholeSite> standing(WholeSite site) {
        return database.read(sql ->
                checked(() -> WholeSite.standing(dossier(sql, site.calculation().id()))));
    }

    /** Whether the library that ships has this site, though this one may hold a copy. Only for one from {@link #beforeShipped}. */
    public boolean ships(WholeSite site) {
        String id = site.calculation().id();
        return behind.map(shipped -> shipped.entryIds().contains(id)
                        && shipped.standing(site).filter(site::hasFitOf).isPresent())
                .orElse(true);
    }

    private Set<String> entryIds() {
        if (ids == null) {
            ids = database.read(sql -> sql.selectFrom(CALCULATION).fetchSet(CALCULATION.ENTRY));
        }
        return ids;
    }

    public Contents contents() {
        return database.read(sql -> checked(() -> new Contents(
                new EntryRows(sql).select(DSL.noCondition()), new HistoryRows(sql).select(DSL.noCondition()))));
    }

    /** What SQLite finds wrong with the file. */
    public List<String> damage() {
        return database.read(sql -> Stream.concat(
                        sql.fetch("PRAGMA integrity_check").getValues(0, String.class).stream()
                                .filter(line -> !line.equals("ok")),
                        sql.fetch("PRAGMA foreign_key_check").stream()
                                .map(row -> "row " + row.get(1) + " of the table " + row.get(0)
                                        + " refers to a missing " + row.get(2)))
                .toList());
    }

    @Override
    public void close() {
        database.close();
        behind.ifPresent(Library::close);
    }

    private <T> Stream<T> fromBehind(Function<Library, List<T>> question, Function<T, String> id) {
        return behind.stream().flatMap(other -> {
            Set<String> own = entryIds();
            return question.apply(other).stream().filter(answer -> !own.contains(id.apply(answer)));
        });
    }

    private <T> T checked(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    name + ": another program has changed an entry against the rules (" + e.getMessage()
                            + "). Undo that, or restore a backup.",
                    e);
        }
    }

    private String id(DSLContext sql, String prefix) {
        List<String> found = prefix.length() < SHORTEST_PREFIX
                ? List.of()
                : sql.selectDistinct(CALCULATION.ENTRY)
                        .from(CALCULATION)
                        .where(CALCULATION.ENTRY.startsWith(prefix))
                        .fetch(CALCULATION.ENTRY);
        if (found.size() != 1) {
            throw new InputException(name + ": " + (found.isEmpty() ? "no entry has" : "several entries have")
                    + " the id " + Text.quote(prefix) + ". Give the id as 'modeforge library query' shows it.");
        }
        return found.get(0);
    }

    private Dossier dossier(DSLContext sql, String id) {
        return checked(() -> new Dossier(
                new EntryRows(sql).select(CALCULATION.ENTRY.eq(id)),
                new HistoryRows(sql)
                        .select(HISTORY.ENTRY.eq(id)).stream()
                                .sorted(Change.ORDER)
                                .toList()));
    }

    private static void write(DSLContext sql, Dossier held, Dossier next) {
        if (!next.versions().equals(held.versions())) {
            new EntryRows(sql).replace(next.versions());
        }
        if (!next.changes().equals(held.changes())) {
            new HistoryRows(sql).replace(next.changes());
        }
    }
}
