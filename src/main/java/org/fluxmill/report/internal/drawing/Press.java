package org.fluxmill.report.internal.drawing;

import java.io.IOException;
import java.util.Objects;
import org.fluxmill.report.FigureStyle;
import org.fluxmill.report.Figures;

/** Makes a drawing's file. */
public final class Press {

    private Press() {}

    /** The title stands unless the style has one. It fails if this machine's Java cannot draw letters. */
    public static byte[] file(Drawing drawing, String title, Figures.Format format, FigureStyle style)
            throws IOException {
        Typeface.require();
        Sheet sheet =
                new Sheet(drawing, Objects.requireNonNullElse(style.title(), title), style.widthMm(), style.heightMm());
        return switch (format) {
            case PDF -> PdfFile.of(sheet);
            case SVG -> SvgFile.of(sheet);
            case PNG -> PngFile.of(sheet, style.dpi());
        };
    }
}
