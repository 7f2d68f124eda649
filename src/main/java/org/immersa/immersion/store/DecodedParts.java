package org.immersa.immersion.store;

import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.immersa.compute.Memo;
import org.immersa.compute.Monitor;

/**
 * Parts that have been read and decoded, kept by name so that the next run of the same survey need not read them
 * again.
 */
public final class DecodedParts<T> {
    private final Map<String, Memo<String, T>> parts = new ConcurrentHashMap<>();

    public T get(String name, Monitor monitor, Supplier<T> decode) {
        monitor.checkpoint();
        return parts.computeIfAbsent(name, unused -> new Memo<>(1)).get(name, monitor, decode);
    }

    public void keepOnly(Collection<String> names) {
        parts.keySet().retainAll(names);
    }
}
