package org.cellwright.language.internal.xtext;

import com.google.inject.Injector;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;

/** Registers the grammar with EMF, and makes the parser's injector. */
public class CellStandaloneSetup extends CellStandaloneSetupGenerated {
    @Override
    public Injector createInjectorAndDoEMFRegistration() {
        // Xtext's log has no reader here, and log4j would say so on standard error.
        Logger.getLogger("org.eclipse.xtext").setLevel(Level.OFF);
        // Guice's default way to define classes makes Java 24 and later warn of sun.misc.Unsafe.
        System.getProperties().putIfAbsent("guice_custom_class_loading", "CHILD");
        return super.createInjectorAndDoEMFRegistration();
    }
}
