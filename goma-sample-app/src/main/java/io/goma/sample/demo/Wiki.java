package io.goma.sample.demo;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

import io.goma.Content;
import io.goma.Feed;
import io.goma.Form;
import io.goma.FormField;
import io.goma.FormValues;
import io.goma.Gemtext;
import io.goma.GopherExceptionHandler;
import io.goma.GopherForm;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.SearchText;
import io.goma.Selectors;
import io.goma.Upload;
import io.goma.Visitor;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;

import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.util.MimeType;

/** A wiki of gemtext pages. Anyone may edit, and an account signs the changes. */
@GopherResource("/wiki")
class Wiki {

	private final JdbcClient jdbc;

	Wiki(JdbcClient jdbc) {
		this.jdbc = jdbc;
	}

	@GopherResource("/{name}")
	Menu page(String name) {
		Menu.Builder menu = Menu.builder().title(name).include(Gemtext.toMenu(present(name).body(), "/wiki/"));
		List<MenuItem> pictures = this.jdbc.sql("select caption, id from wiki_picture where page = ? order by id")
			.param(name)
			.query((row, n) -> new MenuItem(ItemType.IMAGE, row.getString(1), "/wiki/pictures/" + row.getLong(2)))
			.list();
		return menu.items(pictures)
			.form("Edit this page", Selectors.expand("/wiki/{name}/edit", name))
			.form("Add a picture", Selectors.expand("/wiki/{name}/picture", name))
			.form("Open an account", "/wiki/accounts/new")
			.text("Feed of changes", "/wiki/changes/atom.xml")
			.build();
	}

	@FormValues
	Edit present(String name) {
		return this.jdbc.sql("select version, body from wiki_revision where name = ? order by version desc limit 1")
			.param(name)
			.query(Edit.class)
			.optional()
			.orElse(new Edit(0, ""));
	}

	@GopherResource(value = "/{name}/edit", method = Method.POST)
	@GopherForm(title = "Edit {name}", submit = "Save")
	Reply save(String name, @Valid Edit edit, Optional<Visitor> visitor) {
		if (present(name).version() != edit.version()) {
			return Reply.of(Outcome.CONFLICT, "Someone else has changed this page");
		}
		insert("wiki_revision (name, version, fingerprint, body) values (?, ?, ?, ?)", name, edit.version() + 1,
				visitor.map(Visitor::fingerprint).orElse(""), edit.body());
		return Reply.redirect(Selectors.expand("/wiki/{name}", name));
	}

	@GopherResource(value = "/{name}/picture", method = Method.POST)
	Reply addPicture(String name, Picture picture) throws IOException {
		Upload file = picture.file();
		if (!file.type().getType().equals("image")) {
			return Reply.of(Outcome.UNSUPPORTED_TYPE, "That is not a picture");
		}
		insert("wiki_picture (page, caption, type, content) values (?, ?, ?, ?)", name,
				picture.caption().orElse(file.name()), file.type().toString(), file.inputStream().readAllBytes());
		return Reply.redirect(Selectors.expand("/wiki/{name}", name));
	}

	@GopherResource("/pictures/{id}")
	Optional<Content> picture(long id) {
		return this.jdbc.sql("select content, type from wiki_picture where id = ?")
			.param(id)
			.query((row, n) -> Content.binary(row.getBytes(1)).withType(MimeType.valueOf(row.getString(2))))
			.optional();
	}

	@GopherResource(value = "/accounts/new", method = Method.POST)
	String openAnAccount(@SearchText @Size(max = 40) String name, Visitor visitor) {
		insert("wiki_account (fingerprint, author) values (?, ?)", visitor.fingerprint(), name);
		return "Your changes are signed " + name;
	}

	@GopherResource("/changes/atom.xml")
	Feed changes() {
		List<Feed.Entry> entries = this.jdbc
			.sql("select name, version, edited_at, author from wiki_change order by 3 desc limit 20")
			.query((row, n) -> Feed
				.entry(row.getString(1), Selectors.expand("/wiki/{name}", row.getString(1)),
						row.getTimestamp(3).toInstant())
				.withKey(row.getString(1) + "/" + row.getInt(2))
				.withAuthor(row.getString(4)))
			.list();
		return Feed.of("Changes to the wiki", "/wiki/Home", entries);
	}

	@GopherExceptionHandler
	Reply refused(DataIntegrityViolationException ex) {
		return Reply.of(Outcome.CONFLICT, "That is taken already, or is too long");
	}

	private void insert(String into, Object... values) {
		if (this.jdbc.sql("select bytes from wiki_size").query(Long.class).single() > 20_000_000) {
			throw new RefusalException(Outcome.FORBIDDEN, "The wiki is full");
		}
		this.jdbc.sql("insert into " + into).params(values).update();
	}

	record Edit(@FormField(kind = Form.Kind.HIDDEN) int version,
			@Size(max = 100_000) @FormField(label = "Text", kind = Form.Kind.TEXT_AREA) String body) {
	}

	record Picture(Upload file, Optional<String> caption) {
	}

}
