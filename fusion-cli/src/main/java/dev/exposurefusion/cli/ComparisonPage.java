package dev.exposurefusion.cli;

import dev.exposurefusion.pipeline.internal.shared.Resources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The HTML of {@code compare}. All text goes through {@link #escape}; the page's script reads it from the document. */
final class ComparisonPage {
    private final int width;
    private final int height;
    private final List<Score> columns;
    private final List<Input> inputs = new ArrayList<>();
    private final List<Result> results = new ArrayList<>();
    private String movement = "";
    private final Set<String> notes = new LinkedHashSet<>();

    record Input(String fileName, boolean isReference, String picture, String thumbnail) {}

    /** If {@code weightsAreOfInputs} is false, the weights belong to frames that were simulated from one input. */
    record Result(
            String method,
            String description,
            String settings,
            Map<Score, Double> scores,
            double seconds,
            String picture,
            String thumbnail,
            List<String> weights,
            boolean weightsAreOfInputs) {}

    ComparisonPage(int width, int height, List<Score> columns) {
        this.width = width;
        this.height = height;
        this.columns = columns;
    }

    void add(Input input) {
        inputs.add(input);
    }

    void add(Result result) {
        results.add(result);
    }

    /** Shows a picture in which what deghosting replaced is marked. */
    void addMovement(String picture, String caption) {
        movement = "<h2>Where things moved</h2>\n<div class=\"strip\">" + figure(picture, picture, caption) + "</div>";
    }

    void addFailure(String method, String cause) {
        note("The method " + method + " failed: " + cause);
    }

    void note(String text) {
        notes.add(text);
    }

    String html() {
        Map<String, String> slots = Map.ofEntries(
                Map.entry("style", Resources.text(ComparisonPage.class, "compare.css")),
                Map.entry("script", Resources.text(ComparisonPage.class, "compare.js")),
                Map.entry("title", escape(inputs.get(0).fileName())),
                Map.entry("width", Integer.toString(width)),
                Map.entry("height", Integer.toString(height)),
                Map.entry("choices", choices()),
                Map.entry("table", table()),
                Map.entry("notes", each(notes, note -> fill("<p class=\"note\">%s</p>", note))),
                Map.entry(
                        "inputs",
                        each(
                                inputs,
                                input -> figure(
                                        input.picture,
                                        input.thumbnail,
                                        input.fileName + (input.isReference ? " (reference)" : "")))),
                Map.entry("movement", movement),
                Map.entry("weights", each(results, this::weights)));
        // One pass, so that a slot's name within a file's name is not filled in turn.
        return Pattern.compile("\\{\\{(\\w+)}}")
                .matcher(Resources.text(ComparisonPage.class, "compare.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
    }

    private String choices() {
        String option = "<option value=\"%s\">%s</option>";
        return "<optgroup label=\"Results\">" + each(results, result -> fill(option, result.picture, result.method))
                + "</optgroup><optgroup label=\"Inputs\">"
                + each(inputs, input -> fill(option, input.picture, input.fileName))
                + "</optgroup>";
    }

    private String table() {
        String heading = "<th scope=\"col\" class=\"%s\" data-first=\"%s\"><button type=\"button\">%s</button></th>";
        return "<thead><tr><td></td>" + fill(heading, "", "ascending", "Method")
                + each(
                        columns,
                        score -> fill(
                                heading, "number", score.higherIsBetter() ? "descending" : "ascending", score.title()))
                + fill(heading, "number", "ascending", "Time") + "<td></td></tr></thead>\n<tbody>"
                + each(results, this::row) + "</tbody>";
    }

    private String row(Result result) {
        String number = "<td class=\"number\" data-value=\"%s\">%s</td>";
        return fill(
                        "<tr data-picture=\"%1$s\"><td><a href=\"%1$s\"><img src=\"%2$s\" alt=\"%3$s\"></a></td>"
                                + "<td data-value=\"%3$s\"><b>%3$s</b><br>%4$s<br><small>%5$s</small></td>",
                        result.picture, result.thumbnail, result.method, result.description, result.settings)
                + each(columns, score -> {
                    Double value = result.scores.get(score);
                    return value == null
                            ? fill(number, "0", "n/a")
                            : fill(number, value.toString(), score.format(value));
                })
                + fill(number, Double.toString(result.seconds), String.format(Locale.ROOT, "%.2f s", result.seconds))
                + "<td class=\"sides\"><button type=\"button\" data-side=\"left\">Left</button> "
                + "<button type=\"button\" data-side=\"right\">Right</button></td></tr>";
    }

    private String weights(Result result) {
        StringBuilder html = new StringBuilder(fill(
                "<details%s><summary>%s</summary><div class=\"strip\">",
                results.indexOf(result) == 0 ? " open" : "", result.method));
        for (int i = 0; i < result.weights.size(); i++) {
            String caption =
                    result.weightsAreOfInputs ? inputs.get(i).fileName : "frame " + (i + 1) + " of the method's own";
            html.append(figure(result.weights.get(i), result.weights.get(i), caption));
        }
        return html.append("</div></details>").toString();
    }

    private static String figure(String picture, String thumbnail, String caption) {
        return fill(
                "<figure><a href=\"%1$s\"><img src=\"%2$s\" alt=\"%3$s\" loading=\"lazy\"></a><figcaption>%3$s</figcaption></figure>",
                picture, thumbnail, caption);
    }

    private static <T> String each(Collection<T> items, Function<T, String> markup) {
        return items.stream().map(markup).collect(Collectors.joining("\n"));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String fill(String markup, String... texts) {
        return String.format(
                markup, Arrays.stream(texts).map(ComparisonPage::escape).toArray());
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
