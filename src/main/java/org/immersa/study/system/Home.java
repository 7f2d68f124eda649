package org.immersa.study.system;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Where Immersa keeps the user's files, by each system's custom. The property {@code immersa.home} moves them all. */
public final class Home {
    private Home() {}

    /** For what can be made again: libraries. */
    public static Path cache() {
        return folder("cache", "LOCALAPPDATA", "Library/Caches", "XDG_CACHE_HOME", ".cache")
                .resolve("libraries");
    }

    /** For settings, the user's materials and autosaved work. */
    public static Path settings() {
        return folder("settings", "APPDATA", "Library/Application Support", "XDG_CONFIG_HOME", ".config");
    }

    /** The user's own folder. Java's is the account's, and ignores HOME. */
    public static Path user() {
        return absolute(System.getProperty("os.name").startsWith("Windows") ? null : System.getenv("HOME"))
                .orElseGet(() -> Path.of(System.getProperty("user.home")));
    }

    private static Path folder(
            String part, String windowsVariable, String macFolder, String xdgVariable, String xdgFolder) {
        String override = System.getProperty("immersa.home");
        if (override != null) {
            return Path.of(override, part);
        }
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        Path home = user();
        if (system.contains("mac")) {
            return home.resolve(macFolder).resolve("Immersa");
        }
        String base = System.getenv(system.startsWith("windows") ? windowsVariable : xdgVariable);
        return absolute(base).orElse(home.resolve(xdgFolder)).resolve("immersa");
    }

    /** The XDG specification says to ignore a relative path, which would move with the working folder. */
    private static Optional<Path> absolute(@Nullable String variable) {
        return Optional.ofNullable(variable).map(Path::of).filter(Path::isAbsolute);
    }
}
