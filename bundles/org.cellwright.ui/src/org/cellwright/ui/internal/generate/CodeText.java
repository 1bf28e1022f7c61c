package org.cellwright.ui.internal.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cellwright.ui.internal.parts.Palette;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.LineStyleEvent;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.widgets.Composite;

/** C, Java or XML to read and to copy, in the colours of the theme. */
final class CodeText {
    /** Generated code begins each line of a long comment with a star, so a line can be coloured on its own. */
    private static final Pattern TOKEN = Pattern.compile("(?<comment>^ *\\*(?: |/|$).*|/\\*.*?(?:\\*/|$)|//.*)"
            + "|(?<literal>\"[^\"]*\"|\\b\\d[\\w.]*(?:(?<=e)-\\d+f?)?)"
            + "|^#\\w+|(?<=<|</)\\w++(?!\\.)"
            + "|\\b(?:bool|boolean|char|class|const|double|else|enum|extern|final|float|for|if|inline|int|new|package"
            + "|private|public|restrict|return|sizeof|static|struct|typedef|union|unsigned|void|while)\\b");

    private final StyledText text;

    CodeText(Composite parent) {
        text = new StyledText(parent, SWT.READ_ONLY | SWT.H_SCROLL | SWT.V_SCROLL);
        text.setMargins(10, 6, 10, 6);
        text.setFont(JFaceResources.getTextFont());
        text.addLineStyleListener(this::colour);
    }

    StyledText control() {
        return text;
    }

    /** @param keepPlace whether this is a new version of what is shown */
    void show(String code, boolean keepPlace) {
        int top = keepPlace ? text.getTopPixel() : 0;
        int left = keepPlace ? text.getHorizontalPixel() : 0;
        text.setText(code);
        text.setTopPixel(top);
        text.setHorizontalPixel(left);
    }

    private void colour(LineStyleEvent line) {
        Palette palette = Palette.of(text);
        List<StyleRange> styles = new ArrayList<>();
        Matcher token = TOKEN.matcher(line.lineText);
        while (token.find()) {
            Color colour = token.group("comment") != null
                    ? palette.muted()
                    : token.group("literal") != null ? palette.curve(1) : palette.accent();
            styles.add(new StyleRange(line.lineOffset + token.start(), token.end() - token.start(), colour, null));
        }
        line.styles = styles.toArray(StyleRange[]::new);
    }
}
