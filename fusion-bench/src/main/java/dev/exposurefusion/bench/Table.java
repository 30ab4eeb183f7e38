package dev.exposurefusion.bench;

import java.util.Locale;

/** Prints a Markdown table. */
final class Table {
    private Table() {}

    static void start(String... columns) {
        System.out.println("\n| " + String.join(" | ", columns) + " |\n|---|" + "--:|".repeat(columns.length - 1));
    }

    static void row(String... cells) {
        System.out.println("| " + String.join(" | ", cells) + " |");
    }

    static String number(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
