package org.modeforge.internal.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.modeforge.Fixtures;
import org.modeforge.chem.Element;
import org.modeforge.cli.Cli;

class LibraryTest {
    private static final Path MERCURY = Fixtures.data("nwchem/hg-cl-2/hg-cl-2.out");
    private static final Path ZEISE = Fixtures.data("xtb/pt-zeise");
    private static final String HEADER = "compound,term,value,forceConstant,origin,reference\n";

    @TempDir
    Path folder;

    @Test
    void aStoredConstantIsThatOfAnalyzeWithItsProvenance() {
        Path db = library("a.db", MERCURY, "--contributor", "O'Neil\"; DROP TABLE term; --");
        JsonNode rows = Cli.json("library", "query", "--db", db, "--bond", "cl-hg");
        JsonNode local = Cli.json("analyze", MERCURY).at("/localModes/0");
        assertThat(rows).hasSize(2);
        Stream.of("value", "forceConstant")
                .forEach(field -> assertThat(rows.get(0).get(field).asDouble())
                        .isCloseTo(local.get(field).asDouble(), within(1e-4)));
        assertThat(Stream.of(
                                "origin",
                                "method",
                                "basis",
                                "shape",
                                "donors",
                                "donorClass",
                                "transPartner",
                                "contributor")
                        .map(field -> rows.get(0).get(field).asText()))
                .containsExactly(
                        "computed",
                        "PBE0",
                        "def2-svp",
                        "linear",
                        "Cl2",
                        "Cl halide",
                        "Cl halide",
                        "O'Neil\"; DROP TABLE term; --");
    }

    @Test
    void addingTheSameCalculationAgainChangesNoByte() throws IOException {
        Path db = library("a.db", MERCURY);
        byte[] before = Files.readAllBytes(db);
        Path copy = Fixtures.write(
                folder.resolve("other name.log"), Fixtures.read(MERCURY).replace("\n", "\r\n"));
        assertThat(Cli.json("library", "add", "--db", db, copy, "--contributor", "another")
                        .findValuesAsText("status"))
                .containsExactly("known");
        assertThat(db).hasBinaryContent(before);
    }

    @Test
    void aBadFileInATreeIsListedAndStopsNoOther() {
        Fixtures.copy(ZEISE, folder.resolve("tree/deep/zeise"));
        Fixtures.write(folder.resolve("tree/a-cut.out"), Fixtures.read(MERCURY).substring(0, 30_000));
        Fixtures.write(folder.resolve("tree/good.out"), Fixtures.read(MERCURY));
        Fixtures.write(folder.resolve("tree/notes.txt"), "nothing");
        Fixtures.Outcome outcome =
                Cli.run("library", "add", "--db", folder.resolve("a.db"), folder.resolve("tree"), "--format", "json");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(Fixtures.json(outcome.out()).findValuesAsText("status"))
                .containsExactly("refused", "added", "added");
        assertThat(outcome.err()).contains("a-cut.out");
    }

