package org.modeforge.internal.workflow.parameterize;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.modeforge.internal.base.Resources;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.formats.Engine;
import org.modeforge.internal.formats.amber.Frcmod;
import org.modeforge.internal.formats.amber.LeapScript;
import org.modeforge.internal.formats.amber.Mol2;
import org.modeforge.internal.formats.amber.ResidueLibrary;
import org.modeforge.internal.formats.gaussian.GaussianParameters;
import org.modeforge.internal.mm.AtomType;
import org.modeforge.internal.mm.MmSystem;

/** The files of a result that simulation programs read, by name. */
public final class ForceFieldFiles {
    private ForceFieldFiles() {}

    /** For a complex. */
    public static Map<String, String> of(SiteResult result) {
        Map<String, String> files = ofModel(result, "site");
        if (result.job().choices().get(FitOption.EXPORT).contains(Engine.AMBER)
                && LeapScript.obstacle(result.system()).isEmpty()) {
            files.put("site.lib", ResidueLibrary.text(result.system()));
        }
        files.put(
                "tleap.in",
                LeapScript.text(
                        result.system(),
                        naming(
                                result.job(),
                                result.system().types(),
                                result.system().residues())));
        if (result.job().choices().get(FitOption.COUPLINGS)) {
            files.putAll(CoupledExport.of(result, "site").files());
        }
        files.put("job.yaml", JobWriter.text(result));
        return files;
    }

    /** For a protein. The models of further sites have their number in the name. */
    public static Map<String, String> of(ProteinResult result) {
        Map<String, String> files = new LinkedHashMap<>();
        for (int index = 0; index < result.runs().size(); index++) {
            files.putAll(ofModel(result.runs().get(index), "site" + ProteinResult.suffix(index)));
        }
        Job job = result.runs().get(0).job();
        files.putAll(result.files()
                .files(naming(
                        job,
                        result.files().terms().newTypes(),
                        result.files().residues().names().values())));
        result.built().forEach((stem, system) -> files.putAll(exports(job, system, stem)));
        files.put("job.yaml", JobWriter.text(result));
        return files;
    }

    private static Map<String, String> ofModel(SiteResult result, String stem) {
        MmSystem system = result.system();
        Map<String, String> files = new LinkedHashMap<>();
        files.put(
                stem + ".frcmod",
                Frcmod.text(
                        system,
                        Text.format(
                                "modeforge %s, %s method, for %s with the charges of site.mol2",
                                Resources.version(),
                                Text.keyword(result.job().method()),
                                system.molecule().formula())));
        files.put(stem + ".mol2", Mol2.text(system));
        files.put(stem + ".prm", GaussianParameters.text(result.inVacuum()));
        files.putAll(exports(result.job(), system, stem));
        return files;
    }

    /** AMBER's, and those that the job asks for. */
    private static Map<String, String> exports(Job job, MmSystem system, String stem) {
        Map<String, String> files = new LinkedHashMap<>();
        Stream.concat(Stream.of(Engine.AMBER), job.choices().get(FitOption.EXPORT).stream())
                .distinct()
                .forEach(engine -> files.putAll(engine.files(system, stem)));
        return files;
    }

    /** The comment of tleap.in that says with what this result can be loaded. */
    private static String naming(Job job, List<AtomType> types, Collection<String> residues) {
        List<String> beside = job.choices().get(FitOption.BESIDE).stream()
                .map(folder -> Text.quote(
                        String.valueOf(folder.toAbsolutePath().normalize().getFileName())
                                .replaceAll("[^ -~]", "?")))
                .toList();
        return "# Residues: " + String.join(" ", residues) + ". Types: "
                + Text.list(types.stream().map(AtomType::name).toList()) + ".\n"
                + (beside.isEmpty()
                        ? ""
                        : "# These names avoid those of " + Text.list(beside)
                                + ", whose files can be loaded with these.\n")
                + "# Another molecule seldom gets any of these names. If it does, tleap mixes the two up without a word.\n"
                + "# To be sure of two results that are loaded together, make the second with --beside and the first one's folder.\n";
    }
}
