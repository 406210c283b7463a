/**
 * Support for testing an application's resources: the {@link io.goma.test.GopherTester}
 * client, and the {@link io.goma.test.GopherTest} annotation for a test slice.
 *
 * @since 0.1.0
 */
@NullMarked
package io.goma.test;

import org.jspecify.annotations.NullMarked;
