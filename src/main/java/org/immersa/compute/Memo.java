package org.immersa.compute;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the few values that were last asked for. Each is made once, by the first job to ask, and the jobs that wait for
 * it can be cancelled. A failed attempt is tried again.
 */
public final class Memo<K, V> {
    private final class Slot {
        final CancellableLock lock = new CancellableLock();

        @Nullable
        V value;
    }

    private final Map<K, Slot> slots;

    public Memo(int capacity) {
        slots = new LinkedHashMap<>(16, 0.75f, true) {
            @Override
            protected boolean removeEldestEntry(Map.Entry<K, Slot> eldest) {
                return size() > capacity;
            }
        };
    }

    public V get(K key, Monitor monitor, Supplier<V> maker) {
        Slot slot;
        synchronized (slots) {
            slot = slots.computeIfAbsent(key, unused -> new Slot());
        }
        return slot.lock.get(monitor, () -> {
            V value = slot.value;
            if (value == null) {
                value = maker.get();
                slot.value = value;
            }
            return value;
        });
    }
}
