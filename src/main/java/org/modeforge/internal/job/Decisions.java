package org.modeforge.internal.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.modeforge.InputException;
import org.modeforge.internal.base.Finding;
import org.modeforge.internal.base.Findings;
import org.modeforge.internal.base.Topic;

/** What a build decides for the user, what it doubts, and what stops it. Faults are gathered, so that one message names them all. */
public final class Decisions {
    /** The reason for what a user chose. */
    public static final String CHOSEN = "your choice";

    private final Choices choices;
    private final List<Decision> decisions = new ArrayList<>();
    private final List<Choice> recorded = new ArrayList<>();
    private final Findings findings = new Findings();
    private final Set<String> faults = new LinkedHashSet<>();

    /**
     * One line of the report.
     *
     * @param option the one that changes it
     */
    public record Decision(String subject, String outcome, String reason, String option) {}

    public Decisions(Choices choices) {
        this.choices = choices;
    }

    public Choices choices() {
        return choices;
    }

    /** The file that is built. */
    public Path structure() {
        return choices.get(BuildOption.STRUCTURE);
    }

    public void add(String subject, String outcome, String reason, Option<?> changedBy) {
        decisions.add(new Decision(subject, outcome, reason, changedBy.flag()));
    }

    /** Puts a decision into the job file, as it would be typed after its option. */
    public void record(Option<?> option, String text) {
        recorded.add(Choice.typed(option, text));
    }

    public Findings findings() {
        return findings;
    }

    public Findings.About about(Topic topic) {
        return findings.about(topic);
    }

    /** A clause with what to do about it. */
    public void fault(String fault) {
        faults.add(fault);
    }

    public boolean hasFaults() {
        return !faults.isEmpty();
    }

    public void refuseFaults() {
        if (faults.size() == 1) {
            throw InputException.in(structure(), faults.iterator().next());
        }
        if (hasFaults()) {
            throw InputException.in(
                    structure(), faults.size() + " things stop the build:\n  - " + String.join("\n  - ", faults));
        }
    }

    public List<Decision> all() {
        return decisions.stream().distinct().toList();
    }

    /** The gravest come first. */
    public List<String> warnings() {
        return Finding.texts(findings.all());
    }

    public String jobFile() {
        return BuildFile.text(choices, recorded);
    }
}
