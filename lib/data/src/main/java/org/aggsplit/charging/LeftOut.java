package org.aggsplit.charging;

/**
 * A record that takes no part in the game.
 *
 * @param reason one of a few fixed phrases, such as "no departure" or "cannot be served"
 * @param detail what was found there, or ""
 */
public record LeftOut(long line, String id, String reason, String detail) {
    @Override
    public String toString() {
        return "line " + line + ": " + reason + (detail.isEmpty() ? "" : " (" + detail + ")");
    }
}
