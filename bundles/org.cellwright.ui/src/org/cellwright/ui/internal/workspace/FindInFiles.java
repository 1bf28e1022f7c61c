package org.cellwright.ui.internal.workspace;

import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.cellwright.ui.internal.files.LinkedFolders;
import org.cellwright.ui.internal.files.Opener;
import org.cellwright.ui.internal.parts.Widgets;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.Status;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.StatusDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.search.ui.NewSearchUI;
import org.eclipse.search.ui.text.FileTextSearchScope;
import org.eclipse.search.ui.text.TextSearchQueryProvider;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/** Asks what to find in the open folders. It stands in for Eclipse's dialog, which asks for projects and working sets. */
public final class FindInFiles extends StatusDialog {
    private static Query last = new Query("", "*", false, false, false);

    private Text text;
    private Text names;
    private Button matchCase;
    private Button wholeWord;
    private Button regex;

    private record Query(String text, String names, boolean matchCase, boolean wholeWord, boolean regex) {
        /** Eclipse reads * and ? in a plain text as wild cards, but in a formula a star is a star. */
        TextSearchQueryProvider.TextSearchInput input() {
            return new TextSearchQueryProvider.TextSearchInput() {
                @Override
                public String getSearchText() {
                    return regex ? text : text.replaceAll("[*?\\\\]", "\\\\$0");
                }

                @Override
                public boolean isCaseSensitiveSearch() {
                    return matchCase;
                }

                @Override
                public boolean isRegExSearch() {
                    return regex;
                }

                @Override
                public boolean isWholeWordSearch() {
                    return wholeWord && !regex;
                }

                @Override
                public FileTextSearchScope getScope() {
                    return FileTextSearchScope.newSearchScope(
                            LinkedFolders.roots().toArray(IResource[]::new),
                            names.isBlank() ? new String[] {"*"} : names.strip().split("\\s*,\\s*"),
                            false);
                }
            };
        }
    }

    private FindInFiles() {
        super(FileCommands.shell());
    }

    /** Returns at once. */
    public static void show() {
        FindInFiles dialog = new FindInFiles();
        dialog.setTitle("Find in Files");
        dialog.setBlockOnOpen(false);
        dialog.open();
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        Composite area = (Composite) super.createDialogArea(parent);
        ((GridLayout) area.getLayout()).numColumns = 2;
        String selected = Opener.page().getSelection() instanceof ITextSelection selection ? selection.getText() : null;
        text = field(
                area,
                "&Text:",
                selected == null || selected.isEmpty() || selected.contains("\n") ? last.text() : selected);
        text.selectAll();
        names = field(area, "File &names:", last.names());
        names.setToolTipText("Patterns with commas between them, such as *.cell, *.md");
        matchCase = check(area, "Match &case", last.matchCase());
        wholeWord = check(area, "&Whole word", last.wholeWord());
        regex = check(area, "Regular e&xpression", last.regex());
        validate();
        return area;
    }

    @Override
    protected void createButtonsForButtonBar(Composite parent) {
        super.createButtonsForButtonBar(parent);
        getButton(IDialogConstants.OK_ID).setText("&Find");
    }

    private Text field(Composite area, String label, String value) {
        new Label(area, SWT.NONE).setText(label);
        Text field = new Text(area, SWT.BORDER);
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(convertWidthInCharsToPixels(50), SWT.DEFAULT)
                .applyTo(field);
        field.setText(value);
        field.addListener(SWT.Modify, event -> validate());
        return field;
    }

    private Button check(Composite area, String label, boolean value) {
        Widgets.label(area, "");
        Button box = new Button(area, SWT.CHECK);
        box.setText(label);
        box.setSelection(value);
        box.addListener(SWT.Selection, event -> validate());
        return box;
    }

    private void validate() {
        wholeWord.setEnabled(!regex.getSelection());
        try {
            Pattern.compile(regex.getSelection() ? text.getText() : "");
            updateStatus(
                    LinkedFolders.roots().isEmpty()
                            ? Status.error("Open a folder first.")
                            : text.getText().isEmpty() ? Status.error("") : Status.info(""));
        } catch (PatternSyntaxException e) {
            updateStatus(Status.error(e.getDescription() + "."));
        }
    }

    @Override
    protected void okPressed() {
        last = new Query(
                text.getText(),
                names.getText(),
                matchCase.getSelection(),
                wholeWord.getSelection(),
                regex.getSelection());
        super.okPressed();
        Opener.enterModelling();
        try {
            NewSearchUI.runQueryInBackground(
                    TextSearchQueryProvider.getPreferred().createQuery(last.input()));
        } catch (CoreException e) {
            throw new IllegalStateException("cannot start the search", e);
        }
    }
}
