package org.cellwright.releng.api;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;

/** The exported Java types as lines of the baseline, one for each thing that a plug-in can rely on. */
final class Signatures {
    private Signatures() {}

    static void list(Class<?> type, Listing listing) {
        if (!isVisible(type)
                || type.getEnclosingClass() != null && EPackage.class.isAssignableFrom(type.getEnclosingClass())) {
            return;
        }
        String subject = "java " + type.getName();
        listing.offer(
                subject,
                type.isInterface() ? "interface" : type.isRecord() ? "record" : type.isEnum() ? "enum" : "class");
        // Only EMF implements the model's interfaces, which grow with the language.
        boolean open =
                !type.isSealed() && !Modifier.isFinal(type.getModifiers()) && !EObject.class.isAssignableFrom(type);
        if (open) {
            listing.offer(subject, "can be extended");
        }
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class && parent != Record.class && !type.isEnum())
                .forEach(parent -> listing.offer(subject, "is a " + name(parent)));
        if (EPackage.class.isAssignableFrom(type)) {
            return;
        }
        for (Field field : type.getDeclaredFields()) {
            if (isVisible(field.getModifiers())) {
                listing.offer(
                        subject,
                        modifiers(field.getModifiers()) + field.getName() + ": " + name(field.getGenericType()));
            }
        }
        Stream.concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .filter(member -> !List.of("equals", "hashCode", "toString").contains(member.getName()))
                .forEach(member -> {
                    listing.offer(subject, signature(member));
                    if (open && Modifier.isAbstract(member.getModifiers())) {
                        listing.demand(subject, signature(member));
                    }
                });
    }

    private static String signature(Executable member) {
        String parameters = names(member.getGenericParameterTypes());
        String thrown =
                member.getExceptionTypes().length == 0 ? "" : " throws " + names(member.getGenericExceptionTypes());
        return modifiers(member.getModifiers())
                + (member instanceof Method method
                        ? method.getName() + "(" + parameters + "): " + name(method.getGenericReturnType())
                        : "new(" + parameters + ")")
                + thrown;
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static String modifiers(int modifiers) {
        return (Modifier.isProtected(modifiers) ? "protected " : "") + (Modifier.isStatic(modifiers) ? "static " : "");
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Signatures::name).collect(Collectors.joining(", "));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("\\b(java\\.lang|java\\.util)\\.(?=[A-Z])|\\borg\\.cellwright\\.", "");
    }
}
