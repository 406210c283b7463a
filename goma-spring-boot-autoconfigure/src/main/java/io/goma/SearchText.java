package io.goma;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives a handler method's parameter the text that was typed into a search item. With
 * none the client is prompted, unless the parameter is an {@code Optional}. A record gets
 * a word for each component, and the rest of the line for its last.
 */
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface SearchText {

}
