// The memory of the kernel `walk`, for it and for src/move/lanes.ts: from address 0 a row and a low position for each
// lane, and then the lanes' trails.

export const KERNEL_LANES = 12;

/** The most steps at a time. It is no power of two, or the lanes' trails would share the sets of the cache. */
export const TRAIL_STEPS = 784;

export const TRAILS_AT = 8 * KERNEL_LANES;
