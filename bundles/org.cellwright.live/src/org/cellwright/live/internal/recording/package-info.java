/** Recordings and checkpoints of live sessions, and resuming or replaying from them. */
package org.cellwright.live.internal.recording;
