package org.modeforge.internal.workflow.system;

import java.util.List;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.modeforge.InputException;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.job.BuildOption;

/** A fit's messages advise the options of {@code parameterize}. Where a build lacks one, they get a word on whose it is. */
final class FitMessages {
    private static final Pattern OPTION = Pattern.compile("--[a-z][a-z-]*[a-z]");

    private FitMessages() {}

    static <T> T of(Supplier<T> fit) {
        try {
            return fit.get();
        } catch (InputException e) {
            throw new InputException(explained(String.valueOf(e.getMessage())), e);
        }
    }

    static String explained(String message) {
        List<String> foreign = OPTION.matcher(message)
                .results()
                .map(MatchResult::group)
                .filter(option ->
                        BuildOption.all().stream().noneMatch(own -> own.flags().contains(option)))
                .distinct()
                .toList();
        return foreign.isEmpty()
                ? message
                : message + " For " + Text.list(foreign)
                        + ", run 'modeforge parameterize' on the same calculation or structure; 'build' has no such option.";
    }
}
