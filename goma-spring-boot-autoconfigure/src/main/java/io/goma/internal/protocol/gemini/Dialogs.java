package io.goma.internal.protocol.gemini;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.Peer;
import io.goma.internal.text.Gemtext;
import io.goma.internal.text.Urls;

/**
 * The dialogs of one listener. Any page can link to a URL with a query, so an answer
 * counts only at an address that nobody can guess, from the visitor who was prompted
 * there, and once.
 */
final class Dialogs {

	private static final Duration LIFETIME = Duration.ofMinutes(30);

	private static final int MAX_BYTES = 8 * 1024 * 1024;

	private static final int MAX_PER_VISITOR = 16;

	private static final int MAX_VISITORS = 5000;

	private final SecureRandom random = new SecureRandom();

	private final Cache<String, Dialog> dialogs = Caffeine.newBuilder()
		.expireAfterWrite(LIFETIME)
		.maximumWeight(MAX_BYTES)
		.<String, Dialog>weigher((token, dialog) -> dialog.weight())
		.executor(Runnable::run)
		.build();

	private final Cache<String, Deque<String>> tokens = Caffeine.newBuilder()
		.expireAfterAccess(LIFETIME)
		.maximumSize(MAX_VISITORS)
		.executor(Runnable::run)
		.build();

	synchronized Dialog begin(FlowResult result) {
		byte[] token = new byte[16];
		this.random.nextBytes(token);
		Dialog dialog = Dialog.of(HexFormat.of().formatHex(token), visitor(result.peer()), result.request().selector(),
				result.facts().form(), result.request().method());
		Deque<String> own = this.tokens.get(network(result.peer()), (visitor) -> new ArrayDeque<>());
		own.add(dialog.token());
		if (own.size() > MAX_PER_VISITOR) {
			this.dialogs.invalidate(own.remove());
		}
		return keep(dialog);
	}

	/** Several people may share an address, and each may have several certificates. */
	private static String visitor(Peer peer) {
		return network(peer) + " " + peer.fingerprint();
	}

	/** An IPv6 client changes its address now and then, within its /64. */
	private static String network(Peer peer) {
		byte[] address = peer.address().getAddress().getAddress();
		return HexFormat.of().formatHex(address, 0, Math.min(address.length, 8));
	}

	Dialog keep(Dialog dialog) {
		this.dialogs.put(dialog.token(), dialog);
		return dialog;
	}

	/** Takes a dialog a step further, and returns the write if that was its last. */
	synchronized GeminiRequest resume(GeminiRequest request, String parameter, Peer peer) {
		String[] tokenAndStep = parameter.split("-", 2);
		Dialog dialog = this.dialogs.getIfPresent(tokenAndStep[0]);
		GeminiRequest waiting = GeminiRequest.ended(request.selector(), Reply.of(Outcome.INPUT_NEEDED));
		if (dialog == null || !dialog.visitor().equals(visitor(peer))
				|| !dialog.selector().equals(request.selector())) {
			return waiting.withHeader("30 " + Urls.path(request.selector()));
		}
		String answer = request.search();
		if (dialog.step() != Integer.parseInt(tokenAndStep[1]) || (answer != null && !dialog.prompted())) {
			return waiting.withHeader("30 " + dialog.url());
		}
		if (dialog.receipt() != null) {
			return GeminiRequest.ended(request.selector(), Reply.of(Outcome.DONE))
				.withPage("20 " + Gemtext.TYPE, dialog.receipt());
		}
		if (answer == null || (answer.isBlank() && dialog.form() == null)) {
			return waiting.withHeader(keep(dialog.asking()).open().get(0).header());
		}
		Dialog next = dialog.answered(answer);
		if (next.step() != dialog.step()) {
			return waiting.withHeader("30 " + keep(next).url());
		}
		this.dialogs.invalidate(dialog.token());
		return request.completing(next);
	}

}