    @ParameterizedTest
    @CsvSource({
        "public/metal/co-carbonyl-ts/co_ts.hess, saddle point",
        "public/formats/gaussian-log/cu2_g98.log, not stationary"
    })
    void whatIsNoMinimumIsRefusedWithTheReason(String name, String reason) {
        Fixtures.Outcome outcome = Cli.run("library", "add", "--db", folder.resolve("a.db"), Fixtures.data(name));
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains(reason);
        assertThat(Cli.json("library", "query", "--db", folder.resolve("a.db"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "--metal=Hg, 3",
        "--angle=Cl-Hg-Cl, 1",
        "--bond=Pt-Cl, 3",
        "--coordination=2, 3",
        "--level=pbe0/svp, 3",
        "--multiplicity=3, 0",
        "--charge=0, 3",
        "--donor=thiolate, 0",
        "--origin=published, 0"
    })
    void aQuerySelects(String option, int rows) {
        assertThat(Cli.json("library", "query", "--db", library("a.db", MERCURY, ZEISE), option))
                .hasSize(rows);
    }

    @Test
    void aSpreadsheetsCsvGivesValuesWithNoGeometry() {
        Path csv = Fixtures.write(
                folder.resolve("v.csv"),
                "\ufeffCompound;Term;Value;Force constant;Origin;Reference\r\n=made up;S-Hg;2.3;2.5;Experimental;\"a; b\"\r\n;;;;;\r\n");
        Path db = library("a.db", csv);
        JsonNode row = Cli.json("library", "query", "--db", db, "--donor", "S").get(0);
        assertThat(Stream.of("elements", "forceConstant", "origin", "reference", "atoms")
                        .map(field -> row.get(field).asText()))
                .containsExactly("Hg-S", "2.5", "experimental", "a; b", "null");
        assertThat(Cli.run("library", "query", "--db", db, "--format", "csv").out())
                .contains(",'=made up,");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,Hg-S,2.3,144,published,r | must be a number from",
                "x,Hg-Q,2.3,2,published,r | is not a term",
                "x,Hg-S,2.3,2,guess,r | the origin must be",
                "x,Hg-S,2.3,2,published, | 'reference' is missing",
                "x,Hg-S,2,3,2,published,r | more cells than there are headings"
            })
    void aFaultyRowIsNamedAndNoneOfItsFileIsAdded(String row, String cause) {
        Fixtures.Outcome outcome = Cli.run(
                "library",
                "add",
                "--db",
                folder.resolve("a.db"),
                Fixtures.write(folder.resolve("v.csv"), HEADER + "y,Hg-S,2.3,2,published,r\n" + row + "\n"));
        assertThat(outcome.err()).contains("v.csv, line 3", cause);
        assertThat(Cli.json("library", "query", "--db", folder.resolve("a.db"))).isEmpty();
    }

    @Test
    void theShippedTextSurvivesTheRoundTripExactly() {
        assertThat(Cli.run("library", "export").out())
                .isEqualTo(Fixtures.read(Path.of("libraries/metal-ligand.jsonl")));
    }

    @Test
    void mergingGivesTheSameInEitherOrderAndKeepsConflictsAndRetractions() {
        Path first = library("a.db", MERCURY, ZEISE, "--contributor", "first", "--oxidation-state", "2");
        Path second = library("b.db", MERCURY, Fixtures.data("xtb/al2-cl-6"), "--contributor", "second");
        String zeise = Cli.json("library", "query", "--db", first, "--metal", "Pt")
                .at("/0/entry")
                .asText();
        Cli.json("library", "retract", zeise.substring(0, 6), "--db", first, "--reason", "wrong\nbasis");
        Cli.json("library", "add", "--db", second, ZEISE, "--contributor", "second", "--oxidation-state", "2");
        Path text = Fixtures.write(folder.resolve("a.jsonl"), export(first));

        assertThat(Cli.run("library", "merge", "--db", first, second).err())
                .contains("hg-cl-2", "conflicting versions", "differ in their sites");
        assertThat(Cli.json("library", "import", "--db", second, text)
                        .at("/0/conflicts")
                        .asInt())
                .isOne();
        assertThat(export(first))
                .isEqualTo(export(second))
                .contains("\"contributor\":\"first\"", "\"contributor\":\"second\"");
        assertThat(Cli.json("library", "query", "--db", second, "--bond", "Hg-Cl"))
                .hasSize(2);
        assertThat(Cli.json("library", "query", "--db", second, "--metal", "Pt"))
                .isEmpty();
        assertThat(Cli.json("library", "query", "--db", second, "--metal", "Pt", "--retracted")
                        .findValuesAsText("retracted"))
                .isNotEmpty()
                .containsOnly("wrong\nbasis");
        assertThat(Cli.json("library", "check", "--db", second).findValuesAsText("finding"))
                .containsExactly("conflict");
    }

    @Test
    void theFilesOfFormatTwoOpenWhole() throws IOException {
        String text = Fixtures.read(Fixtures.resource("library-v2.jsonl"));
        assertThat(export(Files.copy(Fixtures.resource("library-v2.db"), folder.resolve("old.db"))))
                .isEqualTo(text);
        Cli.json("library", "import", "--db", folder.resolve("new.db"), Fixtures.resource("library-v2.jsonl"));
        assertThat(export(folder.resolve("new.db"))).isEqualTo(text);
        try (Library library = Library.toRead(Optional.of(folder.resolve("new.db")))) {
            assertThat(library.outlines(Element.withSymbol("Ni").orElseThrow(), Optional.of("C4")).stream()
                            .map(library::whole))
                    .singleElement()
                    .satisfies(site -> {
                        assertThat(site.calculation().name()).isEqualTo("tetracyanonickelate");
                        assertThat(site.hessian().size()).isEqualTo(27);
                    });
        }
    }

    @Test
    void theFilesOfFormatOneOpenWhole() throws IOException {
        String text = Fixtures.read(Fixtures.resource("library-v1.jsonl"))
                .replace("\"version\":1", "\"version\":2")
                .replaceAll(
                        "retraction(\":\\{\"entry\":\"\\w+\")",
                        "change$1,\"field\":\"retracted\",\"step\":0,\"follows\":0,\"value\":\"yes\"");
        Path db = Files.copy(Fixtures.resource("library-v1.db"), folder.resolve("old.db"));
        assertThat(db.toFile().setReadOnly()).isTrue();
        assertThat(export(db)).isEqualTo(text);
        assertThat(db).hasSameBinaryContentAs(Fixtures.resource("library-v1.db"));
        Cli.json("library", "import", "--db", folder.resolve("new.db"), Fixtures.resource("library-v1.jsonl"));
        assertThat(Cli.json(
                                "library",
                                "add",
                                "--db",
                                folder.resolve("new.db"),
                                MERCURY,
                                Fixtures.resource("literature-v1.yaml"))
                        .findValuesAsText("status"))
                .containsOnly("known");
        assertThat(export(folder.resolve("new.db"))).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{\"end\":true} | | truncated",
                "\"version\":1 | \"version\":3 | newer modeforge",
                "\"forceConstant\":2.008 | \"forceConstant\":-2 | must be positive",
                "\"members\":1, | | 'members' is missing",
                "\"members\" | \"colour\":1,\"members\" | colour"
            })
    void damagedTextIsRefusedBeforeAnythingIsMade(String old, @Nullable String changed, String cause) {
        Path text = Fixtures.write(
                folder.resolve("a.jsonl"),
                Fixtures.read(Fixtures.resource("library-v1.jsonl")).replace(old, Objects.toString(changed, "")));
        assertThat(Cli.refusal("library", "import", "--db", folder.resolve("a.db"), text))
                .contains("a.jsonl", cause);
        assertThat(folder.resolve("a.db")).doesNotExist();
    }

    /** Byte 63 of an SQLite file ends its user version, and byte 71 its application id. */
    @ParameterizedTest
    @CsvSource({"63, newer modeforge", "71, not a modeforge library", "0, not a modeforge library"})
    void aFileThatIsNotOursToWriteStaysAsItIs(int position, String cause) throws IOException {
        byte[] bytes = Files.readAllBytes(Fixtures.resource("library-v1.db"));
        bytes[position] = 99;
        Path db = Files.write(folder.resolve("a.db"), bytes);
        assertThat(Cli.refusal("library", "add", "--db", db, Fixtures.data("xtb/al2-cl-6")))
                .contains("a.db", cause);
        assertThat(Cli.refusal("library", "query", "--db", db)).contains("a.db", cause);
        assertThat(db).hasBinaryContent(bytes);
    }

    @Test
    void checkFindsDamageAndOutliers() throws IOException {
        byte[] bytes = Files.readAllBytes(Fixtures.resource("library-v1.db"));
        assertThat(Cli.refusal(
                        "library",
                        "check",
                        "--db",
                        Files.write(folder.resolve("cut.db"), Arrays.copyOf(bytes, bytes.length / 2))))
                .contains("damaged");
        String rows = IntStream.range(0, 8)
                .mapToObj(i -> "made up " + i + ",Zn-S,2.3" + i + "," + (i == 4 ? 9 : 0.9) + ",published,test\n")
                .collect(Collectors.joining());
        Path db = library("a.db", Fixtures.write(folder.resolve("v.csv"), HEADER + rows));
        assertThat(Cli.json("library", "check", "--db", db).findValuesAsText("remark"))
                .singleElement()
                .asString()
                .contains("made up 4");
    }

    @Test
    void aQueryNeverCreatesAFile() {
        assertThat(Cli.refusal("library", "query", "--db", folder.resolve("typo.db")))
                .contains("typo.db");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theReportKeepsNamesAsText() {
        Path db = library(
                "a?b#c.db",
                MERCURY,
                Fixtures.write(folder.resolve("v.csv"), HEADER + "</script><img>,Hg-S,2.3,2,published,r\n"));
        assertThat(db).exists();
        assertThat(Cli.run("library", "report", "--db", db, "-o", folder.resolve("page.html"))
                        .status())
                .isZero();
        assertThat(Fixtures.read(folder.resolve("page.html")).replace("http://www.w3.org/2000/svg", ""))
                .contains("&lt;/script&gt;&lt;img&gt;", "Hg-Cl", "type=\"search\"")
                .doesNotContain("<img>", "http");
    }

    @Test
    void parameterizeOffersToStoreAndDoesSoOnRequest() {
        Path db = folder.resolve("a.db");
        assertThat(Cli.run("parameterize", MERCURY, "-o", folder.resolve("out"), "--library", db)
                        .err())
                .contains("--store");
        assertThat(db).doesNotExist();
        Cli.json("parameterize", MERCURY, "-o", folder.resolve("out"), "--library", db, "--store");
        assertThat(Cli.json("library", "query", "--db", db, "--bond", "Hg-Cl")).hasSize(2);
    }

    private Path library(String name, Object... args) {
        Cli.json(Stream.concat(Stream.of("library", "add", "--db", folder.resolve(name)), Arrays.stream(args))
                .toArray());
        return folder.resolve(name);
    }

    private static String export(Path db) {
        return Cli.run("library", "export", "--db", db).out();
    }
}
