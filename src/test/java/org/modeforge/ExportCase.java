package org.modeforge;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.modeforge.cli.Cli;
import org.modeforge.internal.base.Text;
import org.modeforge.internal.formats.amber.AmberFiles;
import org.modeforge.internal.formats.amber.PrmtopReader;
import org.modeforge.internal.mm.MmSystem;

/** A system that every engine must give the same energy, at a distorted geometry. Each is made once. */
public record ExportCase(Path prmtop, Path inpcrd) {
    private static final Map<String, ExportCase> MADE = new HashMap<>();

    /** A parameterized complex, by its name in {@link Fixtures#data}. */
    public static synchronized ExportCase complex(String name) {
        return MADE.computeIfAbsent(name, unused -> {
            Path folder = folder(name);
            Cli.json("parameterize", Fixtures.data(name), "-o", folder, "--force");
            return distorted(folder, "site", 0.05);
        });
    }

    /** The zinc protein 1A5T with ff19SB, in a truncated octahedron of {@code opc} or {@code tip3p} water with ions. */
    public static synchronized ExportCase solvatedProtein(String water) {
        Fixtures.requireProgram("tleap");
        return MADE.computeIfAbsent(water, unused -> {
            Path folder = folder(water);
            Path data = Fixtures.data("public/metal/zn-cys4-1a5t");
            Cli.json(
                    "parameterize",
                    data.resolve("1A5T_small_opt.fchk"),
                    "--pdb",
                    data.resolve("1A5T_fixed_H.pdb"),
                    "--base",
                    "leaprc.protein.ff19SB",
                    "--base",
                    "leaprc.water." + water,
                    "--esp",
                    data.resolve("1A5T_large_mk.log"),
                    "-o",
                    folder,
                    "--force");
            String script = Fixtures.read(folder.resolve("tleap.in"))
                    .replace("#   ", "")
                    .replace(" 10.0\n", " 2.0\n");
            // The file's last two oxygens are misplaced, and their clash would drown every other term. tleap builds
            // them anew.
            Path pdb = folder.resolve("protein.pdb");
            Fixtures.write(pdb, Fixtures.read(pdb).replaceAll("(?m)^ATOM.{8} (O  |OXT) PRO   325 .*\\n", ""));
            return leap(folder, script, "solvated");
        });
    }

    /** What these tleap commands leave in the unit {@code x}. */
    public static synchronized ExportCase built(String commands) {
        Fixtures.requireProgram("tleap");
        return MADE.computeIfAbsent(
                commands,
                unused -> leap(
                        folder("built" + commands.hashCode()),
                        commands + "\nsaveAmberParm x x.prmtop x.inpcrd\nquit\n",
                        "x"));
    }

    public MmSystem system() {
        return PrmtopReader.read(prmtop, inpcrd);
    }

    /** Runs {@code modeforge export}; the files' names start with "system". */
    public Path export(String engine, Path folder) {
        Cli.json("export", prmtop, inpcrd, "--to", engine, "--name", "system", "-o", folder);
        return folder;
    }

    private static ExportCase leap(Path folder, String script, String stem) {
        Fixtures.write(folder.resolve("case.in"), script);
        assertThat(Fixtures.run(folder, Map.of(), "tleap", "-f", "case.in").out())
                .contains("Errors = 0");
        return distorted(folder, stem, 0.02);
    }

    /** Water stays rigid. The coordinates have two decimals, so that no engine's file rounds them. */
    private static ExportCase distorted(Path folder, String stem, double spread) {
        MmSystem system = PrmtopReader.read(folder.resolve(stem + ".prmtop"), folder.resolve(stem + ".inpcrd"));
        Random random = new Random(7);
        double[] x = system.coordinates();
        Arrays.setAll(
                x,
                i -> system.residueName(i / 3).equals("WAT")
                        ? x[i]
                        : Text.round(x[i] + spread * random.nextGaussian(), 2));
        return new ExportCase(
                folder.resolve(stem + ".prmtop"),
                Fixtures.write(
                        folder.resolve("distorted.inpcrd"),
                        AmberFiles.of(system.withCoordinates(x), "x").get("x.inpcrd")));
    }

    /** Each of the processes that run the tests has its own. */
    private static Path folder(String name) {
        String own = ProcessHandle.current().pid() + "-" + name.replaceAll("\\W", "_");
        return Path.of("target", "export-cases", own).toAbsolutePath();
    }
}
