package org.immersa.study;

import java.nio.file.Path;
import java.util.Locale;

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

    private static Path folder(
            String part, String windowsVariable, String macFolder, String xdgVariable, String xdgFolder) {
        String override = System.getProperty("immersa.home");
        if (override != null) {
            return Path.of(override, part);
        }
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        Path home = Path.of(System.getProperty("user.home"));
        if (system.contains("mac")) {
            return home.resolve(macFolder).resolve("Immersa");
        }
        String base = System.getenv(system.startsWith("windows") ? windowsVariable : xdgVariable);
        return (base == null || base.isBlank() ? home.resolve(xdgFolder) : Path.of(base)).resolve("immersa");
    }
}
