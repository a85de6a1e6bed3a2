package org.modeforge.internal.library;

import static org.modeforge.internal.library.schema.Tables.HISTORY;

import java.util.List;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Records;
import org.jooq.impl.DSL;

/** Changes to and from the rows of their table, within a transaction. */
record HistoryRows(DSLContext sql) {
    List<Change> select(Condition condition) {
        return select(HISTORY.VALUE, condition);
    }

    /** With an empty Hessian in each whole site. */
    List<Change> withoutHessians(Condition condition) {
        return select(
                DSL.when(
                                HISTORY.FIELD.eq(Change.SITE),
                                DSL.function(
                                        "json_replace",
                                        String.class,
                                        HISTORY.VALUE,
                                        DSL.inline("$.hessian"),
                                        DSL.inline("")))
                        .otherwise(HISTORY.VALUE),
                condition);
    }

    private List<Change> select(Field<String> value, Condition condition) {
        return sql.select(
                        HISTORY.ENTRY,
                        HISTORY.FIELD,
                        HISTORY.STEP,
                        HISTORY.FOLLOWS,
                        value,
                        HISTORY.REASON,
                        HISTORY.CONTRIBUTOR,
                        HISTORY.ADDED)
                .from(HISTORY)
                .where(condition)
                .fetch(Records.mapping(Change::new));
    }

    /** Takes all changes of one entry, in their order, in place of those that it has. */
    void replace(List<Change> changes) {
        sql.deleteFrom(HISTORY).where(HISTORY.ENTRY.eq(changes.get(0).entry())).execute();
        for (int index = 0; index < changes.size(); index++) {
            Change change = changes.get(index);
            boolean standing = index + 1 == changes.size()
                    || !changes.get(index + 1).field().equals(change.field());
            sql.insertInto(HISTORY)
                    .values(
                            change.entry(),
                            change.field(),
                            change.step(),
                            change.follows(),
                            standing ? 1 : 0,
                            change.contributor(),
                            change.added(),
                            change.reason(),
                            change.value())
                    .execute();
        }
    }
}
