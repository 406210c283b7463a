package io.goma.internal.protocol.gopherplus;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

import io.goma.Credentials;
import io.goma.Form;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Reply;
import io.goma.Upload;
import io.goma.internal.client.Client;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FormFields;
import io.goma.internal.flow.Languages;
import io.goma.internal.flow.TypedLine;
import io.goma.internal.flow.ViewPreference;
import io.goma.internal.protocol.AccessEntry;
import io.goma.internal.protocol.BareBody;
import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.SearchInSelector;
import io.goma.internal.protocol.Spool;
import io.goma.internal.protocol.WireRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;
import org.springframework.util.StringUtils;

/** A Gopher+ request. Its search may write if it came in its own field. */
record PlusWireRequest(String selector, CarriedAnswers carried, @Nullable String search, boolean searchMayWrite,
		Command command, boolean announcesBlock, @Nullable Block block, @Nullable String flaw,
		@Nullable Reply problem) implements WireRequest {

	static final MimeType PLUS_MENU = new MimeType("application", "gopher+-menu");

	private static final List<ViewPreference> MENU_FIRST = List.of(new ViewPreference(Menu.TYPE, 1),
			new ViewPreference(MimeTypeUtils.TEXT_PLAIN, 0.5), new ViewPreference(MimeTypeUtils.ALL, 0.1));

	PlusWireRequest withBlock(Block block) {
		return new PlusWireRequest(this.selector, this.carried, this.search, false, this.command, true, block, null,
				null);
	}

	@Override
	public AccessEntry describe(FlowResult result) {
		return AccessEntry.of(result, "Gopher+");
	}

	@Override
	public WireRequest refused(Reply problem) {
		return new PlusWireRequest(this.selector, this.carried, null, false, this.command, this.announcesBlock, null,
				null, problem);
	}

	@Override
	public Client client() {
		return Client.GOPHER_PLUS;
	}

	/** A data block is a POST until the flowchart finds that the resource has no form. */
	@Override
	public Method method() {
		if (this.command.asksAttributes()) {
			return Method.HEAD;
		}
		return this.announcesBlock ? Method.POST : Method.GET;
	}

	@Override
	public boolean opensForm() {
		return this.announcesBlock && this.carried.opensForm();
	}

	@Override
	public @Nullable Credentials credentials() {
		return this.carried.login();
	}

	@Override
	public boolean bringsBareBody() {
		return this.announcesBlock;
	}

	@Override
	public boolean asksAbout() {
		return this.command.asksAttributes() || (this.command.listsItems() && !StringUtils.hasText(this.search));
	}

	@Override
	public Want want() {
		return this.command.asksAttributes() ? Want.ATTRIBUTES : Want.CONTENT;
	}

	@Override
	public List<ViewPreference> accept() {
		if (this.command.asksMenu()) {
			return MENU_FIRST;
		}
		MimeType view = this.command.view();
		if (view == null) {
			return List.of();
		}
		// With a block the view also names the block's type, so it is only a wish.
		return List.of(new ViewPreference(view, 1),
				new ViewPreference(MimeTypeUtils.ALL, this.announcesBlock ? 0.1 : 0));
	}

	@Override
	public List<Locale.LanguageRange> languages() {
		return Languages.parse(this.command.language());
	}

	@Override
	public boolean bringsInput() {
		return !this.command.asksAttributes() && (this.announcesBlock || this.searchMayWrite);
	}

	@Override
	public @Nullable WireRequest reinterpret(FlowResult result) {
		SearchInSelector search = SearchInSelector.of(this, result);
		return (search != null) ? new PlusWireRequest(search.selector(), CarriedAnswers.NONE, search.text(), false,
				this.command, false, null, null, null) : null;
	}

	@Override
	public @Nullable String typed() {
		return (bringsInput() && !this.announcesBlock) ? this.search : null;
	}

	@Override
	public @Nullable MimeType bodyType() {
		return this.command.view();
	}

	@Override
	public byte @Nullable [] body() {
		return (this.block != null) ? this.block.data() : null;
	}

	@Override
	public @Nullable Map<String, String> answers(Form form) {
		BareBody file = asFile(form);
		if (file != null || this.block == null) {
			return (file != null) ? file.answers(form) : null;
		}
		this.block.spool().limitText(this.block.spool().size());
		return AskBlock.answers(form, this.block.text().apply(this.block.bytes()), this.carried);
	}

	@Override
	public Map<String, Upload> uploads(Form form) {
		BareBody file = asFile(form);
		return (file != null) ? file.uploads(form) : Map.of();
	}

	/**
	 * A client that answers an ASK block asks for a menu or ends the block with a dot.
	 * Any other block is the form's file, if that is required or the view gives its type.
	 * The words of the search then answer the other fields.
	 */
	private @Nullable BareBody asFile(Form form) {
		MimeType view = this.command.view();
		if (this.block == null || this.block.endedByDot() || this.command.asksMenu() || FormFields.files(form).isEmpty()
				|| (view == null && !FormFields.needFile(form))) {
			return null;
		}
		Map<String, String> beside = this.carried.answers();
		beside.putAll(TypedLine.answers(AskBlock.asked(form, this.carried), form,
				Objects.requireNonNullElse(this.search, "")));
		return new BareBody(this.block.spool(), this.selector, Objects.toString(view, ""), beside);
	}

	@Override
	public @Nullable Reply unlessFile() {
		return (this.block != null) ? this.block.spool().unlessFile() : null;
	}

	@Override
	public List<String> lookups(FlowResult result) {
		return (this.command.listsItems() && !result.outcome().isRefusal()) ? AttributeBlocks.lookups(result)
				: List.of();
	}

	@Override
	public Response render(FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings)
			throws IOException {
		return new PlusWriter(this, result, lookups, settings).write();
	}

	/**
	 * A data block. In one that a dot ended, the last line end belongs to the framing.
	 */
	@SuppressWarnings("ArrayRecordComponent")
	record Block(byte[] bytes, boolean endedByDot, Function<byte[], String> text, Spool spool) {

		byte[] data() {
			int length = this.bytes.length;
			if (!this.endedByDot || length == 0) {
				return this.bytes;
			}
			return Arrays.copyOf(this.bytes, length - ((length > 1 && this.bytes[length - 2] == '\r') ? 2 : 1));
		}

	}

	/**
	 * What is asked for: the sign, the view and its language after a plus, and the blocks
	 * after the others.
	 */
	record Command(char sign, @Nullable MimeType view, @Nullable String language, String blocks) {

		boolean asksAttributes() {
			return this.sign == '!';
		}

		boolean listsItems() {
			return this.sign == '$';
		}

		boolean asksMenu() {
			return listsItems() || PLUS_MENU.equals(this.view) || Menu.TYPE.equals(this.view);
		}

		boolean asksBlock(String name) {
			return this.blocks.isEmpty() || (this.blocks + "+").contains("+" + name + "+");
		}

	}

}
