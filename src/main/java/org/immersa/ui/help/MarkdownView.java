package org.immersa.ui.help;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.scene.text.Text;
import javafx.scene.text.TextFlow;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.OrderedList;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.parser.Parser;
import org.immersa.io.Manual;
import org.immersa.ui.look.Controls;

/** Turns a page of Markdown into nodes. {@code follow} gets the target of a link that is clicked. */
record MarkdownView(Consumer<String> follow) {
    private static final double PICTURE_WIDTH = 690;

    /** One node for each block. A heading's id is its anchor. */
    List<Node> of(String markdown) {
        return blocks(Parser.builder()
                .extensions(List.of(TablesExtension.create()))
                .build()
                .parse(markdown));
    }

    private static Stream<org.commonmark.node.Node> children(org.commonmark.node.Node parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, org.commonmark.node.Node::getNext);
    }

    private List<Node> blocks(org.commonmark.node.Node parent) {
        return children(parent).map(this::block).toList();
    }

    private Node block(org.commonmark.node.Node block) {
        if (block instanceof Heading heading) {
            TextFlow flow = flow(heading, "h" + Math.min(3, heading.getLevel()));
            flow.setId(words(heading)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\w -]", "")
                    .replace(' ', '-'));
            return flow;
        } else if (block instanceof FencedCodeBlock || block instanceof IndentedCodeBlock) {
            return Controls.paragraph(
                    (block instanceof FencedCodeBlock fenced
                                    ? fenced.getLiteral()
                                    : ((IndentedCodeBlock) block).getLiteral())
                            .stripTrailing(),
                    "block");
        } else if (block.getFirstChild() instanceof org.commonmark.node.Image picture) {
            ImageView view =
                    new ImageView(Manual.picture(picture.getDestination()).toString());
            view.setPreserveRatio(true);
            view.setFitWidth(Math.min(PICTURE_WIDTH, view.getImage().getWidth()));
            view.setAccessibleText(words(picture));
            return view;
        } else if (block instanceof ListBlock) {
            VBox list = new VBox(4);
            children(block).forEach(item -> {
                Label mark = new Label(
                        block instanceof OrderedList ? (list.getChildren().size() + 1) + "." : "•");
                mark.setMinWidth(Region.USE_PREF_SIZE);
                list.getChildren()
                        .add(new HBox(8, mark, new VBox(4, blocks(item).toArray(Node[]::new))));
            });
            return list;
        }
        return block instanceof TableBlock ? table(block) : flow(block, "plain");
    }

    private Node table(org.commonmark.node.Node table) {
        GridPane grid = new GridPane();
        List<List<org.commonmark.node.Node>> rows = children(table)
                .flatMap(MarkdownView::children)
                .map(row -> children(row).toList())
                .toList();
        for (int row = 0; row < rows.size(); row++) {
            for (int column = 0; column < rows.get(row).size(); column++) {
                TextFlow cell = flow(rows.get(row).get(column), row == 0 ? "strong" : "plain");
                cell.getStyleClass().add("table-text");
                grid.add(cell, column, row);
            }
        }
        // Long texts wrap, so a column's share grows more slowly than they do.
        double[] shares = IntStream.range(0, rows.get(0).size())
                .mapToDouble(column -> Math.sqrt(4
                        + rows.stream()
                                .mapToInt(row -> words(row.get(column)).length())
                                .max()
                                .orElseThrow()))
                .toArray();
        for (double share : shares) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(100 * share / Arrays.stream(shares).sum());
            grid.getColumnConstraints().add(column);
        }
        return grid;
    }

    private String words(org.commonmark.node.Node node) {
        return inline(node).map(Text::getText).collect(Collectors.joining());
    }

    private TextFlow flow(org.commonmark.node.Node parent, String style) {
        List<Text> texts = inline(parent).toList();
        texts.forEach(text -> text.getStyleClass().add(style));
        return new TextFlow(texts.toArray(Node[]::new));
    }

    private Stream<Text> inline(org.commonmark.node.Node node) {
        if (node instanceof org.commonmark.node.Text plain) {
            return Stream.of(new Text(plain.getLiteral()));
        } else if (node instanceof SoftLineBreak) {
            return Stream.of(new Text(" "));
        }
        List<Text> texts = node instanceof Code code
                ? List.of(new Text(code.getLiteral()))
                : children(node).flatMap(this::inline).toList();
        for (Text text : texts) {
            text.getStyleClass()
                    .add(
                            node instanceof Code
                                    ? "code"
                                    : node instanceof StrongEmphasis
                                            ? "strong"
                                            : node instanceof Emphasis ? "emphasis" : "plain");
            if (node instanceof Link link && !link.getDestination().contains(":")) {
                text.getStyleClass().add("link");
                text.setOnMouseClicked(event -> follow.accept(link.getDestination()));
            }
        }
        return texts.stream();
    }
}
