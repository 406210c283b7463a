package io.goma.internal.flow;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.Credentials;
import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;
import io.goma.dispatch.Route;
import io.goma.internal.client.Client;
import io.goma.internal.text.WebHost;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

/** Puts the flowchart's questions to one resource, and keeps what it answered. */
final class Decisions {

	private final FlowRequest incoming;

	private final Peer peer;

	private final @Nullable Route route;

	private final Predicate<Exception> meansMissing;

	private final FormExchange forms = new FormExchange(() -> module().form(request()));

	private final WriteInput input;

	private final Access access;

	/** How the application's rules for its addresses have refused a write. */
	private @Nullable Outcome barred;

	private GopherRequest request;

	private @Nullable ResourceModule module;

	/**
	 * What was thrown before the walk. Init throws it again, where the interceptors can
	 * see it.
	 */
	private @Nullable Exception initFailure;

	/**
	 * Whether the walk, or an interceptor that could not wait for it, has begun to ask
	 * the resource.
	 */
	private boolean begun;

	private @Nullable Set<Method> allowed;

	private List<MimeType> views = List.of();

	private List<Locale> languages = List.of();

	private List<Locale> contentLanguages = List.of();

	private boolean exists;

	private @Nullable Instant expires;

	/** Read by the event loop, when the time runs out. */
	private volatile boolean writing;

	private boolean written;

	/** Whether a module's {@code isAuthorized} has looked at the credentials. */
	private boolean checksLogin;

	private @Nullable String location;

	private @Nullable String etag;

	private @Nullable Instant modified;

	private @Nullable String description;

	/** What the resource has produced, or has answered to a write. */
	private @Nullable Reply reply;

	/** Says why the request is refused, in place of the usual words for its outcome. */
	private @Nullable Function<Outcome, Reply> refusal;

	/** What the conditions make of deferred content, should it come. */
	private @Nullable Outcome verdict;

	Decisions(FlowRequest incoming, Peer peer, @Nullable Route route, GopherRequest request, Access access,
			Predicate<Exception> meansMissing) {
		this.access = access;
		this.meansMissing = meansMissing;
		this.incoming = incoming;
		this.peer = peer;
		this.route = route;
		this.request = request;
		this.input = new WriteInput(incoming, this.forms, route, request.method());
	}

	// The questions and actions, in the flowchart's order

	boolean requestParses() {
		return this.incoming.problem() == null;
	}

	boolean routeMatches() {
		return this.route != null;
	}

	void init() throws Exception {
		if (this.initFailure != null) {
			throw this.initFailure;
		}
		if (isRead()) {
			this.access.require(this.request);
		}
		if (this.module == null) {
			this.module = Objects.requireNonNull(Objects.requireNonNull(this.route).resource().init(this.request),
					"init returned null: return ResourceModule.missing() instead");
		}
		if (!this.input.isByRoute() && this.incoming.bringsBareBody() && is(Method.POST)
				&& ((this.module instanceof HandlerCallbacks handler) ? handler.defaultWrite() == Method.PUT
						: this.forms.form() == null)) {
			this.request = this.request.mutate().method(Method.PUT).build();
		}
	}

	boolean serviceAvailable() throws Exception {
		return module().serviceAvailable(this.request);
	}

	boolean allowedMethods() throws Exception {
		return isAllowed() || ((this.input.isByRoute() && !allowed().contains(this.request.method()))
				? refuse("refusal.route-method", this.request.method())
				: refuse("refusal.method", facts().methodsOn(this.route)));
	}

	private Set<Method> allowed() throws Exception {
		if (this.allowed == null) {
			this.allowed = module().allowedMethods(this.request);
		}
		return this.allowed;
	}

	private boolean isAllowed() throws Exception {
		Set<Method> allowed = allowed();
		Method sent = this.incoming.method();
		Method method = this.request.method();
		boolean otherWrite = sent != null && sent.isWrite() && sent != Method.POST && sent != method;
		return sent != null && !otherWrite && (allowed.contains(method) || is(Method.OPTIONS)
				|| (is(Method.HEAD) && allowed.contains(Method.GET)));
	}

