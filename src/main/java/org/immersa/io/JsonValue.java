package org.immersa.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.immersa.model.BadInputException;
import org.immersa.model.Limits;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/**
 * A piece of JSON that remembers its line, so that messages can give it.
 *
 * @param content a Map or List of values, a String, Double or Boolean, or null
 * @param folder where files that it names are looked for
 */
record JsonValue(@Nullable Object content, int line, Path folder) {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxStringLength((int) Limits.MODEL_FILE_BYTES)
                    .build())
            .build();

    static JsonValue parse(String text, Path folder) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            if (parser.nextToken() == null) {
                throw new BadInputException("the file is empty, but must hold a JSON object.");
            }
            JsonValue value = read(parser, folder);
            if (parser.nextToken() != null) {
                throw new BadInputException(
                        "line " + lineOf(parser) + ": there is more after the closing brace. Remove it.");
            }
            return value;
        } catch (StreamConstraintsException e) {
            throw new BadInputException(
                    "it nests more than " + Limits.NESTING
                            + " levels deep, or holds an overlong value. Check that it is the right file.",
                    e);
        } catch (JsonProcessingException e) {
            String reason = e.getOriginalMessage().replaceAll("(?s) \\((start marker|for \\w+ starting) at.*", "");
            throw new BadInputException(
                    "line " + e.getLocation().getLineNr() + ": this is not valid JSON (" + reason
                            + "). Check the commas, quotes and brackets.",
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonValue read(JsonParser parser, Path folder) throws IOException {
        int line = lineOf(parser);
        Object content =
                switch (parser.currentToken()) {
                    case START_OBJECT -> readMembers(parser, folder);
                    case START_ARRAY -> {
                        List<JsonValue> elements = new ArrayList<>();
                        while (parser.nextToken() != JsonToken.END_ARRAY) {
                            elements.add(read(parser, folder));
                        }
                        yield elements;
                    }
                    case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
                    case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
                    case VALUE_NULL -> null;
                    default -> parser.getText();
                };
        return new JsonValue(content, line, folder);
    }

    private static Map<String, JsonValue> readMembers(JsonParser parser, Path folder) throws IOException {
        Map<String, JsonValue> members = new LinkedHashMap<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            String key = parser.currentName();
            int line = lineOf(parser);
            parser.nextToken();
            if (members.put(key, new JsonValue(read(parser, folder).content, line, folder)) != null) {
                throw new BadInputException("line " + line + ": the key \"" + key + "\" is given twice. Keep one.");
            }
        }
        return members;
    }

    private static int lineOf(JsonParser parser) {
        return parser.currentTokenLocation().getLineNr();
    }

    @SuppressWarnings("unchecked") // Only readMembers makes maps.
    Map<String, JsonValue> members(String what) {
        if (content instanceof Map<?, ?> map) {
            return (Map<String, JsonValue>) map;
        }
        throw mismatch(what, "an object in braces");
    }

    @SuppressWarnings("unchecked") // Only read makes lists.
    List<JsonValue> elements(String what) {
        if (content instanceof List<?> list) {
            return (List<JsonValue>) list;
        }
        throw mismatch(what, "a list in square brackets");
    }

    /** The content as nested maps and lists, with no line numbers. */
    @Nullable
    Object plain() {
        if (content instanceof Map) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            members("").forEach((key, member) -> members.put(key, member.plain()));
            return members;
        }
        return content instanceof List
                ? elements("").stream().map(JsonValue::plain).toList()
                : content;
    }

    BadInputException mismatch(String what, String expected) {
        String found = content instanceof Map
                ? "an object"
                : content instanceof List<?> list
                        ? "a list of " + list.size()
                        : content instanceof Double number
                                ? Units.plain(number)
                                : content instanceof String ? "\"" + content + "\"" : String.valueOf(content);
        boolean quotedNumber = content instanceof String text
                && expected.contains("number")
                && text.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?");
        return fault(what + " is " + found + ", but must be " + expected + "."
                + (quotedNumber ? " Leave out the quotes." : ""));
    }

    BadInputException fault(String text) {
        return new BadInputException("line " + line + ": " + text);
    }
}
