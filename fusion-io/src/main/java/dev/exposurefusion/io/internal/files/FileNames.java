package dev.exposurefusion.io.internal.files;

import java.util.Locale;

/** The parts of a file's name, and the order of names. */
public final class FileNames {
    private FileNames() {}

    /** Returns the extension in lower case and without its dot, or "" if there is none. */
    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        boolean none = dot <= Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\'));
        return none ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    public static String stem(String name) {
        return extension(name).isEmpty() ? name : name.substring(0, name.lastIndexOf('.'));
    }

    /** Compares as people count: runs of digits by value, letters without regard to case. */
    public static int compare(String a, String b) {
        int i = 0;
        int j = 0;
        while (i < a.length() && j < b.length()) {
            int order;
            if (isDigit(a, i) && isDigit(b, j)) {
                String x = digits(a, i);
                String y = digits(b, j);
                int length = Math.max(x.length(), y.length());
                order = ("0".repeat(length - x.length()) + x).compareTo("0".repeat(length - y.length()) + y);
                i += x.length();
                j += y.length();
            } else {
                order = Character.toLowerCase(a.charAt(i++)) - Character.toLowerCase(b.charAt(j++));
            }
            if (order != 0) {
                return order;
            }
        }
        int rest = (a.length() - i) - (b.length() - j);
        return rest != 0 ? rest : a.compareTo(b);
    }

    private static String digits(String text, int start) {
        int end = start;
        while (end < text.length() && isDigit(text, end)) {
            end++;
        }
        return text.substring(start, end);
    }

    private static boolean isDigit(String text, int index) {
        return text.charAt(index) >= '0' && text.charAt(index) <= '9';
    }
}
