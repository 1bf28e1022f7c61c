package org.cellwright.cli.internal.commands;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cellwright.api.CheckRequest;
import org.cellwright.api.InvalidRequestException;
import org.cellwright.api.JobOption;
import org.cellwright.api.JobOption.Trait;
import org.cellwright.api.JobResult;
import org.cellwright.api.LiveRequest;
import org.cellwright.api.Request;
import org.cellwright.cli.internal.terminal.Terminal;
import org.cellwright.cli.internal.terminal.TerminalMonitor;
import org.cellwright.extensions.Option;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;

/** The command of a job: it parses the arguments into the request, runs the request, and prints the result. */
public final class RequestCommand implements Callable<Integer> {
    private static final String JSON = "--json";

    private final Request<?> request;
    private final Terminal terminal;
    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    private final Map<JobOption<?>, ArgSpec> arguments = new LinkedHashMap<>();

    public RequestCommand(Request<?> request, Terminal terminal) {
        this.request = request;
        this.terminal = terminal;
        spec.name(request.job())
                .usageMessage()
                .description(literal(request.help()))
                .sortOptions(false)
                .sortSynopsis(false);
        Map<String, ArgGroupSpec.Builder> groups = new LinkedHashMap<>();
        for (JobOption<?> option : request.options()) {
            if (!option.has(Trait.NOT_ON_COMMAND_LINE)) {
                ArgSpec argument = option.has(Trait.POSITIONAL) ? positional(option) : flag(option);
                arguments.put(option, argument);
                if (option.group().isEmpty()) {
                    spec.add(argument);
                } else {
                    groups.computeIfAbsent(option.group(), RequestCommand::group)
                            .addArg(argument);
                }
            }
        }
        spec.addOption(OptionSpec.builder(JSON)
                .type(boolean.class)
                .description(
                        request instanceof LiveRequest
                                ? "Print each sample as a line of JSON."
                                : "Print the result as JSON.")
                .build());
        groups.values().forEach(group -> spec.addArgGroup(group.build()));
        spec.usageMessage().abbreviateSynopsis(!groups.isEmpty());
    }

    public CommandSpec spec() {
        return spec;
    }

    private static ArgGroupSpec.Builder group(String heading) {
        return ArgGroupSpec.builder().validate(false).heading("%n" + literal(heading) + ":%n");
    }

    /** picocli takes help as a format string. */
    private static String literal(String text) {
        return text.replace("%", "%%");
    }

    private ArgSpec positional(JobOption<?> option) {
        int index = spec.positionalParameters().size();
        boolean many = option.declaration().many();
        boolean required = option.has(Trait.REQUIRED);
        return PositionalParamSpec.builder()
                .index(index + (many ? "..*" : ""))
                .arity((required ? "1" : "0") + (many ? "..*" : "..1"))
                .required(required)
                .type(many ? String[].class : String.class)
                .paramLabel(option.label())
                .description(literal(option.declaration().help()))
                .build();
    }

    private static ArgSpec flag(JobOption<?> option) {
        Option declared = option.declaration();
        OptionSpec.Builder flag = OptionSpec.builder(
                        option.name().equals("output")
                                ? new String[] {"-o", option.flag()}
                                : new String[] {option.flag()})
                .required(option.has(Trait.REQUIRED) || option.has(Trait.REQUIRED_ON_COMMAND_LINE))
                .description(literal(declared.help()));
        if (option.kind() == JobOption.Kind.FLAG) {
            return flag.type(boolean.class).build();
        }
        flag.type(declared.many() ? String[].class : String.class).arity("1").paramLabel(option.label());
        if (option.has(Trait.COMMA_SEPARATED)) {
            flag.splitRegex(",");
        }
        if (option.group().isEmpty() && !declared.choices().isEmpty()) {
            flag.completionCandidates(declared.choices().stream()
                    .flatMap(word -> Stream.of(word, word.toUpperCase(Locale.ROOT)))
                    .toList());
        }
        return flag.build();
    }

    @Override
    public Integer call() {
        try {
            arguments.forEach((option, argument) -> request.setText(option.name(), texts(argument)));
            return run(Boolean.TRUE.equals(spec.findOption(JSON).getValue()));
        } catch (InvalidRequestException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage());
        }
    }

    private static String[] texts(ArgSpec argument) {
        return switch (argument.<Object>getValue()) {
            case String[] several -> several;
            case String one -> new String[] {one};
            case Boolean on when on -> new String[] {"true"};
            case null, default -> new String[0];
        };
    }

    private int run(boolean json) {
        if (request instanceof LiveRequest live) {
            LiveOutput output = new LiveOutput(terminal, json);
            return UntilStopped.run(() -> output.follow(live), output::cancel);
        }
        TerminalMonitor monitor = new TerminalMonitor(terminal);
        return request.runsUntilStopped()
                ? UntilStopped.run(() -> print(request.run(monitor), json), monitor::cancel)
                : print(request.run(monitor), json);
    }

    private int print(JobResult result, boolean json) {
        try {
            if (json) {
                result.writeJson(terminal.out());
            } else {
                terminal.out().print(result.text());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        terminal.out().flush();
        if (!json && result instanceof CheckRequest.Result check) {
            terminal.err().println(check.summary());
        }
        return result.succeeded() ? ExitCode.OK : Terminal.BAD_INPUT;
    }
}