	boolean malformedRequest() throws Exception {
		if (this.module instanceof HandlerCallbacks handler && handler.hasFormValues(this.request)) {
			this.forms.withhold();
		}
		if (isRead()) {
			this.forms
				.searchBy((this.module instanceof HandlerCallbacks handler) ? handler.searchForm(this.request) : null);
			return module().malformedRequest(this.request);
		}
		this.request = this.input.readFor(module(), this.request);
		Reply bad = this.input.flaw();
		if (bad != null) {
			this.refusal = (outcome) -> bad;
			return true;
		}
		nameForm();
		return module().malformedRequest(this.request);
	}

	/**
	 * A page is not refused for the sake of its form, and nor is a stranger who could
	 * still log in. Whoever only asks about an item does without the values.
	 */
	private void fillInForm() throws Exception {
		if (!(this.module instanceof HandlerCallbacks handler) || !handler.hasFormValues(this.request)
				|| (this.incoming.want() == FlowRequest.Want.SUMMARY && !this.incoming.opensForm())) {
			return;
		}
		boolean mayLogIn = !this.incoming.bringsInput() && !handler.knowsUser(this.request)
				&& FormFields.haveLogin(Objects.requireNonNull(this.forms.form()));
		Map<String, String> values = handler.formValues(this.request,
				mayLogIn || (isRead() && !this.incoming.opensForm()));
		if (values != null) {
			this.request = this.forms.fillIn(values, this.incoming, this.request);
		}
	}

	private void nameForm() throws Exception {
		this.forms.name((this.module instanceof HandlerCallbacks handler) ? handler.caption(this.request)
				: Caption.of(this.forms.form(), Objects.requireNonNull(this.route), this.request));
	}

	/**
	 * A module knows the client if its {@code isAuthorized} has taken a password that
	 * came another way, which then answers the form's login too.
	 */
	private void skipKnownLogin() throws Exception {
		Credentials own = this.incoming.credentials();
		if (!this.forms.hasUnusedLogin(this.incoming)) {
			return;
		}
		if (this.module instanceof HandlerCallbacks handler) {
			this.forms.skipLogin(handler.knowsUser(this.request));
		}
		else if (own != null && this.checksLogin && !isRead()) {
			this.forms.skipLogin(true);
			this.request = this.forms.answerLogin(own, this.request);
		}
	}

	boolean isAuthorized() throws Exception {
		// A write is judged only now, since its login may be in its form.
		this.barred = isRead() ? null : this.access.ofWrite(this.request, this.input.isMissing());
		if (this.barred != null) {
			this.forms.bar();
			return this.barred != Outcome.UNAUTHORIZED;
		}
		if (!lacksVisitor()) {
			int reads = this.request.credentialReads();
			boolean authorized = module().isAuthorized(this.request);
			this.checksLogin = this.request.credentialReads() > reads;
			return authorized;
		}
		// The refusal is this question's or, two further on, that of forbidden.
		Reply missing = MissingCertificate.refusal(this.incoming.client(), this.peer);
		this.refusal = (outcome) -> missing;
		return missing.outcome() != Outcome.UNAUTHORIZED;
	}

	private boolean lacksVisitor() {
		return this.peer.visitor() == null && (this.module instanceof NeedsVisitor
				|| (this.module instanceof HandlerCallbacks handler && (handler.needsVisitor(this.request)
						|| (this.incoming.opensForm() && handler.formNeedsVisitor(this.request)))));
	}

	/** Nobody is shown a form that they could fill in but never send. */
	private boolean canSendForm() {
		return this.peer.visitor() != null
				|| !(this.module instanceof HandlerCallbacks handler && handler.formNeedsVisitor(this.request))
				|| MissingCertificate.canBeAskedFor(this.incoming.client(), this.peer);
	}

	/** A form that asks for credentials is no use unless a stranger can see it. */
	boolean offersLogin() throws Exception {
		// A handler method's form is that of a write, and logs no reader in.
		boolean shown = !lacksVisitor()
				&& this.forms.showIf(!isRead() || !(this.module instanceof HandlerCallbacks), FormFields::haveLogin);
		if (shown && isRead()) {
			nameForm();
		}
		return shown && !this.input.bringsLogin() && (needsInput() || this.incoming.want() != FlowRequest.Want.CONTENT);
	}

