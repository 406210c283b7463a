package io.goma.internal.protocol;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.Form;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.client.Ability;
import io.goma.internal.client.AddressRange;
import io.goma.internal.content.Expiry;
import io.goma.internal.flow.Answers;
import io.goma.internal.flow.FlowRequest;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FormFields;
import io.goma.internal.flow.Peer;
import io.goma.internal.text.Messages;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * The dialogs of one listener, in plain Gopher and in Gemini. Any page can link to a URL
 * with a query, so an answer counts only at an address that nobody can guess, from the
 * visitor who was prompted there, and once.
 */
public final class Dialogs {

	/** The reply to a step of a dialog that is not known. */
	public static final Reply EXPIRED = Reply.saying(Outcome.GONE, "form.expired");

	private static final Duration LIFETIME = Duration.ofMinutes(30);

	private static final int MAX_BYTES = 8 * 1024 * 1024;

	private static final int MAX_PER_NETWORK = 16;

	/** The dialogs of each network, with the one that was last used at the end. */
	private final Cache<AddressRange, List<Kept>> networks = Caffeine.newBuilder()
		.expireAfterWrite(LIFETIME)
		.maximumWeight(MAX_BYTES)
		.<AddressRange, List<Kept>>weigher((network, kept) -> weight(kept))
		.executor(Runnable::run)
		.build();

	private final boolean uploads;

	/**
	 * @param uploads whether the listener takes uploads from those clients with dialogs
	 * that can make one
	 */
	public Dialogs(boolean uploads) {
		this.uploads = uploads;
	}

	/** The fields of a form that a result's client could answer by an upload. */
	public Set<String> uploads(Form form, FlowResult result) {
		return (!this.uploads || !result.client().can(Ability.UPLOADS)) ? Set.of()
				: Stream.of(true, false)
					.flatMap((text) -> Stream.ofNullable(FormFields.forBody(form, text)))
					.filter((field) -> field.kind() != Form.Kind.LINE)
					.map(Form.Field::name)
					.collect(Collectors.toSet());
	}

	/** Whether the form needs a file that the client has no way to send. */
	public boolean cannotAnswer(Form form, FlowResult result) {
		return FormFields.files(form)
			.stream()
			.anyMatch((file) -> file.isRequired() && !uploads(form, result).contains(file.name()));
	}

	/**
	 * Whether a result asks for the input of a write, of which the client has sent none.
	 */
	public static boolean prompts(FlowRequest request, FlowResult result) {
		boolean hasForm = result.facts().form() != null;
		return (result.outcome() == Outcome.INPUT_NEEDED) ? (hasForm || result.request().method().isWrite())
				: (hasForm && result.outcome() == Outcome.OK && request.opensForm());
	}

	public Dialog begin(FlowResult result, Form form) {
		return begin(result, form, questions(form, result));
	}

	public List<Question> questions(Form form, FlowResult result) {
		return Question.of(form, Map.of(), result.isLoggedIn(), uploads(form, result), result.request().messages());
	}

	public Dialog begin(FlowResult result) {
		Form form = result.facts().form();
		return (form != null) ? begin(result, form) : begin(result, null, List.of());
	}

	private Dialog begin(FlowResult result, @Nullable Form form, List<Question> questions) {
		Dialog.Write write = new Dialog.Write(result.request().selector(), result.facts().forms().caption().title(),
				form != null, (form != null) ? FormFields.texts(form) : List.of(),
				(form != null) ? FormFields.hidden(form) : Map.of(), result.passedLogin(),
				(form != null) ? uploads(form, result) : Set.of());
		return keep(new Dialog(Receipts.newToken(), Owner.of(result.peer()), write, 1, false, false,
				questions.isEmpty() ? List.of(Question.of(OutcomeMenus.writeLabel(result))) : questions, Map.of(),
				null));
	}

	/**
	 * The dialog that has a token, if it is this client's and writes to this selector.
	 */
	@Nullable Dialog find(String token, String selector, Peer peer) {
		Owner owner = Owner.of(peer);
		return of(owner).map(Kept::dialog)
			.filter((each) -> each.token().equals(token) && each.owner().equals(owner)
					&& Urls.path(Urls.decoded(each.selector())).equals(Urls.path(Urls.decoded(selector))))
			.findFirst()
			.orElse(null);
	}

	/**
	 * Takes a dialog a step further.
	 * @param typed the text that came with the selector, which may be blank
	 * @param byHand whether that is surely a visitor's, and no program's
	 */
	public synchronized Turn resume(DialogSelector at, @Nullable String typed, boolean byHand, Peer peer) {
		Dialog dialog = find(at.parameter(), at.selector(), peer);
		if (dialog == null) {
			return new Turn(Turn.Kind.UNKNOWN, null);
		}
		boolean answers = typed != null || at.option() >= 0;
		if (dialog.step() != at.step() || (answers && !dialog.prompted())) {
			return new Turn(Turn.Kind.MOVED, dialog);
		}
		if (dialog.receipt() != null || !answers || at.option() > dialog.question().options().size()
				|| (dialog.question().name().isEmpty()
						&& !(byHand && (dialog.write().hasForm() || StringUtils.hasText(typed))))) {
			return new Turn(Turn.Kind.SHOWN, dialog);
		}
		Question question = dialog.question();
		Dialog next = dialog.answered((at.option() > 0) ? question.options().get(at.option() - 1).value()
				: question.answer(Objects.requireNonNullElse(typed, "")), byHand && at.option() < 0);
		// A crawler follows links, so a dialog that they alone have answered asks for a
		// word more.
		if (next.open().size() > 1 || !next.typed()) {
			return new Turn(Turn.Kind.MOVED, keep(next.asking(
					(next.open().size() > 1) ? next.open().subList(1, next.open().size()) : List.of(Question.of("")))));
		}
		this.networks.put(dialog.owner().network(), others(dialog));
		return new Turn(Turn.Kind.COMPLETE, next);
	}

