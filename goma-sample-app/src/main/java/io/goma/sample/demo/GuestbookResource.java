package io.goma.sample.demo;

import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Set;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Method;
import io.goma.ResourceModule;
import org.jspecify.annotations.Nullable;

import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.annotation.Transactional;

/** A guestbook on blocking JDBC. Every client can sign it through a search item. */
@GopherResource("/guestbook")
@GopherResource(value = "/guestbook/sign", method = Method.POST)
@Transactional
class GuestbookResource implements ResourceModule {

	private static final int MAX_ENTRIES = 100_000;

	private static final int SHOWN = 50;

	private static final Form FORM = Form.builder()
		.title("Sign the guestbook")
		.submit("Sign")
		.line("message", "Your message")
		.required()
		.maxLength(280)
		.build();

	private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm 'UTC'", Locale.ROOT)
		.withZone(ZoneOffset.UTC);

	private final JdbcClient jdbc;

	GuestbookResource(JdbcClient jdbc) {
		this.jdbc = jdbc;
	}

	@Override
	public Set<Method> allowedMethods(GopherRequest request) {
		return Set.of(Method.GET, Method.POST);
	}

	/** A full book takes no more, rather than lose old entries. */
	@Override
	public boolean forbidden(GopherRequest request) {
		return request.method().isWrite()
				&& this.jdbc.sql("select count(*) from guestbook").query(Long.class).single() >= MAX_ENTRIES;
	}

	@Override
	public @Nullable Form form(GopherRequest request) {
		return request.method().isWrite() ? FORM : null;
	}

	/**
	 * A Gopher client that reloads sends its line again, so a message that the page shows
	 * already is not added.
	 */
	@Override
	public Content processForm(GopherRequest request) {
		String message = request.answer("message");
		if (newest().stream().map(Signature::message).noneMatch(message::equals)) {
			this.jdbc.sql("insert into guestbook (message) values (?)").param(message).update();
		}
		return book(Menu.builder().title("Guestbook").info("Thank you for signing.").info(""));
	}

	@Override
	public Content produceContent(GopherRequest request) {
		return book(Menu.builder().title("Guestbook"));
	}

	private Menu book(Menu.Builder menu) {
		menu.search("Sign the guestbook", "/guestbook/sign").menu("Home", "/").info("");
		List<Signature> signatures = newest();
		signatures
			.forEach((signature) -> menu.info(DATE.format(signature.time())).paragraph(signature.message()).info(""));
		return (signatures.isEmpty() ? menu.info("Nobody has signed yet.") : menu).build();
	}

	private List<Signature> newest() {
		return this.jdbc.sql("select signed_at, message from guestbook order by id desc limit ?")
			.param(SHOWN)
			.query((row, index) -> new Signature(row.getObject(1, OffsetDateTime.class), row.getString(2)))
			.list();
	}

	private record Signature(OffsetDateTime time, String message) {
	}

}
