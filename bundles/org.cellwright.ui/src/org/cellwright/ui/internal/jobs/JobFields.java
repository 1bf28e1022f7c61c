package org.cellwright.ui.internal.jobs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.cellwright.api.JobOption;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.Request;
import org.cellwright.extensions.Catalog;
import org.cellwright.extensions.ExtensionPoint;
import org.cellwright.model.Declaration;
import org.cellwright.model.Project;
import org.cellwright.ui.internal.parts.OptionForm;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;

/** Fields for options of a request. An option that names a declaration or a contribution offers those that exist. */
public final class JobFields {
    private static final Map<String, Function<Project, List<? extends Declaration>>> DECLARED = Map.of(
            "cell", Project::getCells,
            "estimator", Project::getEstimators,
            "study", Project::getStudies,
            "microgrid", Project::getMicrogrids,
            "load", Project::getLoads,
            "data", Project::getData);
    private static final Map<String, ExtensionPoint> INSTALLED = Map.of(
            "estimator", ExtensionPoint.ESTIMATORS,
            "model", ExtensionPoint.MODELS,
            "with", ExtensionPoint.MODELS,
            "target", ExtensionPoint.TARGETS,
            "protocol", ExtensionPoint.PROTOCOLS);

    private final OptionForm form;

    /** @param changed called when the user has finished changing a field */
    public JobFields(Runnable changed) {
        form = new OptionForm(changed);
    }

    /** The options that a user can give, without those of importers and protocols, which have forms of their own. */
    static List<JobOption<?>> offered(Request<?> request) {
        return request.options().stream()
                .filter(option -> option.group().isEmpty() && !option.has(Trait.NOT_ON_COMMAND_LINE))
                .toList();
    }

    /** The options that affect the result and name no file. */
    public static List<JobOption<?>> settings(Request<?> request) {
        return offered(request).stream()
                .filter(option -> !namesFile(option) && !option.has(Trait.INCIDENTAL))
                .toList();
    }

    static boolean namesFile(JobOption<?> option) {
        return switch (option.kind()) {
            case FLAG, TEXT, NUMBER -> false;
            case INPUT, LOG, OUTPUT_FILE, OUTPUT_FOLDER -> true;
        };
    }

    /** The help of an option, in the terms of a form. A list of logs has fields for what the command line adds after an @. */
    static String help(JobOption<?> option) {
        String help = option.declaration().help();
        return OptionForm.flagsAsFields(JobEntries.isLogList(option) ? help.replaceAll(" Add @.*", "") : help)
                .replace("; may be repeated", JobEntries.isLogList(option) ? "" : "; separate several by commas");
    }

    /** Takes two cells of a grid. */
    public Control add(Composite parent, JobOption<?> option) {
        String name = option.name();
        if (!DECLARED.containsKey(name) && !INSTALLED.containsKey(name)) {
            Control field = form.add(parent, option.declaration());
            if (field instanceof Text text && (namesFile(option) || option.has(Trait.REQUIRED))) {
                text.setMessage("");
            }
            return field;
        }
        Combo combo = form.addWithSuggestions(parent, option.declaration(), OptionForm.label(name));
        form.suggest(name, "", installed(name));
        return combo;
    }

    private static List<String> installed(String option) {
        return INSTALLED.containsKey(option) ? Catalog.ids(INSTALLED.get(option)) : List.of();
    }

    /** @param cell the one that is used if its field is left alone, if that is known */
    public void suggestFrom(Project project, Optional<String> cell) {
        DECLARED.forEach((name, declared) -> form.suggest(
                name,
                name.equals(Request.CELL.name()) ? cell.orElse("") : "",
                Stream.concat(declared.apply(project).stream().map(Declaration::getName), installed(name).stream())
                        .toList()));
    }

    /** What the user has entered, by the options' names. */
    public Map<String, String> values() {
        return form.values();
    }

    public void setValues(Map<String, String> values) {
        form.setValues(values);
    }

    void setValue(String name, String text) {
        form.setValue(name, text);
    }

    /**
     * Sets the options of a request. A list is separated by commas.
     *
     * @throws InvalidRequestException if a value does not suit its option
     */
    public static void apply(Map<String, String> values, Request<?> request) {
        values.forEach((name, text) -> request.setText(
                name, request.option(name).declaration().many() ? text.split("\\s*,\\s*") : new String[] {text}));
    }
}
