package io.goma.internal.hole;

import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * Keeps files from visitors for what they say, such as that they are drafts. Paths are
 * real ones.
 */
public interface PublicationRule {

	/**
	 * Whether anything at or below a path may be withheld, or cease to be, with no change
	 * to its directory.
	 */
	boolean covers(Path path);

	boolean withholds(Path path, BasicFileAttributes attributes);

	/** Whether something that is not withheld is only for those who have its selector. */
	boolean unlists(Path path, BasicFileAttributes attributes);

}
