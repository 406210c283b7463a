package io.goma.sample.demo.board;

import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import io.goma.Outcome;
import io.goma.RefusalException;
import org.jspecify.annotations.Nullable;

import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.support.PageableExecutionUtils;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.stereotype.Component;

/** The board's table, in SQL that both H2 and PostgreSQL take. */
@Component
class Posts {

	static final int MAX_THREAD = 200;

	private static final int MAX_POSTS = 10_000;

	private static final String SELECT = "select id, board, posted_at, author, coalesce(title, '') as title, body from board_post where ";

	private final JdbcClient jdbc;

	Posts(JdbcClient jdbc) {
		this.jdbc = jdbc;
	}

	Page<Post> topics(String board, Pageable page) {
		return newest("topic_id is null and board = ?", board, page);
	}

	/** A topic and its replies. */
	List<Post> thread(String board, long id) {
		Post topic = select("id = ? and topic_id is null and board = ?", id, board).stream().findFirst().orElseThrow();
		return Stream.concat(Stream.of(topic), select("topic_id = ? order by id", id).stream()).toList();
	}

	/** The topics that hold the text, or have a reply that does. */
	Page<Post> search(String text, Pageable page) {
		return newest(
				"id in (select coalesce(topic_id, id) from board_post where position(lower(?) in lower(concat(title, ' ', body))) > 0)",
				storable(text), page);
	}

	/** A full board takes no more, rather than lose old posts. */
	long add(String board, @Nullable Long topic, String author, @Nullable String title, String body) {
		if (this.jdbc.sql("select count(*) from board_post").query(Long.class).single() >= MAX_POSTS) {
			throw new RefusalException(Outcome.FORBIDDEN, "The boards are full");
		}
		KeyHolder key = new GeneratedKeyHolder();
		this.jdbc.sql("insert into board_post (board, topic_id, author, title, body) values (?, ?, ?, ?, ?)")
			.params(Arrays.asList(board, topic, storable(author), (title != null) ? storable(title) : null,
					storable(body)))
			.update(key, "id");
		return Objects.requireNonNull(key.getKey()).longValue();
	}

	void delete(Post topic) {
		this.jdbc.sql("delete from board_post where id = ?").param(topic.id()).update();
	}

	private List<Post> select(String condition, Object... values) {
		return this.jdbc.sql(SELECT + condition).params(values).query(Post.class).list();
	}

	private Page<Post> newest(String condition, String value, Pageable page) {
		return PageableExecutionUtils.getPage(
				select(condition + " order by id desc limit ? offset ?", value, page.getPageSize(), page.getOffset()),
				page,
				() -> this.jdbc.sql("select count(*) from board_post where " + condition)
					.param(value)
					.query(Long.class)
					.single());
	}

	/** PostgreSQL's text has no NUL. */
	private static String storable(String text) {
		return text.replace('\0', ' ');
	}

	record Post(long id, String board, OffsetDateTime postedAt, String author, String title, String body) {
	}

}
