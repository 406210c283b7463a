package io.goma.internal.flow;

/**
 * Marks a resource that is part of the server, and not of the application. No
 * {@link AddressRules} hold for it, and its HTML is sent under goma's own policy.
 */
public interface BuiltIn {

}
