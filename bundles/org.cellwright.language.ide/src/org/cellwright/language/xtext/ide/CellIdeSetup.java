package org.cellwright.language.xtext.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import org.cellwright.language.xtext.CellRuntimeModule;
import org.cellwright.language.xtext.CellStandaloneSetup;

/** Makes the injector of content assist. */
public final class CellIdeSetup extends CellStandaloneSetup {
    @Override
    public Injector createInjector() {
        return Guice.createInjector(new CellRuntimeModule(), new CellIdeModule());
    }
}
