package io.goma.internal.flow;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import org.jspecify.annotations.Nullable;
import org.springframework.util.MimeTypeUtils;

import io.goma.Credentials;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.ResourceFactory;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Dispatches calls and starts their walks. One engine serves every protocol. */
public final class FlowEngine {

	/** Shared by all engines, since one resource can be mounted on several listeners. */
	private static final LoadingCache<ResourceFactory, Lock> WRITE_LOCKS = Caffeine.newBuilder()
		.weakKeys()
		.executor(Runnable::run)
		.build((resource) -> new ReentrantLock(true));

	private final Function<String, Optional<DispatchTable.Match>> dispatch;

	final List<GopherInterceptor> interceptors;

	final boolean interceptorsBlock;

	final boolean timed;

	public FlowEngine(Function<String, Optional<DispatchTable.Match>> dispatch, List<GopherInterceptor> interceptors,
			boolean timed) {
		this.dispatch = dispatch;
		this.interceptors = List.copyOf(interceptors);
		this.interceptorsBlock = !interceptors.stream().allMatch(GopherInterceptor::nonBlocking);
		this.timed = timed;
	}

	/** Prepares a walk. Calls nothing of the user's. */
	public FlowRun begin(FlowRequest incoming, Peer peer) {
		DispatchTable.Match match = (incoming.problem() == null) ? this.dispatch.apply(incoming.selector()).orElse(null)
				: null;
		Route route = (match != null) ? match.route() : null;
		Credentials credentials = incoming.credentials();
		Method method = method(incoming, route);
		GopherRequest.Builder request = GopherRequest.builder(incoming.selector())
			.search(incoming.search())
			.method(method)
			.protocol(incoming.protocol())
			.remoteAddress(peer.address())
			.secure(peer.secure())
			.credentials((credentials != null) ? credentials : peer.certificate());
		if (match != null) {
			request.bindings(match.bindings()).rest(match.rest());
			if (method.isWrite()) {
				addBody(request, incoming, match.route());
			}
		}
		return new FlowRun(this, incoming, peer, route, request.build());
	}

	private static Method method(FlowRequest incoming, @Nullable Route route) {
		Method sent = Objects.requireNonNullElse(incoming.method(), Method.OPTIONS);
		return (route != null && route.method().isWrite() && sent != Method.OPTIONS) ? route.method() : sent;
	}

	private static void addBody(GopherRequest.Builder request, FlowRequest incoming, Route route) {
		String typed = incoming.typed();
		byte[] body = incoming.body();
		if (typed != null && route.method().isWrite()) {
			request.search(typed).body(typed.getBytes(UTF_8), MimeTypeUtils.TEXT_PLAIN);
		}
		else if (body != null) {
			request.body(body, incoming.bodyType());
		}
	}

	/** Whether text sent to this selector would change something. */
	public boolean writes(String selector) {
		return this.dispatch.apply(selector).filter((match) -> match.route().method().isWrite()).isPresent();
	}

	static Lock writeLock(Route route) {
		return WRITE_LOCKS.get(route.resource());
	}

}