	boolean forbidden() throws Exception {
		if (this.barred != null) {
			return true;
		}
		if (!isRead()) {
			this.forms.authorize();
			skipKnownLogin();
		}
		boolean forbidden = lacksVisitor() || module().forbidden(this.request);
		if (!forbidden && !isRead()) {
			fillInForm();
		}
		return forbidden;
	}

	boolean isOptions() {
		return is(Method.OPTIONS);
	}

	boolean contentTypesProvided() throws Exception {
		this.views = module().contentTypesProvided(this.request);
		if (this.views.isEmpty()) {
			return true;
		}
		MimeType view = ViewPreference.choose(this.views, this.incoming.accept());
		if (view == null && !needsInput()) {
			return refuse("refusal.view", MimeTypeUtils.toString(this.views));
		}
		this.request = this.request.mutate().view(view).build();
		return true;
	}

	boolean languagesProvided() throws Exception {
		this.languages = module().languagesProvided(this.request);
		this.contentLanguages = module().contentLanguages(this.request);
		Locale language = Languages.choose(this.languages, this.incoming.languages());
		if (language != null) {
			this.request = this.request.mutate().language(language).build();
		}
		else if (!this.languages.isEmpty() && !needsInput()) {
			return refuse("refusal.language",
					this.languages.stream().map(Locale::toLanguageTag).collect(Collectors.joining(", ")));
		}
		return true;
	}

	boolean resourceExists() throws Exception {
		this.exists = module().resourceExists(this.request);
		return this.exists;
	}

	boolean movedTo() throws Exception {
		this.location = module().movedTo(this.request);
		return this.location != null;
	}

	boolean movedTemporarilyTo() throws Exception {
		this.location = module().movedTemporarilyTo(this.request);
		return this.location != null;
	}

	boolean previouslyExisted() throws Exception {
		return module().previouslyExisted(this.request);
	}

	boolean needsInput() {
		return !isRead() ? this.input.isMissing()
				: (this.module instanceof HandlerCallbacks handler && handler.needsSearchText(this.request));
	}

	boolean preconditionsHold() throws Exception {
		Conditions conditions = this.incoming.conditions();
		if (conditions == null) {
			return true;
		}
		if (this.exists) {
			this.etag = module().generateEtag(this.request);
			this.modified = lastModified();
		}
		boolean present = this.exists;
		if (!isRead() && conditions.hasStar() && this.module instanceof HandlerCallbacks handler) {
			present = ContentProbe.findsContent(() -> handler.currentState(this.request), this.meansMissing);
			this.exists = present || !isPut();
		}
		return conditions.hold(!isRead(), present,
				EntityTags.ofAllViews(this.etag, Math.max(1, this.views.size()) * Math.max(1, this.languages.size())),
				this.modified) || (isRead() && this.etag == null && waitsForContent(Outcome.PRECONDITION_FAILED));
	}

	/**
	 * Produces content that a condition will keep from being sent, since a page that is
	 * guarded or missing must say so instead. Returns true if only deferred content can
	 * tell.
	 */
	private boolean waitsForContent(Outcome verdict) throws Exception {
		if (this.module instanceof PlaceholderProvider) {
			return false;
		}
		Content content = produce();
		if (this.etag == null && ContentProbe.isMissingFile(content)) {
			throw new ResourceNotFoundException("Not a regular file");
		}
		if (this.verdict == null && content instanceof Content.Deferred) {
			this.verdict = verdict;
		}
		return this.verdict != null;
	}

	private @Nullable Content produce() throws Exception {
		if (this.reply == null) {
			this.reply = (this.module instanceof HandlerCallbacks handler) ? handler.invoke(this.request) : Reply
				.of(Objects.requireNonNull(module().produceContent(this.request), "produceContent returned null"));
		}
		return produced();
	}

	boolean isRead() {
		return !this.request.method().isWrite();
	}

