package dev.exposurefusion.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.exposurefusion.align.Area;
import dev.exposurefusion.api.ConfigurationException;
import dev.exposurefusion.api.Parameter;
import dev.exposurefusion.pipeline.Settings;
import java.io.IOException;
import java.io.InputStream;

/** The JSON object that the page sent, checked as it is asked for. A wrong member is a ConfigurationException. */
final class Request {
    /** Far more than any settings take. */
    private static final int MOST_BYTES = 1 << 20;

    private final JsonObject members;

    private Request(JsonElement object) {
        if (!object.isJsonObject()) {
            throw new ConfigurationException("a request must be a JSON object");
        }
        this.members = object.getAsJsonObject();
    }

    static Request read(InputStream body) throws IOException {
        byte[] bytes = body.readNBytes(MOST_BYTES + 1);
        if (bytes.length > MOST_BYTES) {
            throw new ConfigurationException("the request is too long");
        }
        try {
            return new Request(JsonParser.parseString(new String(bytes, UTF_8)));
        } catch (JsonParseException e) {
            throw new ConfigurationException("the request is not JSON");
        }
    }

    boolean has(String name) {
        return members.has(name);
    }

    String text(String name) {
        if (!member(name).isJsonPrimitive()) {
            throw new ConfigurationException("'" + name + "' must be one value");
        }
        return member(name).getAsString();
    }

    int integer(String name, int least, int greatest) {
        return Parameter.integer(name, least, least, greatest, "").parse(text(name));
    }

    boolean isOn(String name) {
        return has(name) && Parameter.flag(name, false, "").parse(text(name));
    }

    /** Tells whether the page that sent it shows an earlier state of the bracket. */
    boolean isStale(Bracket bracket) {
        return has("revision") && integer("revision", 0, Integer.MAX_VALUE) != bracket.history.revision();
    }

    /** Returns the member {@code area}, which must lie within a picture of this size. */
    Area area(Area picture) {
        Request area = new Request(member("area"));
        int x = area.integer("x", 0, picture.width() - 1);
        int y = area.integer("y", 0, picture.height() - 1);
        return new Area(
                x, y, area.integer("width", 1, picture.width() - x), area.integer("height", 1, picture.height() - y));
    }

    Settings settings() {
        return SettingsJson.read(new Request(member("settings")).members);
    }

    private JsonElement member(String name) {
        if (!has(name)) {
            throw new ConfigurationException("the request lacks '" + name + "'");
        }
        return members.get(name);
    }
}
