package io.goma;

import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.MenuText;

import org.springframework.core.io.ClassPathResource;
import org.springframework.util.Assert;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The work behind {@link GopherTemplates}. While a menu is rendered, noncharacters stand
 * in for the start of each value and for its line ends, so the lines and tabs that remain
 * are the template's own.
 */
final class MustacheTemplates {

	private static final String VALUE = "\ufdd0";

	private static final String LINE_END = "\ufdd1";

	private static final Pattern NAME = Pattern.compile("[\\w-][\\w.-]*(/[\\w-][\\w.-]*)*");

	private static final Pattern STAND_INS = Pattern.compile("[" + VALUE + LINE_END + "]");

	private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t\\n]]");

	private static final MustacheTemplates MENUS = new MustacheTemplates((value) -> VALUE + STAND_INS.matcher(value)
		.replaceAll("")
		.lines()
		.map((line) -> MenuText.label(line))
		.collect(Collectors.joining(LINE_END)));

	private static final MustacheTemplates TEXTS = new MustacheTemplates(
			(value) -> CONTROL.matcher(value.replace("\r\n", "\n")).replaceAll(" "));

	private final Map<String, Template> compiled = new ConcurrentHashMap<>();

	private final Mustache.Compiler compiler;

	/** A formatter, unlike an escaper, also has the values in triple braces. */
	private MustacheTemplates(UnaryOperator<String> safe) {
		this.compiler = Mustache.compiler()
			.escapeHTML(false)
			.nullValue("")
			.emptyStringIsFalse(true)
			.withFormatter((value) -> value.toString().isEmpty() ? "" : safe.apply(value.toString()))
			.withLoader((name) -> new StringReader(source(name)));
	}

	static Content text(String name, Object model) {
		return Content.text(TEXTS.render(name, model));
	}

	static Menu menu(String name, Object model) {
		Menu.Builder menu = Menu.builder();
		MENUS.render(name, model).lines().forEach((line) -> {
			if (line.indexOf('\t') < 0 || line.startsWith(VALUE)) {
				menu.info(line.replace(VALUE, "").replace(LINE_END, "\n"));
			}
			else {
				menu.items(Menu.parse(line.replace(VALUE, "").replace(LINE_END, " ")).items());
			}
		});
		return menu.build();
	}

	private String render(String name, Object model) {
		return this.compiled.computeIfAbsent(name, (absent) -> this.compiler.compile(source(name))).execute(model);
	}

	private static String source(String name) {
		Assert.isTrue(NAME.matcher(name).matches(), () -> "'" + name + "' is not the name of a template");
		ClassPathResource template = new ClassPathResource("templates/gopher/" + name + ".mustache");
		try {
			return DecodedText.of(template.getContentAsByteArray(), UTF_8)
				.lines()
				.stream()
				.map((line) -> line + "\n")
				.collect(Collectors.joining());
		}
		catch (IOException ex) {
			throw new IllegalArgumentException("There is no template at classpath:/" + template.getPath(), ex);
		}
	}

}
