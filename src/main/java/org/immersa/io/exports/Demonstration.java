package org.immersa.io.exports;

import java.util.function.BiFunction;
import org.immersa.compute.Monitor;
import org.immersa.study.Filming;
import org.immersa.study.Result;

/**
 * An unusual way to run a model, such as a lesson's, which plots, figures and movies can show.
 *
 * @param secondTitle what to write over its second run
 */
public record Demonstration(String secondTitle, BiFunction<Filming, Monitor, Result> run) {}
