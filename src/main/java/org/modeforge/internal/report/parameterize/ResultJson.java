package org.modeforge.internal.report.parameterize;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modeforge.chem.AtomicCharges;
import org.modeforge.internal.base.Finding;
import org.modeforge.internal.base.Resources;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.base.Units;
import org.modeforge.internal.base.output.Json;
import org.modeforge.internal.fit.check.Fidelity;
import org.modeforge.internal.fit.check.Figure;
import org.modeforge.internal.mm.LennardJones;
import org.modeforge.internal.mm.MmSystem;
import org.modeforge.internal.mm.Term;
import org.modeforge.internal.mm.TermKind;
import org.modeforge.internal.report.Sources;
import org.modeforge.internal.report.analyze.ContactsView;
import org.modeforge.internal.workflow.check.BondTarget;
import org.modeforge.internal.workflow.parameterize.FitOption;
import org.modeforge.internal.workflow.parameterize.SiteResult;

/** The content of {@code result.json}. Its fields are promised to users' programs. */
public final class ResultJson {
    private ResultJson() {}

    static Json of(SiteResult run) {
        AtomicCharges charges = run.charges().charges();
        Json methods = new Json();
        run.fits()
                .forEach((method, candidate) ->
                        methods.put(Text.keyword(method), candidate.check().map(ResultJson::figures)));
        return Sources.json(run)
                .put("modeforge", Resources.version())
                .put(
                        "files",
                        Sources.checksums(run).stream()
                                .map(file ->
                                        new Json().put("name", file.getKey()).put("sha256", file.getValue()))
                                .toList())
                .put("method", Text.keyword(run.job().method()))
                .put("forceBalance", run.job().balancesForces())
                .put(
                        "charges",
                        new Json()
                                .put("kind", Text.keyword(charges.kind()))
                                .put("file", Sources.name(charges.source())))
                .put("verdict", Text.keyword(run.verdict()))
                .put("verdictText", new VerdictText(run).whole())
                .put("advice", Advice.of(run))
                .put("notChecked", new VerdictText(run).notChecked())
                .put("check", figures(run.check()))
                .put("dynamics", new TrialsView(run.trials()).dynamics())
                .put("refinement", new TrialsView(run.trials()).refinement())
                .put("methods", methods)
                .put("measured", new ResultView(run).measured().json())
                .put("warnings", Finding.texts(run.warnings()))
                .put("findings", findings(run.grounds(), run.warnings()))
                .put(
                        "targets",
                        run.job().choices().has(FitOption.PDB)
                                ? List.of()
                                : BondTarget.of(run.check()).stream()
                                        .map(BondTarget::json)
                                        .toList())
                .put("contacts", ContactsView.json(run.system().site()))
                .put(
                        "atoms",
                        IntStream.range(0, run.system().molecule().size())
                                .mapToObj(atom -> atom(run.system(), atom))
                                .toList())
                .put(
                        "terms",
                        IntStream.range(0, run.system().terms().size())
                                .mapToObj(index -> term(run, index))
                                .toList())
                .put(
                        "frequencies",
                        new Json()
                                .put("qm", run.check().qmWavenumbers())
                                .put("mm", run.check().wavenumbers()));
    }

    /** What decides a verdict, and then the warnings. */
    public static List<Json> findings(List<Finding> grounds, List<Finding> warnings) {
        return Stream.concat(grounds.stream(), warnings.stream())
                .distinct()
                .map(finding -> new Json()
                        .put("kind", Text.keyword(finding.topic()))
                        .put("weight", Text.keyword(finding.weight()))
                        .put("text", finding.text()))
                .toList();
    }

    public static Json figures(Fidelity check) {
        Json json = new Json();
        Arrays.stream(Figure.values())
                .forEach(figure -> json.put(
                        figure.field(), Double.isNaN(figure.of(check)) ? null : Text.round(figure.of(check), 5)));
        return json.put(
                "matchedFrequencyMae",
                Double.isNaN(check.matchedFrequencyError()) ? null : Text.round(check.matchedFrequencyError(), 5));
    }

    private static Json atom(MmSystem field, int atom) {
        LennardJones terms = field.type(atom).lennardJones();
        return new Json()
                .put("name", field.atomName(atom))
                .put("element", field.molecule().element(atom).symbol())
                .put("type", field.type(atom).name())
                .put("charge", field.charge(atom))
                .put(
                        "lennardJones",
                        new Json()
                                .put("class", terms.label())
                                .put("radius", terms.radius())
                                .put("depth", terms.depth())
                                .put("source", terms.source()));
    }

    private static Json term(SiteResult run, int index) {
        Term term = run.system().terms().get(index);
        TermKind kind = term.kind();
        Json json = new Json()
                .put("kind", Text.keyword(kind))
                .put("source", run.sources().get(index).text())
                .put(
                        "types",
                        run.system().typeLines(term).stream()
                                .map(types -> String.join("-", types))
                                .toList());
        if (!kind.isSpring()) {
            return json.put(
                            "cosines",
                            term.fourier().cosines().stream()
                                    .map(cosine -> new Json()
                                            .put("barrier", cosine.barrier() * Units.KCAL_PER_MOL_PER_AJ)
                                            .put("periodicity", cosine.periodicity())
                                            .put("phase", Math.toDegrees(cosine.phase())))
                                    .toList())
                    .put(
                            "members",
                            term.members().stream()
                                    .map(atoms -> new Json().putAtoms("atoms", atoms))
                                    .toList());
        }
        return json.put("amberConstant", Units.toAmberConstant(term.spring().k()))
                .put("rest", kind.shown(term.spring().rest()))
                .put("shift", Text.round(kind.shown(run.shifts().get(index)), 5))
                .put(
                        "members",
                        term.members().stream()
                                .map(run.check()::compare)
                                .map(member -> new Json()
                                        .putAtoms("atoms", member.atoms())
                                        .put("qmValue", kind.shown(member.qmValue()))
                                        .put("mmValue", Text.round(kind.shown(member.mmValue()), 5))
                                        .put("qmLocalConstant", member.qmConstant())
                                        .put("mmLocalConstant", Text.round(member.mmConstant(), 5)))
                                .toList());
    }
}
