package dev.capc.workspace.store;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stored field may be absent only if it is marked {@code @Nullable}, which is how a later release adds one. */
final class RequiredFields {
    private RequiredFields() {}

    /** The path of the first required field that has no value. */
    static Optional<String> firstMissing(Record stored) {
        return missingIn(stored).map(path -> path.substring(1));
    }

    private static Optional<String> missingIn(@Nullable Object value) {
        if (value == null) {
            return Optional.of("");
        }
        if (value instanceof List<?> items) {
            for (int i = 0; i < items.size(); i++) {
                Optional<String> missing = missingIn(items.get(i));
                if (missing.isPresent()) {
                    return Optional.of("[" + i + "]" + missing.get());
                }
            }
        } else if (value instanceof Record) {
            for (RecordComponent field : value.getClass().getRecordComponents()) {
                Object held = valueOf(field.getAccessor(), value);
                Optional<String> missing =
                        held == null && field.getAnnotatedType().isAnnotationPresent(Nullable.class)
                                ? Optional.empty()
                                : missingIn(held);
                if (missing.isPresent()) {
                    return Optional.of("." + field.getName() + missing.get());
                }
            }
        }
        return Optional.empty();
    }

    private static @Nullable Object valueOf(Method accessor, Object holder) {
        try {
            accessor.setAccessible(true);
            return accessor.invoke(holder);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
