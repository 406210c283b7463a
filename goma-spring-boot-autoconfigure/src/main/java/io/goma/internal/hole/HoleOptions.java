package io.goma.internal.hole;

/**
 * How a hole is shown.
 *
 * @param directives whether gophermaps have Gophernicus's directives
 * @param showDetails whether listings have dates and sizes
 * @param frameText whether plain Gopher gets text files framed
 */
public record HoleOptions(boolean directives, boolean showDetails, boolean frameText) {
}
