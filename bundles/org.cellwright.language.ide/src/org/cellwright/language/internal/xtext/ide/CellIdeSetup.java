package org.cellwright.language.internal.xtext.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import org.cellwright.language.internal.xtext.CellRuntimeModule;
import org.cellwright.language.internal.xtext.CellStandaloneSetup;

/** Makes the injector of content assist. */
public final class CellIdeSetup extends CellStandaloneSetup {
    @Override
    public Injector createInjector() {
        return Guice.createInjector(new CellRuntimeModule(), new CellIdeModule());
    }
}
