package io.goma.internal.protocol;

/**
 * A reply in bytes.
 *
 * @param head the protocol's header, in ASCII; empty for plain Gopher
 * @param body what follows it
 */
public record Response(String head, ResponseBody body) {
}
