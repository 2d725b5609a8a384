package org.antinode.contracts.kafka;

import java.lang.reflect.RecordComponent;
import java.util.List;
import org.antinode.contracts.BadInputException;
import org.jspecify.annotations.Nullable;

/** Jackson fills an absent field with null. This holds a decoded record to its nullness annotations. */
final class RequiredFields {
    private static final ClassValue<RecordComponent[]> COMPONENTS = new ClassValue<>() {
        @Override
        protected RecordComponent[] computeValue(Class<?> type) {
            return type.getRecordComponents();
        }
    };

    private RequiredFields() {}

    static void check(@Nullable Object value) {
        if (value == null) {
            throw new BadInputException("A list holds null.");
        } else if (value instanceof List<?> list) {
            list.forEach(RequiredFields::check);
        } else if (value instanceof Record) {
            for (RecordComponent component : COMPONENTS.get(value.getClass())) {
                if (!component.getType().isPrimitive()) {
                    checkComponent(value, component);
                }
            }
        }
    }

    private static void checkComponent(Object owner, RecordComponent component) {
        try {
            Object value = component.getAccessor().invoke(owner);
            if (value != null) {
                check(value);
            } else if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                throw new BadInputException("The field '" + component.getName() + "' is missing.");
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Events are made of public records", e);
        }
    }
}
