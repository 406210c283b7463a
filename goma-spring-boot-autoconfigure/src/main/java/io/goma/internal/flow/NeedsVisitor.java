package io.goma.internal.flow;

/** A module that is asked nothing unless its client has shown a certificate. */
public interface NeedsVisitor {

}
