package org.immersa.study.job;

import org.immersa.model.BadInputException;

/** One of {@code count} interleaved shares of a job's runs, numbered from 1. */
public record Shard(int number, int count) {
    /** The largest job array that Slurm takes as it comes. */
    public static final int MOST = 1000;

    public static final Shard WHOLE = new Shard(1, 1);

    public Shard {
        if (count < 1 || count > MOST || number < 1 || number > count) {
            throw new BadInputException("the shard is " + number + " of " + count + ", but there may be 1 to " + MOST
                    + " shards, numbered from 1. Give one such as 3/8.");
        }
    }

    /** From text such as "3/8". */
    public static Shard parse(String text) {
        if (!text.matches("\\d{1,9}/\\d{1,9}")) {
            throw new BadInputException(
                    "the shard is \"" + text + "\", but must be a number and a count. Give one such as 3/8.");
        }
        return new Shard(
                Integer.parseInt(text, 0, text.indexOf('/'), 10),
                Integer.parseInt(text.substring(text.indexOf('/') + 1)));
    }

    /** Whether a run, numbered from 0, is this shard's. */
    public boolean holds(int run) {
        return run % count == number - 1;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
