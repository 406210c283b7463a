package io.goma.internal.protocol.gopherplus;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.WireRequest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Gopher+ data block: {@code +N} bytes, {@code +-1} up to a line of one dot, or
 * {@code +-2} up to the client's FIN. Clients do not double dots, so none are removed.
 */
final class DataBlockParser implements RequestParser {

	private static final Reply BLOCK_CUT_SHORT = Reply.saying(Outcome.BAD_REQUEST, "gopher-plus.block-cut-short");

	private static final Reply BAD_HEADER = Reply.saying(Outcome.BAD_REQUEST, "gopher-plus.block-header");

	private static final Pattern HEADER = Pattern.compile("\\+(-1|-2|[0-9]{1,18})\r?");

	private static final int MAX_HEADER = 20;

	private static final long UNREAD = -3;

	private static final long TO_CLOSE = -2;

	private static final long TO_DOT = -1;

	private final PlusWireRequest request;

	private final ProtocolSettings settings;

	private final int limit;

	private final StringBuilder header = new StringBuilder();

	private final ByteArrayOutputStream block = new ByteArrayOutputStream();

	private long length = UNREAD;

	/** How much of the current line is ".\r", or -1 once it is anything else. */
	private int dotLine;

	DataBlockParser(PlusWireRequest request, ProtocolSettings settings) {
		this.settings = settings;
		this.request = request;
		this.limit = settings.maxBodySize();
	}

	@Override
	public @Nullable WireRequest read(ByteBuf in) {
		while (this.length == UNREAD && in.isReadable()) {
			char c = (char) in.readUnsignedByte();
			if (c != '\n' && this.header.length() < MAX_HEADER) {
				this.header.append(c);
				continue;
			}
			Matcher header = HEADER.matcher(this.header);
			if (c != '\n' || !header.matches()) {
				return refuse(BAD_HEADER);
			}
			this.length = Long.parseLong(header.group(1));
		}
		if (this.length == UNREAD) {
			return null;
		}
		if (this.length == TO_DOT) {
			return readToDot(in);
		}
		long wanted = (this.length == TO_CLOSE) ? in.readableBytes() : this.length - this.block.size();
		if (this.block.size() + wanted > this.limit) {
			return refuse(RequestParser.tooLarge(this.limit));
		}
		this.block.writeBytes(ByteBufUtil.getBytes(in.readSlice((int) Math.min(wanted, in.readableBytes()))));
		return (this.block.size() == this.length) ? whole() : null;
	}

	private @Nullable WireRequest readToDot(ByteBuf in) {
		while (in.isReadable()) {
			byte b = in.readByte();
			if (b == '\n' && this.dotLine > 0) {
				return this.request.withBlock(new PlusWireRequest.Block(
						Arrays.copyOf(this.block.toByteArray(), this.block.size() - this.dotLine), true,
						this.settings::decode));
			}
			boolean onDotLine = (this.dotLine == 0 && b == '.') || (this.dotLine == 1 && b == '\r');
			this.dotLine = onDotLine ? this.dotLine + 1 : ((b == '\n') ? 0 : -1);
			this.block.write(b);
			if (this.block.size() - Math.max(this.dotLine, 0) > this.limit) {
				return refuse(RequestParser.tooLarge(this.limit));
			}
		}
		return null;
	}

	private WireRequest whole() {
		return this.request
			.withBlock(new PlusWireRequest.Block(this.block.toByteArray(), false, this.settings::decode));
	}

	@Override
	public WireRequest endOfInput() {
		return (this.length == TO_CLOSE) ? whole() : refuse(BLOCK_CUT_SHORT);
	}

	@Override
	public WireRequest refuse(Reply problem) {
		return this.request.refused(problem);
	}

}
