package org.modeforge.internal.workflow.parameterize;

import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.internal.assembly.FittedSite;
import org.modeforge.internal.assembly.SiteCharges;
import org.modeforge.internal.assembly.SiteInProtein;
import org.modeforge.internal.assembly.TypedProtein;
import org.modeforge.internal.fit.Source;
import org.modeforge.internal.fit.charges.ChargeChoice;
import org.modeforge.internal.formats.amber.BaseParameters;
import org.modeforge.internal.mm.LennardJones;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.molecule.Clusters;
import org.modeforge.internal.molecule.Equivalence;
import org.modeforge.internal.molecule.Site;
import org.modeforge.internal.molecule.harmonic.Geometry;

/** A site's model, laid on its protein. The charges are those of the protein's atoms, handed down to the model's. */
final class InProtein implements Environment {
    /** Angles that differ by more than this do so for a reason, and not by the error of a structure. */
    private static final double DISTORTED = Math.toRadians(12);

    private final Placement placement;
    private final SiteInProtein site;
    private final Set<String> takenTypes;
    private final SiteCharges rules;
    private final ChargeChoice choice;
    private final Map<Integer, Double> inProtein;

    InProtein(Placement placement, TypedProtein typed, Set<String> takenTypes) {
        BondedInput input = placement.input();
        this.placement = placement;
        this.takenTypes = Set.copyOf(takenTypes);
        this.site = new SiteInProtein(typed, placement.hessianMap());
        int total = input.charge().orElseGet(() -> new ChargeStep(input, Leeway.NONE).unstatedTotal());
        this.rules = new SiteCharges(
                typed, placement.hessianMap(), total, input.job().edits().charges());
        ChargeChoice fitted = placement.chargeModel().charges(input, placement.chargeMap(), rules);
        this.choice = new ChargeChoice(fitted.charges(), total, fitted.notes());
        this.inProtein = rules.inProtein(placement.chargeMap(), fitted.charges().values());
    }

    /** What goes back into the protein. */
    FittedSite fitted(SiteResult result) {
        return new FittedSite(
                placement.hessianMap(),
                result.system(),
                IntStream.range(0, result.sources().size())
                        .filter(index -> result.sources().get(index) == Source.Plain.JOB_FILE)
                        .boxed()
                        .collect(Collectors.toSet()),
                inProtein,
                true);
    }

    @Override
    public Equivalence equivalence() {
        Site model = placement.input().site();
        Job job = placement.input().job();
        Set<Integer> distinct = new HashSet<>(job.edits().distinct().keySet());
        if (job.choices().get(FitOption.KEEP_SITE)) {
            distinct.addAll(distortedDonors(model, Equivalence.of(model, distinct, site::colour)));
        }
        return Equivalence.of(model, distinct, site::colour);
    }

    /** Equivalent donors share their angles at the metal, and the mean of unlike angles would undo the shape that was held. */
    private static List<Integer> distortedDonors(Site model, Equivalence classes) {
        double[] x = model.molecule().coordinates();
        List<int[]> angles = model.connectivity().angles().stream()
                .filter(angle -> model.isMetal(angle[1])
                        && !model.isRingBond(angle[1], angle[0])
                        && !model.isRingBond(angle[1], angle[2]))
                .toList();
        return Clusters.byKey(
                        angles,
                        angle -> List.of(
                                Equivalence.chain(angle, classes::classOf), Geometry.value(x, angle) > Geometry.TRANS))
                .stream()
                .filter(alike -> {
                    DoubleSummaryStatistics values = alike.stream()
                            .mapToDouble(angle -> Geometry.value(x, angle))
                            .summaryStatistics();
                    return values.getMax() - values.getMin() > DISTORTED;
                })
                .flatMap(List::stream)
                .flatMap(angle -> Stream.of(angle[0], angle[2]))
                .toList();
    }

    @Override
    public Charges charges(Equivalence classes) {
        return new Charges(choice, rules.inModel(inProtein, classes));
    }

    @Override
    public BaseParameters base() {
        return site.typed().base().parameters();
    }

    @Override
    public List<Path> baseFiles() {
        return site.typed().base().files();
    }

    @Override
    public Optional<BaseParameters.Line> line(TermKind kind, int[] atoms) {
        return site.line(kind, atoms);
    }

    @Override
    public Optional<LennardJones> lennardJones(int atom) {
        return site.lennardJones(atom);
    }

    @Override
    public Set<String> takenTypes() {
        return takenTypes;
    }

    @Override
    public boolean isIsolated() {
        return false;
    }
}
