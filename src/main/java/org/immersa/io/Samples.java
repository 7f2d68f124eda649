package org.immersa.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.immersa.compute.Spelling;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;

/** The sample models that ship inside the program. */
public final class Samples {
    private static final String FOLDER = "org/immersa/samples";

    private Samples() {}

    /** File names without ".json", in alphabetical order. */
    public static List<String> names() {
        try {
            java.net.URI uri = Objects.requireNonNull(
                            Samples.class.getClassLoader().getResource(FOLDER))
                    .toURI();
            if (!"jar".equals(uri.getScheme())) {
                return names(Path.of(uri));
            }
            var jar = (java.net.JarURLConnection) uri.toURL().openConnection();
            try (var files = java.nio.file.FileSystems.newFileSystem(
                    Path.of(jar.getJarFileURL().toURI()))) {
                return names(files.getPath(FOLDER));
            }
        } catch (IOException | java.net.URISyntaxException e) {
            throw new IllegalStateException("Cannot list the samples", e);
        }
    }

    /** Each sample's category, in the gallery's order. */
    public static Map<String, String> categories() {
        Map<String, String> categories = new LinkedHashMap<>();
        try (InputStream text = Objects.requireNonNull(Samples.class.getResourceAsStream("gallery.txt"))) {
            new String(text.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(": ", -1))
                    .forEach(parts ->
                            Stream.of(parts[1].split(" ", -1)).forEach(name -> categories.put(name, parts[0])));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return categories;
    }

    public static Model read(String name) {
        try (InputStream text = Samples.class.getClassLoader().getResourceAsStream(FOLDER + "/" + name + ".json")) {
            if (text == null) {
                throw new BadInputException("there is no sample \"" + name + "\". Did you mean \""
                        + Spelling.nearest(name, names()) + "\"?");
            }
            return ModelFile.parse(new String(text.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".json"))
                    .map(name -> name.substring(0, name.length() - ".json".length()))
                    .sorted()
                    .toList();
        }
    }
}
