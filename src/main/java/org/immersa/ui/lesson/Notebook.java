package org.immersa.ui.lesson;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javafx.application.Platform;
import org.immersa.io.WorkFile;
import org.immersa.io.file.Disk;
import org.immersa.model.BadInputException;
import org.immersa.model.Fingerprint;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Work;
import org.immersa.ui.context.Context;

/** Keeps a student's work on each lesson between starts, in the user's own folder. */
final class Notebook {
    private final Context context;
    private final Path folder;
    private final DelayedSave save;

    Notebook(Context context) {
        this.context = context;
        folder = context.settings().folder().resolve("lessons");
        save = new DelayedSave(context);
    }

    /** The work that was kept on a lesson, or else none yet. It reads the disk, so call it in the background. */
    Work kept(Lesson lesson) throws IOException {
        save.flush();
        Path file = fileOf(Work.begun(lesson));
        try {
            return Files.exists(file) ? WorkFile.read(file) : Work.begun(lesson);
        } catch (BadInputException e) {
            // It may be a newer release's, so it is not written over.
            Path aside = Files.move(file, file.resolveSibling(file.getFileName() + "." + System.currentTimeMillis()));
            Platform.runLater(() -> context.shell()
                    .notices()
                    .warn("Your earlier work on this lesson cannot be read: " + e.getMessage() + " It is kept as "
                            + aside + "."));
            return Work.begun(lesson);
        }
    }

    private Path fileOf(Work of) {
        return folder.resolve(
                Disk.safeName(of.lesson()) + "-" + Fingerprint.of(of.lesson(), of.copy()) + WorkFile.ENDING);
    }

    void keep(Work work) {
        save.soon(fileOf(work), file -> WorkFile.write(file, work));
    }
}
