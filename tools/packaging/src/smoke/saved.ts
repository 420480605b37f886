import { Buffer } from 'node:buffer';
import { gunzipSync } from 'node:zlib';

/** `RIndex.from('abracadabra').toBytes()`, gzipped, for the entry point that cannot build. */
const SAVED_INDEX = `
H4sIAAAAAAACA72UP2/TQBjGn0AoVlo2QKgUqbyzB+yotHiiGRBIgEqDGJg425fYysVnna8NobLEysDAN+h3YEJi4ZOBzrmEOJKbiIFbfH7/Pb/37tV9
OX32+lZnt9MC8KsN5FtYrJ/f/W8XNEqzmAI6fZHF/CO5dM5VkcqMAs+lQcpFXFBwQbniBdcUUMgEyyIek0vhRBuXLfBKnvPeRDdWYCJPWMiXU47npqac
cKp5ccJVfzoOpaicRbWtvHqacwrorOuTS4JnQ51QcFCWpUtisEL2loWCL+v4yzrzZM93SQ4GBde9VBdVUMRFTS2tqfm+EWN5M8+jKiDkYlaxa+gSzma6
FvAkUazgzytr01FMpIqbOZ6ULvF4yJs5jkqX4lTxSEs1bYw6rE5PnWV9zZReZuyl+l2V3Ei4UHJJZobkyKVQyGjUjO15ZRXcZ+NcXAFvTvkTV3JdnFeW
s+uXETOo9Rl4aa2NM56k66bG+29TY9rQkidS1EeFRSMeHyvFpptcxCSNza7rrpkf3x5cKOVozNSodvMLW5NgkbMozYYU+AePXVJy8q/E3oLY34y4LO1b
xgCEACIAMQD195nbbwNoAZd7AK4Bn+8DuG6dbeDyAYAbwIddAFvAvgOgAzy9B2DHxq1+37QPHmKDNdcxz+7NmY5hMDxGu1otG9e2fhPrLBdxHOf3Gh1n
Zb/6bzT3rM6O1bljte5aNsz6xm0A2wCu6v/H9tdaf93gvTDfP0l9luhwBgAA`;

export function savedIndex(): Uint8Array {
  return gunzipSync(Buffer.from(SAVED_INDEX, 'base64'));
}
