package org.fluxmill.report.internal.drawing;

import java.awt.Color;

/** Opaque colours that stay apart in grey and for the colour-blind (after Okabe and Ito 2008). */
public enum Ink {
    BLACK(0x000000),
    GREY(0x555555),
    FAINT(0xA0A0A0),
    BLUE(0x005A9C),
    PALE_BLUE(0xDCEAF5),
    RED(0xC8401A),
    PALE_RED(0xF6DDD3),
    GREEN(0x007F5C),
    AMBER(0xC78500),
    VIOLET(0x8E4A9E);

    private final int rgb;

    Ink(int rgb) {
        this.rgb = rgb;
    }

    Color colour() {
        return new Color(rgb);
    }
}
