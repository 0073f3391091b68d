package org.aggsplit.internal.sheet;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aggsplit.input.ReadOptions.Role;

/**
 * The usual names of columns. A name matches if it is made of a role's key words and of words that change nothing,
 * so "Start_plugin" is an arrival and "Start SOC" is not.
 */
public final class Headers {
    private static final String WHEN =
            "date|time|stamp|day|datum|zeit|dato|tid|at|on|of|the|dt|ts|local|utc|session|charge|charging|transaction|ev|event|vehicle|car|lade";
    private static final String AMOUNT =
            "el|total|delivered|charged|consumed|requested|needed|required|used|supplied|added|session|amount|in|charge|charging|ev|electricity";
    private static final String RATING =
            "max|maximum|charger|charge|charging|rated|rating|limit|rate|nominal|connector|station|evse|lade|in";
    private static final Map<Role, Pattern> NAMES = Map.of(
            Role.ARRIVAL,
                    words(
                            "arriv(?:al|ed?|ee|es)|arr|plug(?:ged)?in|connect(?:ed|ion)?|start(?:ed)?|beginn?|from|checkin|timein|ankunfts?|ankomst|debut",
                            WHEN),
            Role.DEPARTURE,
                    words(
                            "depart(?:ure|ed|s)?|dep|plug(?:ged)?out|unplug(?:ged)?|disconnect(?:ed|ion)?|end(?:ed?)?|stop(?:ped)?|finish(?:ed)?|until|to|leave|checkout|timeout|abfahrts?|avreise|slutt|fin",
                            WHEN),
            Role.ENERGY, words("energ(?:y|ie?|ia)|[km]?wh|consumption|volume|demand|usage|verbrauch|forbruk", AMOUNT),
            Role.POWER, words("power|[km]?w|leistung|effekt|puissance", RATING),
            Role.ID, words("id|name|(?:session|record|transaction)(?:no|nr|number)?", "charge|charging"),
            Role.TIME, words("time|date|hour|clock|start|from|uhrzeit|zeit|tid", WHEN + "|interval|period|h|mm"),
            Role.LOAD,
                    words(
                            "load|power|demand|consumption|[km]?wh?|last|leistung",
                            "base|household|total|mean|average|in|grund|profile|synthetic"));
    private static final Pattern UNIT = Pattern.compile("(?i)(?:([km])|(?<![a-z]))w ?(h?)[^a-z]*$|([km])w ?(h)");

    private Headers() {}

    private static Pattern words(String keys, String fillers) {
        return Pattern.compile("(?:" + fillers + "){0,4}(?:" + keys + ")(?:" + keys + "|" + fillers + "){0,4}");
    }

    static boolean suits(String header, Role role) {
        // Brackets hold a format or a zone beside a time, but a unit beside a number, and a strange unit must not pass.
        boolean number = role == Role.ENERGY || role == Role.POWER || role == Role.LOAD;
        return header.length() <= 80
                && NAMES.get(role)
                        .matcher(squash(number ? header : header.replaceAll("[(\\[].*", "")))
                        .matches()
                && !(number && header.contains("%"))
                && !(role == Role.ENERGY
                        && unit(header).filter(unit -> !unit.energy()).isPresent());
    }

    /** Lower-case letters and digits alone. */
    static String squash(String header) {
        return Normalizer.normalize(header, Normalizer.Form.NFKD)
                .replaceAll("[^\\p{L}\\p{N}]", "")
                .toLowerCase(Locale.ROOT);
    }

    /** The unit that a header, or the end of a cell, names. */
    static Optional<Unit> unit(String text) {
        Matcher unit = UNIT.matcher(text.replaceAll("(?<=[a-jln-z])W", " W"));
        if (!unit.find()) {
            return Optional.empty();
        }
        String prefix = unit.group(3) != null ? unit.group(3) : unit.group(1);
        return Optional.of(new Unit(
                prefix == null ? -3 : "k".equalsIgnoreCase(prefix) ? 0 : 3,
                unit.group(3) != null || !unit.group(2).isEmpty()));
    }

    static String flag(Role role) {
        return "--" + (role == Role.TIME || role == Role.LOAD ? "base-" : "") + word(role) + "-column";
    }

    public static String word(Role role) {
        return role.name().toLowerCase(Locale.ROOT);
    }

    /** 10<sup>exponent</sup> kW, or kWh if it is an energy. */
    record Unit(int exponent, boolean energy) {}
}