	void expires() throws Exception {
		this.expires = (this.incoming.conditions() != null) ? module().expires(this.request) : null;
	}

	boolean unchanged() throws Exception {
		String tag = entityTag();
		Conditions conditions = this.incoming.conditions();
		return conditions != null && conditions.unchanged((tag != null) ? List.of(tag) : List.of(), this.modified)
				&& !(conditions.hasStar() && waitsForContent(Outcome.NOT_MODIFIED));
	}

	void produceContent() throws Exception {
		if (this.incoming.want() != FlowRequest.Want.CONTENT) {
			this.modified = lastModified();
			this.description = module().description(this.request);
		}
		if (this.incoming.asksAbout() && this.module instanceof PlaceholderProvider costly) {
			this.reply = Reply.of(costly.placeholder(this.request));
		}
		else if (this.incoming.want() != FlowRequest.Want.SUMMARY) {
			produce();
		}
		if (this.forms.showIf(allowed().contains(Method.POST) && canSendForm() && (this.reply == null || hasReply()))) {
			nameForm();
			skipKnownLogin();
			if (mayPost()) {
				fillInForm();
			}
			else {
				this.forms.withhold();
			}
		}
	}

	/** Nobody should type what the way to the application's login page would lose. */
	private boolean mayPost() {
		return this.access.refusal(this.request, Method.POST) == null
				&& !(Client.webLogin(this.request) == WebHost.Login.STRANGER
						&& this.module instanceof HandlerCallbacks handler && handler.formNeedsUser(this.request));
	}

	boolean contentTypesAccepted() throws Exception {
		if (this.forms.answers() != null || isDelete()) {
			return true;
		}
		if (this.forms.form() != null
				&& (this.input.isByRoute() || WriteInput.answersForm(module(), this.request.method()))) {
			return refuse("refusal.not-a-form");
		}
		List<MimeType> accepted = isPut() ? module().contentTypesAccepted(this.request) : List.of();
		if (accepted.isEmpty()) {
			return true;
		}
		if (this.request.bodyType().isEmpty() && this.incoming.bringsBareBody()) {
			this.request = this.request.mutate().body(this.request.body(), accepted.get(0)).build();
		}
		MimeType sent = this.request.bodyType().orElse(MimeTypeUtils.APPLICATION_OCTET_STREAM);
		if (accepted.stream().anyMatch((type) -> type.includes(sent))) {
			return true;
		}
		return refuse("refusal.type", MimeTypeUtils.toString(accepted));
	}

	boolean answersValid() throws Exception {
		Answers answers = this.forms.answers();
		if (this.forms.check(this.request.messages()) || answers == null) {
			return true;
		}
		if (this.module instanceof HandlerCallbacks handler) {
			Optional.ofNullable(handler.otherProblems(this.request)).ifPresent(answers::add);
		}
		this.forms.showIf(true);
		this.refusal = (outcome) -> Reply.of(outcome, answers.message(this.request.messages()));
		return false;
	}

	boolean isConflict() throws Exception {
		return module().isConflict(this.request);
	}

	boolean isDelete() {
		return is(Method.DELETE);
	}

	boolean isPut() {
		return is(Method.PUT);
	}

	void write() throws Exception {
		this.writing = true;
		if (this.module instanceof HandlerCallbacks handler) {
			this.reply = handler.invoke(this.request);
		}
		else {
			switch (this.request.method()) {
				case DELETE -> module().deleteResource(this.request);
				case PUT -> module().acceptContent(this.request);
				default ->
					this.reply = Optional.ofNullable(module().processForm(this.request)).map(Reply::of).orElse(null);
			}
		}
		Conditions conditions = this.incoming.conditions();
		if (this.reply != null
				&& (this.incoming.submission() != null || (conditions != null && conditions.hasStar()))) {
			// A Mono or a future may make the write, on which a repeat or the next one's
			// condition depends.
			this.reply = ContentProbe.awaited(this.reply);
		}
		this.written = true;
	}

	boolean seeOther() throws Exception {
		this.location = (this.reply != null && this.reply.location().isPresent()) ? this.reply.location().get()
				: module().seeOther(this.request);
		return this.location != null;
	}