	/** Notes that a dialog's question is on its way, after which it can be answered. */
	public synchronized Question show(Dialog dialog) {
		if (of(dialog.owner()).anyMatch((kept) -> kept.dialog().equals(dialog))) {
			keep(dialog.shown());
		}
		return dialog.question();
	}

	/**
	 * Goes on with a dialog whose write has had its result. Returns it if it has more to
	 * ask.
	 */
	public @Nullable Dialog askAgain(Dialog dialog, FlowResult result) {
		Answers refused = result.refusedAnswers();
		Messages messages = result.request().messages();
		if (refused != null && result.outcome() == Outcome.INVALID_ANSWERS
				&& !(FormFields.questions(refused.form()).isEmpty() && dialog.write().uploads().isEmpty())
				&& !refused.faultHiddenField()) {
			return keep(dialog.asking(Question.of(refused.form(), refused.problems(), result.facts().forms().loggedIn(),
					dialog.write().uploads(), messages)));
		}
		// A visitor who gave no name may have a certificate instead.
		if (refused != null && result.outcome() == Outcome.UNAUTHORIZED && refused.logIn()) {
			return keep(dialog
				.asking(Question.of(refused.form(), loginPrompts(refused, messages), false, Set.of(), messages)));
		}
		// A write that the resource itself has put off can be sent again. One that timed
		// out may have been made.
		if (refused != null && (result.outcome() == Outcome.TRY_LATER || result.outcome() == Outcome.SLOW_DOWN)) {
			keep(dialog);
		}
		return null;
	}

	/** A visitor who leaves the password blank is asked for the name again too. */
	private static Map<String, String> loginPrompts(Answers refused, Messages messages) {
		Form form = refused.form();
		boolean both = refused.value(FormFields.password(form)).isEmpty();
		return form.fields()
			.stream()
			.filter((field) -> both ? FormFields.isLogin(form, field.name())
					: field.name().equals(FormFields.password(form)))
			.collect(Collectors.toMap(Form.Field::name,
					(field) -> both ? field.label() : messages.get("form.password-again", field.label())));
	}

	/** Keeps the reply to a dialog's write, for a reload. */
	public Dialog finish(Dialog dialog, Reply receipt) {
		return keep(dialog.done(receipt));
	}

	/** Keeps a reply for the client of a result to fetch. */
	public Dialog finish(FlowResult result, Reply receipt) {
		return finish(begin(result, null, List.of()), receipt);
	}

	/**
	 * Keeps a dialog, and drops its network's oldest if that has too many. Those that
	 * hold no answers and no login go first.
	 */
	public synchronized Dialog keep(Dialog dialog) {
		List<Kept> kept = others(dialog);
		kept.add(new Kept(dialog, dialog.weight(), Expiry.after(LIFETIME)));
		while (kept.size() > MAX_PER_NETWORK || (kept.size() > 1 && weight(kept) > MAX_BYTES / 4)) {
			kept.remove(kept.subList(0, kept.size() - 1)
				.stream()
				.filter((each) -> each.dialog().given().isEmpty() && each.dialog().write().login() == null)
				.findFirst()
				.orElse(kept.get(0)));
		}
		this.networks.put(dialog.owner().network(), kept);
		return dialog;
	}

	private static int weight(List<Kept> kept) {
		return 256 + kept.stream().mapToInt(Kept::weight).sum();
	}

	private Stream<Kept> of(Owner owner) {
		return this.networks.asMap()
			.getOrDefault(owner.network(), List.of())
			.stream()
			.filter((kept) -> !kept.expiry().isPast());
	}

	private List<Kept> others(Dialog dialog) {
		return of(dialog.owner()).filter((kept) -> !kept.dialog().token().equals(dialog.token()))
			.collect(Collectors.toCollection(ArrayList::new));
	}

	/** Where a request has left a dialog. */
	public record Turn(Kind kind, @Nullable Dialog dialog) {

		/** What the client gets. */
		public enum Kind {

			/** It has expired, is being written, or is someone else's. */
			UNKNOWN,

			/** It is at another step than the one that was asked for. */
			MOVED,

			/** Its question or its receipt is asked for. */
			SHOWN,

			/** It has all its answers, and is no longer kept. */
			COMPLETE

		}

	}

	/**
	 * Whose a dialog is. Several people may share an address.
	 *
	 * @param network the client's, within which it may change its address
	 * @param fingerprint that of the client's certificate
	 */
	public record Owner(AddressRange network, @Nullable String fingerprint) {

		static Owner of(Peer peer) {
			return new Owner(AddressRange.ofClient(peer.address().getAddress()), peer.fingerprint());
		}

	}

	private record Kept(Dialog dialog, int weight, Expiry expiry) {
	}

}
