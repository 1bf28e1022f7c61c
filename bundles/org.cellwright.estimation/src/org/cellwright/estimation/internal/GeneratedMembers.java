package org.cellwright.estimation.internal;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/** The output functions and the memory of one generated class, each in the order of their names. */
record GeneratedMembers(List<Method> functions, List<Field> memory) {
    private static final Set<String> STANDARD = Set.of("soc", "socSigma", "expectedVoltage");
    private static final ClassValue<GeneratedMembers> KNOWN = new ClassValue<>() {
        @Override
        protected GeneratedMembers computeValue(Class<?> type) {
            List<Field> fields = Arrays.stream(type.getDeclaredFields())
                    .filter(field -> !Modifier.isStatic(field.getModifiers()))
                    .filter(field -> field.getType() == double.class || field.getType() == double[].class)
                    .sorted(Comparator.comparing(Field::getName))
                    .toList();
            fields.forEach(field -> field.setAccessible(true));
            return new GeneratedMembers(
                    Arrays.stream(type.getDeclaredMethods())
                            .filter(method -> Modifier.isPublic(method.getModifiers())
                                    && method.getReturnType() == double.class
                                    && method.getParameterCount() == 0
                                    && !STANDARD.contains(method.getName()))
                            .sorted(Comparator.comparing(Method::getName))
                            .toList(),
                    fields);
        }
    };

    static GeneratedMembers of(Object code) {
        return KNOWN.get(code.getClass());
    }

    Map<String, Double> outputs(Object code) {
        Map<String, Double> values = new LinkedHashMap<>();
        try {
            for (Method function : functions) {
                values.put(function.getName(), (Double) function.invoke(code));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("cannot read generated code", e);
        }
        return values;
    }

    double[] save(Object code) {
        return memory.stream()
                .map(field -> read(field, code))
                .flatMapToDouble(value ->
                        value instanceof double[] array ? Arrays.stream(array) : DoubleStream.of((Double) value))
                .toArray();
    }

    boolean restore(Object code, double[] saved) {
        if (saved.length != save(code).length) {
            return false;
        }
        int next = 0;
        for (Field field : memory) {
            if (read(field, code) instanceof double[] array) {
                System.arraycopy(saved, next, array, 0, array.length);
                next += array.length;
            } else {
                try {
                    field.setDouble(code, saved[next++]);
                } catch (IllegalAccessException e) {
                    throw new IllegalStateException("cannot write generated code", e);
                }
            }
        }
        return true;
    }

    private static Object read(Field field, Object code) {
        try {
            return field.get(code);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("cannot read generated code", e);
        }
    }
}
