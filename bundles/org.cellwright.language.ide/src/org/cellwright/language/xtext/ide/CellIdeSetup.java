package org.cellwright.language.xtext.ide;

import com.google.inject.Guice;
import com.google.inject.Injector;
import org.cellwright.language.xtext.CellRuntimeModule;
import org.cellwright.language.xtext.CellStandaloneSetup;
import org.eclipse.xtext.util.Modules2;

/**
 * Initialization support for running Xtext languages as language servers.
 */
public class CellIdeSetup extends CellStandaloneSetup {

    @Override
    public Injector createInjector() {
        return Guice.createInjector(Modules2.mixin(new CellRuntimeModule(), new CellIdeModule()));
    }
}
