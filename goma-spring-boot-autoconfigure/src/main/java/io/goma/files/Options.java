package io.goma.files;

/** How a hole is shown. */
record Options(DirectoryResource.Dialect dialect, boolean showDetails, boolean frameText) {
}
