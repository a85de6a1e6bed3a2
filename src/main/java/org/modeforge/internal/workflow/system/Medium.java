package org.modeforge.internal.workflow.system;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.InputException;
import org.modeforge.internal.assembly.solution.Solution;
import org.modeforge.internal.assembly.solution.Species;
import org.modeforge.internal.base.Topic;
import org.modeforge.internal.biomolecule.SiteModels;
import org.modeforge.internal.job.BuildOption;
import org.modeforge.internal.job.Choices;
import org.modeforge.internal.job.Decisions;
import org.modeforge.internal.job.Option;
import org.modeforge.internal.mm.MmSystem;

/** What the user wants around a bare complex, where that is more than tleap's water and its ions. */
record Medium(Optional<Species> solvent, List<Species> ions, int copies) {
    private static final Option<?>[] KEYS = {BuildOption.COUNTERIONS, BuildOption.WITH, BuildOption.COPIES};

    static boolean isWater(Choices choices) {
        return choices.first(BuildOption.SOLVENT)
                .filter(choice -> !choice.value().equalsIgnoreCase("water"))
                .isEmpty();
    }

    /** A protein's force field is made for water. */
    static void refuseAroundProtein(Choices choices) {
        String why =
                "this is for a bare complex. A protein or a nucleic acid gets water, with sodium or potassium and chloride.";
        choices.refuse(why, KEYS);
        if (!isWater(choices)) {
            choices.refuse(why, BuildOption.SOLVENT);
        }
    }

    /** Empty where tleap's box serves. */
    static Optional<Medium> of(Choices choices, Ingredients ingredients, Consumer<String> progress) {
        if (isWater(choices)
                && Arrays.stream(KEYS).allMatch(key -> choices.first(key).isEmpty())) {
            return Optional.empty();
        }
        if (ingredients.withC4() || OniomExport.isAskedBy(choices)) {
            throw new InputException(
                    "12-6-4 ions and an ONIOM job are for one complex in water, with sodium or potassium and chloride. Build those by themselves.");
        }
        progress.accept("typing and charging the solvent and the ions");
        List<Species> ions = choices.under(BuildOption.COUNTERIONS).stream()
                .map(choice -> Species.ion(choice, ingredients.base()))
                .toList();
        if (ions.stream().map(ion -> ion.charge() > 0).distinct().count() < ions.size()) {
            choices.refuse("give at most one cation and one anion.", BuildOption.COUNTERIONS);
        }
        return Optional.of(new Medium(
                choices.first(BuildOption.SOLVENT)
                        .filter(choice -> !isWater(choices))
                        .map(choice -> Species.solvent(choice, ingredients.base())),
                ions,
                choices.get(BuildOption.COPIES)));
    }

    /** The first of the complexes is the one that was asked for, and the others have one copy each time that they are named. */
    MmSystem around(List<Species> complexes, Supplier<MmSystem> inWater, Ingredients ingredients, Decisions decisions) {
        Choices choices = decisions.choices();
        Solution solution = new Solution(
                IntStream.range(0, complexes.size())
                        .mapToObj(index -> Map.entry(complexes.get(index), index == 0 ? copies : 1))
                        .toList(),
                solvent.orElseGet(() -> Solution.water(inWater.get())),
                Stream.concat(
                                ions.stream(),
                                Stream.of("Cl", choices.find(BuildOption.CATION).orElse("Na"))
                                        .flatMap(name -> Species.atom(name, ingredients.base()).stream()))
                        .toList(),
                Ingredients.salt(choices),
                Ingredients.padding(choices));
        if (!ions.isEmpty()
                && solution.salt() == 0
                && ions.stream().noneMatch(ion -> ion.charge() * solution.charge() < 0)) {
            if (solution.charge() != 0) {
                choices.refuse(
                        ions.get(0).name() + " cannot cancel the charge " + SiteModels.signed(solution.charge())
                                + ". Name an ion of the other sign, or check the charge.",
                        BuildOption.COUNTERIONS);
            }
            decisions
                    .about(Topic.CHARGES)
                    .warn("The complex is neutral, so it got no counterion. " + BuildOption.SALT.flag()
                            + " adds pairs of ions.");
        }
        return solution.packed(decisions);
    }
}
