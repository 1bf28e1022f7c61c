package org.cellwright.language.internal.xtext.ide;

import com.google.inject.Injector;
import java.util.LinkedHashSet;
import java.util.Set;
import org.eclipse.xtext.AbstractElement;
import org.eclipse.xtext.Assignment;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.Keyword;
import org.eclipse.xtext.ide.editor.contentassist.antlr.FollowElementComputer;
import org.eclipse.xtext.ide.editor.contentassist.antlr.IContentAssistParser;

/**
 * What the grammar allows after a text.
 *
 * @param slots the assignments of the grammar, such as {@code CellBlock.base}
 */
public record FollowSet(Set<String> keywords, Set<String> slots) {
    private static final Injector INJECTOR = new CellIdeSetup().createInjectorAndDoEMFRegistration();

    public static synchronized FollowSet after(String text) {
        Set<AbstractElement> elements = new LinkedHashSet<>();
        INJECTOR.getInstance(FollowElementComputer.class)
                .computeFollowElements(
                        INJECTOR.getInstance(IContentAssistParser.class).getFollowElements(text, false), elements);
        FollowSet allowed = new FollowSet(new LinkedHashSet<>(), new LinkedHashSet<>());
        for (AbstractElement element : elements) {
            if (element instanceof Assignment assignment) {
                allowed.slots.add(GrammarUtil.containingRule(assignment).getName() + "." + assignment.getFeature());
            } else if (element instanceof Keyword keyword
                    && Character.isLetter(keyword.getValue().charAt(0))) {
                allowed.keywords.add(keyword.getValue());
            }
        }
        return allowed;
    }
}
