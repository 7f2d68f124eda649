package org.immersa.immersion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.immersa.Scenes.*;

import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.immersa.compute.Monitor;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibraryKey;
import org.immersa.immersion.store.PartStore;
import org.immersa.io.ModelFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Edges;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.run.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LibraryCacheTest {
    private static final Model EXACT = immersed(
                    scatterers(2, 0.02), box(28, 26, 34, 32), null, Immersion.Exterior.EXACT)
            .withSources(List.of(explosion(31, 29), explosion(20, 40)))
            .withReceivers(List.of(receiver("r", 50.3, 10.6)));

    @TempDir
    Path cache;

    private Study study() {
        return new Study(cache, 2);
    }

    @Test
    void theKeyIgnoresTheInteriorAndTheSurvey() {
        assertThat(Stream.of(
                                EXACT.withShape(0, disc(30, 28, 1, "light")),
                                EXACT.withShapes(EXACT.shapes().subList(1, 3)),
                                EXACT.withMaterial("soft", Material.elastic(2500, 1000, 1800))
                                        .withShape(0, disc(30, 28, 1, "soft")),
                                EXACT.withShape(1, Schema.with(EXACT.shapes().get(1), "name", "renamed")),
                                EXACT.withSources(List.of(force(3, 4, 1, 0))).withReceivers(List.of()),
                                EXACT.withTime(new Time(0.01, null)))
                        .map(LibraryKey::of))
                .containsOnly(LibraryKey.of(EXACT));
    }

    @Test
    void theKeyFollowsAllThatTheExteriorDependsOn() {
        assertThat(Stream.of(
                                EXACT,
                                EXACT.withShape(0, disc(32.2, 29, 1.6, "dense")),
                                EXACT.withShape(1, disc(9.01, 12, 5, "dense")),
                                EXACT.withMaterial("light", Material.elastic(3600, 2000, 501)),
                                EXACT.withTime(new Time(0.02, 1e-4)),
                                EXACT.withGrid(Schema.with(EXACT.grid(), "order", 4)),
                                inSinglePrecision(EXACT),
                                withEdge(EXACT, "top", Edges.Kind.FREE),
                                EXACT.withImmersionSetting("scheme", Immersion.Scheme.MPS),
                                EXACT.withImmersionSetting("exterior", Immersion.Exterior.COMPRESSED),
                                immersed(EXACT, box(27, 26, 34, 32), null, Immersion.Exterior.EXACT))
                        .map(LibraryKey::of))
                .doesNotHaveDuplicates();
    }

    @Test
    void aLongerRecordServesAShorterOneAndAMovedReceiverRebuildsOnlyItself() {
        Path folder = study().buildLibrary(EXACT, Monitor.NONE).folder();
        Model shorter = EXACT.withTime(new Time(0.017, null));
        assertThat(study().isReady(shorter)).isTrue();
        assertThat(study().isReady(EXACT.withTime(new Time(0.03, null)))).isFalse();
        Model moved = shorter.withReceivers(List.of(receiver("r", 44, 20)));
        assertThat(study().library(moved).orElseThrow().missingSurveyRuns(moved))
                .as("one for each field, and one for the outside source")
                .isEqualTo(6);
        assertThat(error(study(), moved)).isLessThan(1e-12);
        assertThat(study().cache().entries())
                .extracting(LibraryCache.Entry::folder)
                .containsExactly(folder);
    }

    @Test
    void aKilledBuildCarriesOnFromWhereItStopped() {
        Monitor impatient = new Monitor() {
            @Override
            public void progress(String phase, double fraction) {
                if (fraction > 0.5) {
                    throw new CancellationException();
                }
            }
        };
        assertThatThrownBy(() -> study().buildLibrary(EXACT, impatient)).isInstanceOf(CancellationException.class);
        assertThat(study().isReady(EXACT)).isFalse();
        AtomicInteger runs = new AtomicInteger();
        Library library = study().buildLibrary(EXACT, new Monitor() {
            @Override
            public void progress(String phase, double fraction) {
                runs.addAndGet(phase.equals("Building library") && fraction > 0 ? 1 : 0);
            }
        });
        assertThat(runs.get()).isBetween(1, library.summary().orElseThrow().channels() / 2);
        assertThat(error(study(), EXACT)).isLessThan(1e-12);
    }

    @Test
    void aResumedBuildCountsTheWorkOfEarlierSittings() throws IOException {
        Library library = study().library(EXACT).orElseThrow();
        library.buildShare(0, 2, 1, Monitor.NONE);
        Path effort = Stream.of(library.folder().toFile().listFiles((folder, name) -> name.startsWith("effort")))
                .findFirst()
                .orElseThrow()
                .toPath();
        assertThat(Files.readAllLines(effort)).isNotEmpty();
        Files.writeString(effort, "7200000\n", StandardOpenOption.APPEND);
        library.build(EXACT, 2, Monitor.NONE);
        assertThat(library.summary().orElseThrow().buildSeconds()).isBetween(3600.0, 7200.0);
    }

    @Tag("verification")
    @ParameterizedTest
    @EnumSource(
            value = Immersion.Exterior.class,
            names = {"EXACT", "COMPRESSED"})
    void damagedPartsAreNoticedAndMadeAgain(Immersion.Exterior exterior) throws IOException {
        Model model = EXACT.withImmersionSetting("exterior", exterior);
        Result sound = study().run(model, Mode.LOCAL, Monitor.NONE);
        Map<Path, byte[]> originals = new HashMap<>();
        try (Stream<Path> files = Files.list(sound.library().folder())) {
            for (Path file : files.filter(
                            path -> path.toString().matches(".*(basis|-3|receiver-.*|responses-.*|sources-.*)\\.part"))
                    .toList()) {
                byte[] content = Files.readAllBytes(file);
                originals.put(file, content.clone());
                content[content.length / 2] ^= 0x40;
                Files.write(file, originals.size() % 2 == 0 ? content : Arrays.copyOf(content, 11));
            }
        }
        assertThat(originals.keySet()).hasSizeGreaterThanOrEqualTo(3);
        assertThat(Misfit.worst(study().run(model, Mode.LOCAL, Monitor.NONE).traces(), sound.traces()))
                .isZero();
        originals.forEach((file, content) -> assertThat(file).hasBinaryContent(content));
    }

    @Test
    void twoBuildersCanShareACache() {
        List<Double> errors = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> error(new Study(cache, 1), EXACT), task -> new Thread(task).start()))
                .limit(2)
                .toList()
                .stream()
                .map(CompletableFuture::join)
                .toList();
        assertThat(errors).allMatch(error -> error < 1e-12);
        assertThat(study().cache().entries()).hasSize(1);
    }

    @Test
    void aPartOfFormatOneStillReadsAndANewerOneIsRefused() throws IOException {
        byte[] content;
        try (InputStream fixture = getClass().getResourceAsStream("format-1.part")) {
            content = fixture.readAllBytes();
        }
        Files.write(cache.resolve("table.part"), content);
        assertThat(new PartStore(cache).read("table").orElseThrow())
                .isDeepEqualTo(new double[][] {{1, 2, 3}, {-0.5, 0, 1024}});
        CRC32C crc = new CRC32C();
        ByteBuffer bytes =
                ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN).putInt(4, 2);
        crc.update(content, 0, content.length - 4);
        Files.write(
                cache.resolve("table.part"),
                bytes.putInt(content.length - 4, (int) crc.getValue()).array());
        assertThatThrownBy(() -> new PartStore(cache).read("table"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("format is 2")
                .hasMessageContaining("newer Immersa");
    }

    @Test
    void aLibraryOfAnEarlierSolverIsListedButNeverOpened() throws IOException, URISyntaxException {
        Model saved = copyOfSaved("release-1.3");
        // The record is short enough for that library, so only the key keeps it out.
        Model model = saved.withTime(
                new Time(saved.time().duration() / 2, saved.time().step()));
        Path old = study().cache().entries().get(0).folder();
        assertThat(study().isReady(model)).isFalse();
        assertThat(study().library(model).orElseThrow().folder()).isNotEqualTo(old);
    }

    @Test
    void aLibraryOfReleaseOnePointTwoIsListedAndTrimmedButNeverOpened() throws IOException, URISyntaxException {
        Model model = copyOfSaved("release-1.3");
        Path saved = study().cache().entries().get(0).folder();
        // Such a name has the model's key, record length and band, and ends there.
        Path old = Files.move(saved, cache.resolve(LibraryKey.of(model) + "_203_48_34_27"));
        assertThat(study().cache().entries())
                .extracting(LibraryCache.Entry::folder)
                .containsExactly(old);
        assertThat(study().isReady(model)).isFalse();
        assertThat(study().library(model).orElseThrow().folder()).isNotEqualTo(old);
        assertThat(old.toFile().setLastModified(1_000_000)).isTrue();
        Path newer = study().buildLibrary(EXACT, Monitor.NONE).folder();
        study().cache().trim(LibraryCache.bytes(newer));
        assertThat(old).doesNotExist();
    }

    /** Copies a saved library into the cache, and returns its model. */
    private Model copyOfSaved(String release) throws IOException, URISyntaxException {
        Path saved = Path.of(getClass().getResource(release).toURI());
        try (Stream<Path> files = Files.walk(saved).skip(1)) {
            for (Path file : files.toList()) {
                Files.copy(file, cache.resolve(saved.relativize(file).toString()));
            }
        }
        return ModelFile.read(cache.resolve("model.json"));
    }

    @Test
    void aLibraryRefusesToStartAModelThatItWasNotBuiltFor() {
        Library library = study().buildLibrary(EXACT, Monitor.NONE);
        assertThatThrownBy(() -> library.start(EXACT.withShape(1, disc(9.5, 12, 5, "dense")), 10, 1, Monitor.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("medium outside S_rec");
        assertThatThrownBy(() -> library.start(EXACT, 100_000, 1, Monitor.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("the run has 100000");
    }

    @Test
    void aJobThatWaitsForAnothersBuildSaysSoAndCanBeCancelled() throws Exception {
        Study study = study();
        CompletableFuture<Void> begun = new CompletableFuture<>();
        CompletableFuture<Void> release = new CompletableFuture<>();
        CompletableFuture<Library> first = CompletableFuture.supplyAsync(
                () -> study.buildLibrary(EXACT, new Monitor() {
                    @Override
                    public void progress(String phase, double fraction) {
                        begun.complete(null);
                        release.join();
                    }
                }),
                task -> new Thread(task).start());
        begun.get(60, TimeUnit.SECONDS);
        Library library = study.library(EXACT).orElseThrow();
        CompletableFuture<String> told = new CompletableFuture<>();
        CompletableFuture<Void> second = CompletableFuture.runAsync(
                () -> library.build(EXACT, 1, new Monitor() {
                    @Override
                    public void progress(String phase, double fraction) {
                        told.complete(phase);
                    }

                    @Override
                    public void checkpoint() {
                        throw new IllegalStateException("cancelled");
                    }
                }),
                task -> new Thread(task).start());
        try {
            assertThatThrownBy(() -> second.get(60, TimeUnit.SECONDS)).hasRootCauseMessage("cancelled");
            assertThat(first).isNotDone();
            assertThat(told).isCompletedWithValue("Waiting for the library");
        } finally {
            release.complete(null);
        }
        assertThat(first.join().summary()).isPresent();
    }

    @Test
    void aResumedBuildRemovesTheHalfWrittenFilesOfAKilledOne() throws IOException {
        Library library = study().library(EXACT).orElseThrow();
        Path leftover = Files.write(Files.createDirectories(library.folder()).resolve("killed.tmp"), new byte[9]);
        library.build(EXACT, 2, Monitor.NONE);
        assertThat(leftover).doesNotExist();
    }

    @Test
    void theProgressOfACompressedBuildNeverGoesBack() {
        List<Double> fractions = new ArrayList<>();
        List<String> phases = new ArrayList<>();
        new Study(cache, 1)
                .buildLibrary(EXACT.withImmersionSetting("exterior", Immersion.Exterior.COMPRESSED), new Monitor() {
                    @Override
                    public void progress(String phase, double fraction) {
                        if (phases.isEmpty() || !phases.get(phases.size() - 1).equals(phase)) {
                            phases.add(phase);
                        }
                        if (phase.equals("Building library")) {
                            fractions.add(fraction);
                        }
                    }
                });
        assertThat(phases).containsOnlyOnce("Building library");
        assertThat(fractions).hasSizeGreaterThan(10).isSorted();
    }

    @Test
    void aLibraryThatWillNotFitIsRefusedBeforeAnythingIsWritten() {
        Model huge = immersed(scatterers(8, 5), square(10, 50), null, Immersion.Exterior.EXACT);
        assertThatThrownBy(() -> study().buildLibrary(huge, Monitor.NONE))
                .isInstanceOf(BadInputException.class)
                .hasMessageMatching(".*needs [\\d.]+ TB of memory.*\"compressed\", smaller surfaces.*");
        assertThat(cache).isEmptyDirectory();
    }

    @Test
    void trimmingDeletesTheLeastRecentlyUsedFirst() {
        Path older =
                study().buildLibrary(inSinglePrecision(EXACT), Monitor.NONE).folder();
        Path newer = study().buildLibrary(EXACT, Monitor.NONE).folder();
        assertThat(older.toFile().setLastModified(1_000_000)).isTrue();
        study().cache().trim(LibraryCache.bytes(newer) + 1);
        assertThat(study().cache().entries())
                .extracting(LibraryCache.Entry::folder)
                .containsExactly(newer);
    }
}
