/**
 * What a keeper is told about a site's files. Not offered to users.
 */
@NullMarked
package io.goma.internal.site.findings;

import org.jspecify.annotations.NullMarked;
