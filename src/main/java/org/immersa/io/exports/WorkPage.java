package org.immersa.io.exports;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.text.StringEscapeUtils;
import org.immersa.compute.Monitor;
import org.immersa.fd.grid.Component;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.io.file.TextFiles;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.plot.field.FieldFigure;
import org.immersa.plot.field.FieldFrame;
import org.immersa.plot.page.Drawing;
import org.immersa.plot.page.RasterPage;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.lesson.Claim;
import org.immersa.study.lesson.Evidence;
import org.immersa.study.lesson.Lesson;
import org.immersa.study.lesson.Mark;
import org.immersa.study.lesson.Question;
import org.immersa.study.lesson.Step;
import org.immersa.study.lesson.Work;
import org.immersa.study.system.Version;
import org.immersa.study.teaching.Method;

/** A student's work as one web page, which needs no other file: the answers, the claims as measured on their models, and pictures. */
public final class WorkPage {
    private static final int DPI = 120;
    /** The share of the record at which the field is pictured: by then the first echoes are on their way. */
    private static final double MOMENT = 0.55;

    private static final String STYLE = """
            body { font: 16px/1.5 sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em; color: #1b1f24; }
            h2 { border-top: 1px solid #ccd; padding-top: 0.8em; }
            img { max-width: 100%; }
            .answer { background: #eef2f8; padding: 0.5em 0.8em; border-radius: 0.4em; }
            """;

    private final Lesson lesson;
    private final Study study;
    private final Monitor monitor;
    private final StringBuilder page = new StringBuilder();

    private WorkPage(Lesson lesson, Study study, Monitor monitor) {
        this.lesson = lesson;
        this.study = study;
        this.monitor = monitor;
    }

    /** Runs the student's model of each step that they opened. {@code lesson} has its numbers drawn. */
    public static void write(Path file, Lesson lesson, Work work, Study study, Monitor monitor) throws IOException {
        WorkPage writer = new WorkPage(lesson, study, monitor.quiet());
        writer.page.append(
                "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<style>\n" + STYLE + "</style>\n");
        writer.element("title", lesson.title() + ": " + work.student());
        writer.element("h1", lesson.title());
        writer.element("p", "The work of " + work.student() + ", with Immersa " + Version.number() + ".");
        for (int k = 0; k < lesson.steps().size(); k++) {
            monitor.progress("Drawing the page", (double) k / lesson.steps().size());
            writer.element("h2", (k + 1) + ". " + lesson.steps().get(k).title());
            if (work.steps().containsKey(lesson.stepName(k))) {
                writer.step(k, work.on(lesson.stepName(k)));
            } else {
                writer.element("p", "This step has not been opened.");
            }
        }
        TextFiles.write(file, writer.page + "</html>\n");
    }

    private void step(int index, Work.Entry entry) throws IOException {
        Step step = lesson.steps().get(index);
        for (String paragraph : step.text().split("\n\n", -1)) {
            element("p", paragraph);
        }
        for (Mark mark : Mark.ofStep(lesson, index, entry, study, monitor)) {
            page.append("<div class=\"answer\">");
            element("p", mark.question());
            element("b", mark.given().isEmpty() ? "No answer" : mark.given());
            page.append("</div>\n");
        }
        try {
            Model edited = entry.model() != null ? entry.model() : step.model();
            measured(
                    step, step.ask() instanceof Question.Design design ? design.allowed(step.model(), edited) : edited);
        } catch (BadInputException | DivergenceException e) {
            element("p", "The model cannot be run: " + e.getMessage());
        }
    }

    private void measured(Step step, Model model) throws IOException {
        Evidence evidence = Evidence.gather(study, lesson, step, model, monitor);
        page.append("<ul>\n");
        for (Claim.Verdict verdict : evidence.judge(step)) {
            element(
                    "li",
                    (verdict.holds() ? "✓ " : "✗ ") + verdict.claim().text() + " Measured: " + verdict.measured()
                            + ".");
        }
        page.append("</ul>\n");
        Component field = Export.component(model, step.field());
        String secondTitle = step.run().method() == Method.IMMERSED
                ? ""
                : step.run().method().secondTitle();
        FieldRecorder camera = new FieldRecorder(
                model, Mode.COMPARE, field, List.of(MOMENT * model.time().duration()), 0, secondTitle, true);
        step.run().run(study, model, lesson.model(), camera.filming(), monitor);
        // A run that blows up may stop before that moment.
        for (FieldFrame still : camera.stills()) {
            picture(
                    new FieldFigure(model, field, still, camera.levels(), secondTitle, false).of(still, ""),
                    "The wavefield");
        }
        if (!model.stations().isEmpty()) {
            Map<String, Traces> runs = new LinkedHashMap<>();
            evidence.result().runs().forEach((name, run) -> runs.put(name.file(), run.traces()));
            evidence.mystery().ifPresent(traces -> runs.put("mystery data", traces));
            picture(new TracePlot(step.title(), runs, step.field(), List.of()), "The traces");
        }
    }

    private void picture(Drawing drawing, String description) throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        RasterPage.writePng(png, drawing, DPI, "Immersa " + Version.number(), "{}");
        page.append("<p><img alt=\"" + description + "\" src=\"data:image/png;base64,"
                + Base64.getEncoder().encodeToString(png.toByteArray()) + "\"></p>\n");
    }

    private void element(String tag, String text) {
        page.append("<" + tag + ">" + StringEscapeUtils.escapeHtml4(text) + "</" + tag + ">\n");
    }
}
