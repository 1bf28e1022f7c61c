package org.cellwright.live.internal.recording;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.cellwright.extensions.Contribution;
import org.cellwright.extensions.Option;
import org.cellwright.extensions.Settings;
import org.cellwright.model.BlockOptions;
import org.cellwright.model.EstimatorSetup;
import org.cellwright.model.Variable;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;

/**
 * Identifies an estimator's configuration. Its name, comments and layout do not count.
 *
 * @param digest of the kind, the cell and the options
 * @param revision of the kind; a saved state is valid only for the same revision
 */
public record EstimatorFingerprint(String digest, int revision) {
    public static final EstimatorFingerprint NONE = new EstimatorFingerprint("", 1);

    private static final Set<String> IGNORED = Set.of("origin", "imported");
    private static final int BYTES = 8;

    /** Revision 1 is left out, as in the files of 0.1.0. */
    String text() {
        return revision == 1 ? digest : digest + "-" + revision;
    }

    /** @throws IllegalArgumentException if the text is damaged */
    static EstimatorFingerprint parse(String text) {
        String[] parts = text.split("-", 2);
        return new EstimatorFingerprint(parts[0], parts.length == 1 ? 1 : Integer.parseInt(parts[1]));
    }

    public static EstimatorFingerprint of(EstimatorSetup setup, Contribution kind) {
        StringBuilder text = new StringBuilder(kind.plugin() + " " + kind.id());
        Settings options = BlockOptions.settings(kind.options(), setup.getSettings());
        for (Option option : options.declared()) {
            text.append(option.name()).append(options.numbers(option.name())).append(options.words(option.name()));
        }
        setup.getCell().eContents().forEach(part -> describe(part, text));
        try {
            byte[] digest =
                    MessageDigest.getInstance("SHA-256").digest(text.toString().getBytes(StandardCharsets.UTF_8));
            return new EstimatorFingerprint(HexFormat.of().formatHex(digest, 0, BYTES), kind.revision());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    private static void describe(EObject part, StringBuilder text) {
        text.append('(').append(part.eClass().getName());
        for (EStructuralFeature feature : part.eClass().getEAllStructuralFeatures()) {
            if (part.eIsSet(feature) && !IGNORED.contains(feature.getName())) {
                text.append(' ').append(feature.getName());
                List<?> values = part.eGet(feature) instanceof List<?> list
                        ? list
                        : Collections.singletonList(part.eGet(feature));
                for (Object value : values) {
                    if (feature instanceof EAttribute) {
                        text.append('=').append(value);
                    } else if (value instanceof EObject child && child.eContainer() == part) {
                        describe(child, text);
                    } else if (value instanceof Variable variable) {
                        text.append('>').append(variable.getName());
                    }
                }
            }
        }
        text.append(')');
    }
}
