package io.goma.internal.protocol.gemini;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.client.AddressRange;
import io.goma.internal.content.Expiry;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.Peer;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

/**
 * The dialogs of one listener. Any page can link to a URL with a query, so an answer
 * counts only at an address that nobody can guess, from the visitor who was prompted
 * there, and once.
 */
final class Dialogs {

	private static final Duration LIFETIME = Duration.ofMinutes(30);

	private static final int MAX_BYTES = 8 * 1024 * 1024;

	private static final int MAX_PER_NETWORK = 16;

	private final SecureRandom random = new SecureRandom();

	/** The dialogs of each network, with the one that was last used at the end. */
	private final Cache<AddressRange, List<Kept>> networks = Caffeine.newBuilder()
		.expireAfterWrite(LIFETIME)
		.maximumWeight(MAX_BYTES)
		.<AddressRange, List<Kept>>weigher((network, kept) -> weight(kept))
		.executor(Runnable::run)
		.build();

	Dialog begin(FlowResult result) {
		byte[] token = new byte[16];
		this.random.nextBytes(token);
		return keep(Dialog.of(HexFormat.of().formatHex(token), Owner.of(result.peer()), result.request().selector(),
				result.facts().form(), OutcomeMenus.writeLabel(result)));
	}

	synchronized Dialog keep(Dialog dialog) {
		List<Kept> kept = others(dialog);
		kept.add(new Kept(dialog, dialog.weight(), Expiry.after(LIFETIME)));
		while (kept.size() > MAX_PER_NETWORK || (kept.size() > 1 && weight(kept) > MAX_BYTES / 4)) {
			kept.remove(0);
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

	/** Takes a dialog a step further, and returns the write if that was its last. */
	synchronized GeminiRequest resume(GeminiRequest request, String parameter, Peer peer) {
		String[] tokenAndStep = parameter.split("-", 2);
		Owner owner = Owner.of(peer);
		Dialog dialog = of(owner).map(Kept::dialog)
			.filter((each) -> each.token().equals(tokenAndStep[0]))
			.findFirst()
			.orElse(null);
		GeminiRequest waiting = GeminiRequest.ended(request.selector(), Reply.of(Outcome.INPUT_NEEDED));
		if (dialog == null || !dialog.owner().equals(owner) || !dialog.selector().equals(request.selector())) {
			return waiting.withHeader("30 " + Urls.path(request.selector()));
		}
		String answer = request.search();
		if (dialog.step() != Integer.parseInt(tokenAndStep[1]) || (answer != null && !dialog.prompted())) {
			return waiting.withHeader("30 " + dialog.url());
		}
		if (dialog.receipt() != null) {
			return GeminiRequest.ended(request.selector(), Reply.of(Outcome.DONE))
				.withPage("20 " + GemtextSyntax.TYPE, dialog.receipt());
		}
		if (answer == null || (answer.isBlank() && !dialog.hasForm())) {
			return waiting.withHeader(keep(dialog.shown()).open().get(0).header());
		}
		Dialog next = dialog.answered(answer);
		if (next.step() != dialog.step()) {
			return waiting.withHeader("30 " + keep(next).url());
		}
		this.networks.put(owner.network(), others(dialog));
		return request.completing(next);
	}

	/**
	 * Whose a dialog is. Several people may share an address.
	 *
	 * @param network the client's, within which it may change its address
	 * @param fingerprint that of the client's certificate
	 */
	record Owner(AddressRange network, @Nullable String fingerprint) {

		static Owner of(Peer peer) {
			return new Owner(AddressRange.ofClient(peer.address().getAddress()), peer.fingerprint());
		}

	}

	private record Kept(Dialog dialog, int weight, Expiry expiry) {
	}

}
