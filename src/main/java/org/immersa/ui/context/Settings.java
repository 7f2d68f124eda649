package org.immersa.ui.context;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.study.system.Failures;

/** What is remembered between launches. A missing or damaged file, or one from a newer version, gives the defaults. */
public final class Settings {
    private static final String FORMAT = "1";
    private static final String FILE = "workbench.properties";

    private final Path folder;
    private final Properties values = new Properties();
    private Runnable onChange = () -> {};

    public Settings(Path folder) {
        this.folder = folder;
        try {
            values.load(new StringReader(TextFiles.read(folder.resolve(FILE), 1 << 20)));
        } catch (IOException | BadInputException | IllegalArgumentException e) {
            values.clear();
        }
        if (!FORMAT.equals(values.getProperty("format"))) {
            values.clear();
            values.setProperty("format", FORMAT);
        }
    }

    /** Where the user's own files are kept. It may not exist yet. */
    public Path folder() {
        return folder;
    }

    /** Ask for each key once, and share the property. */
    public BooleanProperty flag(String key, boolean fallback) {
        return kept(
                key,
                new SimpleBooleanProperty(Boolean.parseBoolean(values.getProperty(key, String.valueOf(fallback)))));
    }

    public DoubleProperty number(String key, double fallback) {
        double value;
        try {
            value = Double.parseDouble(values.getProperty(key, ""));
        } catch (NumberFormatException e) {
            value = fallback;
        }
        return kept(key, new SimpleDoubleProperty(Double.isFinite(value) ? value : fallback));
    }

    public StringProperty text(String key, String fallback) {
        return kept(key, new SimpleStringProperty(values.getProperty(key, fallback)));
    }

    /** Called on the window's thread after each change. */
    void onChange(Runnable listener) {
        onChange = listener;
    }

    /** Safe for any thread. */
    public synchronized void save() {
        try {
            StringWriter text = new StringWriter();
            values.store(text, null);
            Files.createDirectories(folder);
            TextFiles.write(folder.resolve(FILE), text.toString());
        } catch (IOException e) {
            System.err.println("The window's settings were not saved. "
                    + Failures.explain(e).orElseThrow());
        }
    }

    private <P extends ObservableValue<?>> P kept(String key, P property) {
        property.addListener((source, before, now) -> {
            values.setProperty(key, String.valueOf(now));
            onChange.run();
        });
        return property;
    }
}
