package dev.carom.store;

import java.util.List;

/**
 * Finds a particle in the store by its id. It lives in pages borrowed from the pool, which has some to spare between
 * windows, and holds until the store next changes. Any thread may read it.
 */
public final class IdIndex implements AutoCloseable {
    /** The smallest page has room for this many ints, as a power of two. */
    private static final int ENTRY_BITS = Page.SLOT_BITS + 3;

    private static final int ENTRY_MASK = (1 << ENTRY_BITS) - 1;

    private final PagePool pool;
    private final Page[] pages;
    private final Page[] entries;

    public IdIndex(ParticleStore store) {
        pool = store.pool();
        List<Page> all = store.pages();
        pages = all.toArray(new Page[0]);
        entries = new Page[(store.traits().count() >> ENTRY_BITS) + 1];
        for (int part = 0; part < entries.length; part++) {
            entries[part] = pool.take();
        }
        for (int number = 0; number < pages.length; number++) {
            Page page = pages[number];
            for (int slot = 0; slot < page.count(); slot++) {
                int id = page.id(slot);
                entries[id >> ENTRY_BITS].setScratch(id & ENTRY_MASK, number << Page.SLOT_BITS | slot);
            }
        }
    }

    /** A value for {@link #page} and {@link #slot}. */
    public int place(int id) {
        return entries[id >> ENTRY_BITS].scratch(id & ENTRY_MASK);
    }

    public Page page(int place) {
        return pages[place >>> Page.SLOT_BITS];
    }

    public static int slot(int place) {
        return place & (Page.CAPACITY - 1);
    }

    @Override
    public void close() {
        for (Page page : entries) {
            pool.give(page);
        }
    }
}
