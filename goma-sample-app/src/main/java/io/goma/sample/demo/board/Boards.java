package io.goma.sample.demo.board;

import java.security.Principal;
import java.util.List;
import java.util.NoSuchElementException;

import io.goma.Form;
import io.goma.FormField;
import io.goma.GopherExceptionHandler;
import io.goma.GopherForm;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.PageLinks;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.SearchText;
import io.goma.SeeOther;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Slice;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.transaction.annotation.Transactional;

import static io.goma.Selectors.expand;

/** Boards of topics and replies. Anyone may post, and an administrator may delete. */
@GopherResource("/boards")
@Transactional
class Boards {

	private static final List<String> NAMES = List.of("Gopher", "TCP/IP", "Café");

	private final Posts posts;

	Boards(Posts posts) {
		this.posts = posts;
	}

	@GopherResource
	Menu boards() {
		Menu.Builder menu = Menu.builder().title("Message boards");
		NAMES.forEach((name) -> menu.menu(name, expand("/boards/{name}", name)));
		return menu.info("").search("Search all posts", "/boards/find").menu("Home", "/").build();
	}

	@GopherResource({ "/{name}", "/{name}/page/{page}" })
	Menu board(String name, Pageable page, GopherRequest request) {
		Menu.Builder menu = topics(name + ", page " + (page.getPageNumber() + 1),
				this.posts.topics(existing(name), page), request);
		return menu.info("")
			.form("Start a topic", expand("/boards/{name}/new", name))
			.menu("All boards", "/boards")
			.build();
	}

	@GopherResource("/find")
	Menu find(@SearchText String text, Pageable page, GopherRequest request) {
		Page<Posts.Post> found = this.posts.search(text, page);
		return topics("Found " + found.getTotalElements() + " for: " + text, found, request).build();
	}

	@GopherResource("/{name}/{id}")
	Menu topic(String name, long id) {
		List<Posts.Post> thread = this.posts.thread(existing(name), id);
		Menu.Builder menu = Menu.builder().title(thread.get(0).title());
		for (Posts.Post post : thread) {
			menu.heading(3, post.author() + " wrote on " + post.postedAt().toLocalDate());
			post.body().lines().forEach(menu::paragraph);
		}
		return menu.info("")
			.form("Reply", expand("/boards/{name}/{id}/reply", name, id))
			.form("Delete this topic (administrators)", expand("/boards/{name}/{id}/delete", name, id))
			.menu("Back to " + name, expand("/boards/{name}", name))
			.build();
	}

	@GopherResource(value = "/{name}/new", method = Method.POST)
	@GopherForm(title = "Start a topic in {name}", submit = "Post")
	SeeOther start(String name, @Valid NewTopic topic) {
		return seeTopic(name, this.posts.add(existing(name), null, topic.author(), topic.title(), topic.body()));
	}

	@GopherResource(value = "/{name}/{id}/reply", method = Method.POST)
	@GopherForm(title = "Reply to the topic", submit = "Post your reply")
	SeeOther reply(String name, long id, @Valid NewReply reply) {
		if (this.posts.thread(existing(name), id).size() >= Posts.MAX_THREAD) {
			throw new RefusalException(Outcome.FORBIDDEN, "This topic is full. Start another.");
		}
		this.posts.add(name, id, reply.author(), null, reply.body());
		return seeTopic(name, id);
	}

	private SeeOther seeTopic(String name, long id) {
		return new SeeOther(expand("/boards/{name}/{id}", name, id), topic(name, id));
	}

	@PreAuthorize("hasRole('ADMIN')")
	@GopherResource(value = "/{name}/{id}/delete", method = Method.DELETE)
	@GopherForm(title = "Delete the topic and its replies", submit = "Delete")
	Menu delete(String name, long id, Principal user) {
		Posts.Post topic = this.posts.thread(existing(name), id).get(0);
		this.posts.delete(topic);
		return Menu.builder()
			.title("Deleted")
			.paragraph("The topic \"" + topic.title() + "\" and its replies have been deleted.")
			.info("")
			.menu("Back to " + name, expand("/boards/{name}", name))
			.build();
	}

	@GopherExceptionHandler
	Reply missing(NoSuchElementException ex) {
		return Reply.of(Outcome.NOT_FOUND, "No such board, page or topic");
	}

	private static String existing(String name) {
		return NAMES.stream().filter(name::equals).findFirst().orElseThrow();
	}

	private static Menu.Builder topics(String title, Slice<Posts.Post> topics, GopherRequest request) {
		Menu.Builder menu = Menu.builder().title(title);
		topics.forEach((topic) -> menu.menu(topic.title() + ", by " + topic.author(),
				expand("/boards/{name}/{id}", topic.board(), topic.id())));
		return menu.include(PageLinks.of(request, topics));
	}

	record NewTopic(@NotBlank @Size(max = 20) @FormField(label = "Your name") String author,
			@NotBlank @Size(max = 60) String title,
			@NotBlank @Size(max = 4000) @FormField(label = "Your post", kind = Form.Kind.TEXT_AREA) String body) {
	}

	record NewReply(@NotBlank @Size(max = 20) @FormField(label = "Your name") String author,
			@NotBlank @Size(max = 4000) @FormField(label = "Your reply", kind = Form.Kind.TEXT_AREA) String body) {
	}

}
