package org.immersa.io.results;

import java.nio.file.Path;
import org.immersa.study.run.Result;

/** What a job that fills folders has to tell the user as it goes. Any thread may call it. */
public interface News {
    /** Something has happened to a file. */
    void note(String text);

    /** A reason to doubt a result. */
    void warn(String text);

    /** A model has failed, and the job goes on without it. */
    void fail(String text);

    /** A shot's files have been written. */
    void wrote(Path folder, Result result);
}
