package org.cellwright.language.internal.xtext;

import com.google.inject.Binder;
import com.google.inject.Module;
import com.google.inject.name.Names;
import org.cellwright.language.internal.xtext.parser.antlr.CellAntlrTokenFileProvider;
import org.cellwright.language.internal.xtext.parser.antlr.CellParser;
import org.cellwright.language.internal.xtext.services.CellGrammarAccess;
import org.eclipse.xtext.Constants;
import org.eclipse.xtext.IGrammarAccess;
import org.eclipse.xtext.common.services.DefaultTerminalConverters;
import org.eclipse.xtext.conversion.IValueConverterService;
import org.eclipse.xtext.parser.DefaultEcoreElementFactory;
import org.eclipse.xtext.parser.IAstFactory;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.parser.antlr.AntlrTokenDefProvider;
import org.eclipse.xtext.parser.antlr.IAntlrTokenFileProvider;
import org.eclipse.xtext.parser.antlr.ISyntaxErrorMessageProvider;
import org.eclipse.xtext.parser.antlr.ITokenDefProvider;
import org.eclipse.xtext.parser.antlr.Lexer;
import org.eclipse.xtext.parser.antlr.LexerBindings;

/** Binds the parser's parts only. Xtext's default module binds a hundred more, which would slow every command's start. */
public final class CellRuntimeModule implements Module {
    @Override
    public void configure(Binder binder) {
        binder.bindConstant()
                .annotatedWith(Names.named(Constants.LANGUAGE_NAME))
                .to("org.cellwright.language.internal.xtext.Cell");
        binder.bind(ClassLoader.class).toInstance(CellRuntimeModule.class.getClassLoader());
        binder.bind(IGrammarAccess.class).to(CellGrammarAccess.class);
        binder.bind(IParser.class).to(CellParser.class);
        binder.bind(Lexer.class)
                .annotatedWith(Names.named(LexerBindings.RUNTIME))
                .to(CellLexer.class);
        binder.bind(IAntlrTokenFileProvider.class).to(CellAntlrTokenFileProvider.class);
        binder.bind(ITokenDefProvider.class).to(AntlrTokenDefProvider.class);
        binder.bind(IAstFactory.class).to(DefaultEcoreElementFactory.class);
        binder.bind(IValueConverterService.class).to(DefaultTerminalConverters.class);
        binder.bind(ISyntaxErrorMessageProvider.class).to(Mismatch.Recorder.class);
    }
}