	boolean isNew() {
		return !this.exists;
	}

	boolean hasReply() {
		return produced() != null;
	}

	void finishRequest() throws Exception {
		module().finishRequest(this.request);
	}

	// What the run needs

	GopherRequest request() {
		return this.request;
	}

	ResourceFacts facts() {
		return new ResourceFacts(Objects.requireNonNullElse(this.allowed, Set.of()), this.views,
				this.forms.facts(this.written, this.incoming), entityTag(), this.modified, this.description,
				this.languages, this.contentLanguages, this.expires, this.verdict,
				this.module instanceof StrangersContent content && content.isFromAStranger(), null);
	}

	boolean initNonBlocking() {
		try {
			this.module = Objects.requireNonNull(this.route).resource().initNonBlocking(this.request);
		}
		catch (RuntimeException ex) {
			this.initFailure = ex;
			return true;
		}
		return hasModule();
	}

	void attachBody() {
		if (this.route != null && !isRead()) {
			this.request = this.input.attachTo(this.request);
		}
	}

	/**
	 * From now on, nothing is asked ahead of its turn. Returns whether anything has been.
	 */
	boolean begin() {
		boolean earlier = this.begun;
		this.begun = true;
		return earlier;
	}

	/**
	 * The request with its form read. For an interceptor that asks before it proceeds,
	 * the first questions are put at once.
	 */
	GopherRequest withInputRead() {
		if (!begin() && (this.request.isSubmission() || this.input.bringsLogin())) {
			boolean taken = false;
			try {
				init();
				if (isAllowed()) {
					this.request = this.input.readFor(module(), this.request);
					taken = this.request.isSubmission();
					nameForm();
				}
			}
			catch (Exception ex) {
				this.initFailure = ex;
			}
			this.request = this.request.mutate().submission(taken).build();
		}
		return this.request;
	}

	boolean hasBegunWriting() {
		return this.writing;
	}

	boolean hasWritten() {
		return this.written;
	}

	boolean hasModule() {
		return this.module != null;
	}

	Reply conclude(Outcome outcome) throws Exception {
		if (outcome == Outcome.INPUT_NEEDED) {
			this.forms.showIf(this.forms.isShown() || !isRead());
		}
		Reply problem = this.incoming.problem();
		if (problem != null) {
			return problem;
		}
		// A condition holds back content, but not a refusal. A bare DONE may be a
		// CREATED.
		boolean replaced = hasReply() ? (outcome == Outcome.NOT_MODIFIED || outcome == Outcome.PRECONDITION_FAILED)
				: (outcome == Outcome.CREATED && this.reply != null && this.reply.outcome() == Outcome.DONE);
		Reply reply = (this.reply != null && !replaced) ? this.reply
				: ((this.refusal != null) ? this.refusal.apply(outcome) : Reply.of(outcome));
		return (this.location != null) ? reply.withLocation(this.location) : reply;
	}

	@Nullable Content produced() {
		return (this.reply != null) ? this.reply.content().orElse(null) : null;
	}

	/** Answers a question with no, and gives the reason. */
	private boolean refuse(String code, Object... values) {
		this.refusal = (outcome) -> Reply.saying(outcome, code, values);
		return false;
	}

	private ResourceModule module() {
		return Objects.requireNonNull(this.module);
	}

	/** A cache would hold a time in the future against every later change. */
	private @Nullable Instant lastModified() throws Exception {
		Instant modified = module().lastModified(this.request);
		Instant now = Instant.now();
		return (modified != null && modified.isAfter(now)) ? now : modified;
	}

	private boolean is(Method method) {
		return this.request.method() == method;
	}

	private @Nullable String entityTag() {
		if (this.etag == null) {
			return null;
		}
		int language = this.languages.isEmpty() ? 0
				: Math.max(0, this.request.language().map(this.languages::indexOf).orElse(0));
		return EntityTags.of(this.etag,
				language * Math.max(1, this.views.size()) + this.request.view().map(this.views::indexOf).orElse(0));
	}

}
