/**
 * Runs requests: admission, workers, queues, the write lock and deadlines. Knows no
 * socket. Not offered to users.
 */
@NullMarked
package io.goma.internal.execution;

import org.jspecify.annotations.NullMarked;
