package org.immersa.ui.inspector;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.immersa.io.Json;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Equation;
import org.immersa.model.Key;
import org.immersa.model.Limits;
import org.immersa.model.Material;
import org.immersa.model.Property;
import org.immersa.model.Schema;
import org.immersa.ui.context.Tasks;
import org.jspecify.annotations.Nullable;

/** The materials on offer: typical handbook values, and the user's own, which are kept in a file. */
public final class MaterialLibrary {
    private static final int FORMAT = 1;

    /** The content of the user's file. */
    public record Saved(@Key int format, @Key Map<String, Material> materials) {}

    private final Path file;
    private final Map<String, Material> own = new LinkedHashMap<>();
    private final Map<Equation, Map<String, Material>> offers = new EnumMap<>(Equation.class);
    private @Nullable String fault;

    public MaterialLibrary(Path folder) {
        file = folder.resolve("materials.json");
        try {
            if (Files.exists(file)) {
                own.putAll(read(TextFiles.read(file, Limits.MODEL_FILE_BYTES)));
            }
        } catch (BadInputException e) {
            fault = file + ": " + e.getMessage();
        }
    }

    /** Those that a physics can use, each with only the keys that it reads. */
    public Map<String, Material> suiting(Equation physics) {
        return offers.computeIfAbsent(physics, unused -> {
            Map<String, Material> all = builtIn();
            all.putAll(own);
            all.replaceAll((name, material) -> stripped(material, physics));
            all.values()
                    .removeIf(material -> !material.vacuum()
                            && (physics == Equation.ELECTROMAGNETIC
                                    ? material.permittivity() == null
                                    : !(material.speed(physics) > 0)));
            return all;
        });
    }

    /** Why the user's file could not be read. */
    Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    /** Adds a material, and returns the work of saving the file. A file that could not be read is never overwritten. */
    Tasks.Work<Path> keep(String name, Material material) {
        own.put(name, material);
        offers.clear();
        String text = Json.write(new Saved(FORMAT, own));
        return monitor -> {
            if (fault != null) {
                throw new BadInputException(fault);
            }
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            TextFiles.write(file, text);
            return file;
        };
    }

    private static Map<String, Material> builtIn() {
        try (InputStream text = Objects.requireNonNull(MaterialLibrary.class.getResourceAsStream("materials.json"))) {
            return read(new String(text.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, Material> read(String text) {
        Saved saved = Json.read(Saved.class, text);
        if (saved.format > FORMAT) {
            throw new BadInputException("format is " + saved.format
                    + ", but this version of Immersa reads up to format " + FORMAT + ". Use a newer Immersa.");
        }
        return new LinkedHashMap<>(saved.materials);
    }

    private static Material stripped(Material material, Equation physics) {
        Material plain = material;
        for (Property property : Schema.properties(Material.class)) {
            // The speeds stay, so that the model can be switched between the mechanical physics.
            if (!property.appliesTo(physics) && !property.key().unit().equals("m/s")) {
                plain = Schema.with(plain, property.name(), property.whenAbsent());
            }
        }
        return plain;
    }
}
