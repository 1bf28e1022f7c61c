/**
 * {@code cellwright serve}, which runs jobs for another process, such as the Python package. Each message is one line of
 * JSON in UTF-8. Jobs run at the same time, so wait for a result before you send a job that needs it. The server ends when
 * its input does, and cancels what is running.
 *
 * <pre>
 * in                                              out
 * {"id": 1, "describe": true}                     {"id": 1, "version": "...", "jobs": [{"job", "help", "options"}]}
 * {"id": 2, "request": {"job", "options"}}        any number of {"id": 2, EVENT}, then {"id": 2, "result" or "error"}
 * {"cancel": 2}                                   nothing of its own
 * </pre>
 *
 * <ul>
 *   <li>A request is what {@link org.cellwright.api.Request#fromJson} reads.
 *   <li>The first event is {@code started}. The others are {@code progress} (activity, fraction), {@code notice}, {@code problem}, {@code diagnostic} or {@code
 *       sample}.
 *   <li>A result has {@code succeeded}, {@code text}, {@code json}, {@code outputs} and {@code columns}. A column is
 *       little-endian doubles in Base64.
 *   <li>An error has {@code kind} ({@code usage}, {@code input}, {@code cancelled} or {@code fault}) and {@code problems}.
 *   <li>A problem has {@code file}, {@code line}, {@code column}, {@code message}, {@code remedy} and {@code text}.
 * </ul>
 */
package org.cellwright.cli.internal.server;
