package io.goma.internal.flow;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import io.goma.Credentials;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceNotFoundException;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.internal.client.Ability;
import io.goma.internal.text.SelectorValues;
import org.jspecify.annotations.Nullable;

import org.springframework.context.MessageSource;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.StringUtils;

/** Dispatches calls and starts their walks. One engine serves every protocol. */
public final class FlowEngine {

	/** Finds the routes that every site has before its own. */
	private final Function<String, Optional<DispatchTable.Match>> builtIn;

	final List<GopherInterceptor> interceptors;

	private final boolean interceptorsBlock;

	final boolean timed;

	private final FailureResolver failures;

	private final Supplier<ConversionService> conversions;

	private final @Nullable MessageSource messages;

	private volatile @Nullable AddressRules rules;

	public FlowEngine(Function<String, Optional<DispatchTable.Match>> builtIn, List<GopherInterceptor> interceptors,
			FailureResolver failures, Supplier<ConversionService> conversions, @Nullable MessageSource messages,
			boolean timed) {
		this.messages = messages;
		this.conversions = conversions;
		this.builtIn = builtIn;
		this.interceptors = List.copyOf(interceptors);
		this.failures = failures;
		this.interceptorsBlock = !this.interceptors.stream().allMatch(GopherInterceptor::nonBlocking);
		this.timed = timed;
	}

	/** Sets the rules for every route but goma's own, before any request comes. */
	public void guard(AddressRules rules) {
		this.rules = rules;
	}

	/** Whether the way to any resource may block. */
	boolean blocks() {
		return this.interceptorsBlock || this.rules != null;
	}

	/** Prepares a walk. Calls nothing of the user's. */
	public FlowRun begin(FlowRequest incoming, Peer connected) {
		String host = incoming.host(connected);
		Peer peer = connected.at(host);
		DispatchTarget target = (incoming.problem() == null)
				? DispatchTarget.of(incoming.selector(), dispatch(peer.site()))
				: new DispatchTarget(incoming.selector(), null, null);
		DispatchTable.Match match = target.match();
		Route route = (match != null) ? match.route() : null;
		Credentials credentials = incoming.credentials();
		Method method = method(incoming, route);
		GopherRequest.Builder request = incoming.client()
			.request(target.selector())
			.search((method.isWrite() || StringUtils.hasText(incoming.search())) ? incoming.search() : target.search())
			.query(incoming.query())
			.method(method)
			.remoteAddress(peer.address())
			.serverAddress(InetSocketAddress.createUnresolved(Objects.requireNonNullElse(host, peer.serverHost()),
					peer.serverPort()))
			.secure(peer.secure())
			.webHost(peer.webHost())
			.visitor(peer.visitor())
			.language(Languages.preferred(incoming.languages()))
			.messageSource(this.messages)
			.credentials((credentials != null) ? credentials : peer.certificate());
		Access access = Access.OPEN;
		if (match != null) {
			UnaryOperator<String> decode = incoming.client().can(Ability.FOLLOWS_URLS) ? SelectorValues::decodeFromUrl
					: SelectorValues::decode;
			request.matched(match.bindings(), match.rest(), decode).conversionService(this.conversions);
			AddressRules rules = this.rules;
			if (rules != null && !(match.route().resource() instanceof BuiltIn)) {
				access = Access.of(rules, target.selector(), match, decode);
				request.guard(access::requireAt);
			}
		}
		return new FlowRun(this, incoming, peer, route, request.build(), access);
	}

	private static Method method(FlowRequest incoming, @Nullable Route route) {
		Method sent = Objects.requireNonNullElse(incoming.method(), Method.OPTIONS);
		return (route != null && route.method().isWrite() && sent != Method.OPTIONS) ? route.method() : sent;
	}

	/** Ends a request by an exception, as the application would have it. Never throws. */
	public FlowResult recover(FlowResult result, Throwable error) {

		// A redirect or a script's own status is no failure for the application to
		// handle.
		if (error instanceof GeminiStatusException
				|| (error instanceof RefusalException refusal && refusal.reply().location().isPresent())) {
			return result.failed(error);
		}
		try {
			Reply reply = this.failures.resolve(error, result);
			return (reply != null) ? result.with(reply) : result.failed(error);
		}
		catch (Throwable ex) {
			if (!(ex instanceof RefusalException) && !FailureLog.causes(ex).contains(error)) {
				ex.addSuppressed(error);
			}
			return result.failed(ex);
		}
	}

	/**
	 * Whether the application would answer an exception by saying that nothing is there.
	 */
	boolean meansMissing(Exception error, FlowResult result) {
		Exception last = error;
		try {
			Reply reply = this.failures.resolve(error, result);
			if (reply != null) {
				return meansMissing(reply);
			}
		}
		catch (Exception instead) {
			last = instead;
		}
		return last instanceof ResourceNotFoundException
				|| (last instanceof RefusalException refusal && meansMissing(refusal.reply()));
	}

	private static boolean meansMissing(Reply reply) {
		Outcome outcome = reply.outcome();
		return outcome == Outcome.NOT_FOUND || outcome == Outcome.GONE || outcome.isRedirect()
				|| (!outcome.isRefusal() && reply.content().isEmpty());
	}

	/**
	 * The route that a request would take, whose selector may name a page or a search.
	 */
	public @Nullable Route target(VirtualHost site, String selector) {
		DispatchTable.Match match = DispatchTarget.of(selector, dispatch(site)).match();
		return (match != null) ? match.route() : null;
	}

	public Optional<Route> route(VirtualHost site, String selector) {
		return dispatch(site).apply(selector).map(DispatchTable.Match::route);
	}

	private Function<String, Optional<DispatchTable.Match>> dispatch(VirtualHost site) {
		return (selector) -> this.builtIn.apply(selector).or(() -> site.routes().match(selector));
	}

}
