package io.goma.internal.hole;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.content.FileType;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.text.Columns;
import io.goma.internal.text.Gemtext;
import io.goma.internal.text.Urls;
import io.goma.internal.text.WordWrap;

/**
 * Reads gemtext as a menu, for Gopher clients, in a hole whose keeper has given
 * {@code .gmi} files that type.
 */
final class GemtextFiles {

	static final String INDEX = "index.gmi";

	private static final Pattern LINK = Pattern.compile("=>\\s*+(\\S++)\\s*+(.*)");

	private static final Pattern MARK = Pattern.compile("\\* |> ?|");

	private GemtextFiles() {
	}

	static boolean areMenus(HoleOptions options, String name) {
		return Gemtext.isName(name) && ItemType.MENU.equals(options.types().get(FileType.extension(name)));
	}

	/** The directory is the one that relative links start from. */
	static Menu toMenu(List<String> lines, HoleAddress directory, HoleOptions options) {
		Menu.Builder menu = Menu.builder();
		boolean fenced = false;
		for (String line : lines) {
			Matcher link = LINK.matcher(line);
			if (line.startsWith(Gemtext.FENCE)) {
				fenced = !fenced;
			}
			else if (fenced) {
				menu.info(line);
			}
			else if (link.matches()) {
				menu.item(item(link.group(1), link.group(2).isBlank() ? link.group(1) : link.group(2), directory,
						options));
			}
			else if (line.startsWith("#")) {
				WordWrap.STRICT.lines(line.replaceFirst("^#{1,3}", "").replaceAll("\\p{Cc}", " "), Columns.MENU_WIDTH)
					.forEach((each) -> menu.item(ItemType.INFO, each, "TITLE"));
			}
			else {
				addProse(line, menu);
			}
		}
		return menu.build();
	}

	private static void addProse(String line, Menu.Builder menu) {
		Matcher mark = MARK.matcher(line);
		String start = (mark.lookingAt() && mark.end() > 0) ? line.charAt(0) + " " : "";
		for (String each : WordWrap.STRICT.lines(line.substring(mark.end()).replaceAll("\\p{Cc}", " "),
				Columns.MENU_WIDTH - start.length())) {
			menu.info(start + each);
			start = start.replace('*', ' ');
		}
	}

	private static MenuItem item(String url, String label, HoleAddress directory, HoleOptions options) {
		String path = url.split("[?#]", 2)[0];
		MenuItem target = url.matches("(?s)(?:[A-Za-z][\\w+.-]*+:|//).*")
				? ItemUrls.item((url.startsWith("//") ? "gemini:" : "") + url)
				: ItemUrls.linked(path.startsWith("/") ? path : directory.resolve(path));
		if (target == null) {
			return new MenuItem(ItemType.INFO, label, "");
		}
		boolean menu = target.isLocal() && !Urls.isUrlSelector(target.selector())
				&& areMenus(options, target.selector());
		return new MenuItem(menu ? ItemType.MENU : target.type(), label, target.selector(), target.host(),
				target.port(), target.mark());
	}

}
